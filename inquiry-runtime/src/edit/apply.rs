//! The edits themselves.

use std::collections::HashSet;

use serde_json::Value;

use super::places::{Place, Places, Role, Step};
use super::{descent, vacancy};
use crate::document::json::PRESERVE_ORDER;
use crate::value::copy::{DropSafe, discard, duplicate};

/// Recursion is the quick way down, and below this depth the walk goes on without it.
const MAX_RECURSION: usize = 32;

impl Places {
    #[inline]
    pub(crate) fn update(&self, doc: &mut Value, change: &mut dyn FnMut(&mut Value)) -> usize {
        self.innermost_first(0, doc, 0, &mut |container, value| {
            self.each(container, Role::Match, value, |_, found| change(found))
        });
        self.count
    }

    /// Gives each place a copy of `new`: as its value, or with `appends`, as its last element.
    #[inline]
    pub(crate) fn write(&self, doc: &mut Value, new: DropSafe<'_>, appends: bool) -> usize {
        let (mut left, mut new) = (self.count, Some(new));
        let mut write = |place: &Place, found: &mut Value| {
            left -= 1;
            let last = new.take_if(|_| left == 0).map(DropSafe::into_value);
            let copy = last.or_else(|| new.as_deref().map(duplicate)).unwrap_or_default();
            match (place.role, found) {
                (Role::Vacancy(way), existing) => {
                    let value = if appends { Value::Array(vec![copy]) } else { copy };
                    vacancy::fill(existing, &self.ways[way].segments, value)
                }
                (_, Value::Array(elements)) if appends => elements.push(copy),
                (_, found) => discard(std::mem::replace(found, copy)),
            }
        };
        self.innermost_first(0, doc, 0, &mut |container, value| {
            self.each(container, Role::Vacancy(0), value, &mut write);
            self.each(container, Role::Match, value, &mut write);
        });
        self.count
    }

    /// No object has more than one match, or another member called `name`.
    #[inline]
    pub(crate) fn rename(&self, doc: &mut Value, name: &str) -> usize {
        self.innermost_first(0, doc, 0, &mut |container, value| {
            let old = self.children(container, Role::Match).find_map(|place| self.name(place));
            let (Some(old), Value::Object(map)) = (old, value) else { return };
            // Only `preserve_order` has the methods that insert at a position, so it is all moved.
            if PRESERVE_ORDER {
                for (key, member) in std::mem::take(map) {
                    map.insert(if key == old { name.to_owned() } else { key }, member);
                }
            } else if let Some(member) = map.remove(old) {
                map.insert(name.to_owned(), member);
            }
        });
        self.count
    }

    /// Gives the removed values in the order in which they matched.
    #[inline]
    pub(crate) fn remove(&self, doc: &mut Value) -> Vec<Value> {
        let mut removed = vec![Value::Null; self.count];
        self.innermost_first(0, doc, 0, &mut |container, value| {
            self.each(container, Role::Match, value, |place, it| removed[place.number] = it.take());
            if self.children(container, Role::Match).next().is_some() {
                self.close_gaps(container, value);
            }
        });
        removed
    }

    /// Visits every container after all those inside it.
    fn innermost_first(
        &self,
        container: usize,
        value: &mut Value,
        depth: usize,
        visit: &mut impl FnMut(usize, &mut Value),
    ) {
        if depth == MAX_RECURSION {
            return descent::innermost_first(self, container, value, visit);
        }
        self.each(container, Role::Container, value, |place, inner| {
            self.innermost_first(place.number, inner, depth + 1, visit)
        });
        visit(container, value);
    }

    #[inline]
    fn each(
        &self,
        container: usize,
        role: Role,
        value: &mut Value,
        mut visit: impl FnMut(&Place, &mut Value),
    ) {
        for place in self.children(container, role) {
            self.value(place, value).into_iter().for_each(|found| visit(place, found));
        }
    }

    /// Drops the children that matched in a single pass, keeping the order of the rest.
    #[inline]
    fn close_gaps(&self, container: usize, value: &mut Value) {
        let matches = self.children(container, Role::Match);
        match value {
            Value::Array(elements) => {
                let mut stays = vec![true; elements.len()];
                for place in matches {
                    let Step::Element(index) = place.step else { continue };
                    stays[index] = false;
                }
                let mut stays = stays.into_iter();
                elements.retain(|_| stays.next() == Some(true));
            }
            // Under `preserve_order`, `remove` would move the last member into the gap.
            Value::Object(map) if PRESERVE_ORDER => {
                let names: HashSet<_> = matches.filter_map(|place| self.name(place)).collect();
                map.retain(|name, _| !names.contains(name.as_str()));
            }
            Value::Object(map) => {
                matches.filter_map(|it| self.name(it)).for_each(|it| drop(map.remove(it)))
            }
            _ => {}
        }
    }
}
