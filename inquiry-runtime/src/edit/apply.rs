//! The edits themselves.

use std::collections::HashSet;

use serde_json::Value;

use super::places::{Place, Places};
use super::vacancy;
use crate::Segment;
use crate::document::json::PRESERVE_ORDER;
use crate::value::copy::{Deep, discard, duplicate};

impl Places {
    pub(crate) fn update(&self, doc: &mut Value, change: &mut dyn FnMut(&mut Value)) {
        self.innermost_first(doc, &mut |place, value| {
            if place.rank.is_some() {
                change(value);
            }
        });
    }

    pub(crate) fn write(&self, doc: &mut Value, mut new: Deep) {
        let mut left = self.count;
        let mut next_copy = || {
            left -= 1;
            if left == 0 { new.0.take() } else { duplicate(&new.0) }
        };
        self.innermost_first(doc, &mut |place, value| {
            let mut vacancies: Vec<_> = place.vacancies.iter().collect();
            // One empty place may lie inside another, and the outer one has the last word.
            let outer: HashSet<&[Segment]> = vacancies.iter().map(|way| &way[..]).collect();
            vacancies.retain(|way| !(1..way.len()).any(|end| outer.contains(&way[..end])));
            for missing in vacancies {
                vacancy::fill(value, missing, next_copy());
            }
            if place.rank.is_some() {
                discard(std::mem::replace(value, next_copy()));
            }
        });
    }

    /// Gives the removed values in the order in which they matched.
    pub(crate) fn remove(&self, doc: &mut Value) -> Vec<Value> {
        let mut removed = vec![Value::Null; self.count];
        self.innermost_first(doc, &mut |place, value| {
            let gone = place.children.iter().filter(|(_, child)| self.tree[*child].rank.is_some());
            close_gaps(value, gone.map(|(segment, _)| segment));
            if let Some(rank) = place.rank {
                removed[rank] = value.take();
            }
        });
        removed
    }

    /// Visits every place after all those below it.
    fn innermost_first(&self, doc: &mut Value, visit: &mut dyn FnMut(&Place, &mut Value)) {
        let mut descent = Descent { root: doc, taken: Vec::new() };
        let mut open = vec![(&self.tree[0], self.tree[0].children.iter())];
        while let Some((place, children)) = open.last_mut() {
            if let Some((segment, child)) = children.next() {
                descent.down(segment);
                open.push((&self.tree[*child], self.tree[*child].children.iter()));
            } else {
                visit(place, descent.current());
                descent.up();
                open.pop();
            }
        }
    }
}

/// Drops the emptied children of one container in a single pass, keeping the order of the rest.
fn close_gaps<'s>(container: &mut Value, gone: impl Iterator<Item = &'s Segment>) {
    let (mut indexes, mut names) = (Vec::new(), HashSet::new());
    for segment in gone {
        match segment {
            Segment::Index(index) => indexes.push(*index),
            Segment::Member(name) | Segment::Key(name) => drop(names.insert(name)),
        }
    }
    match container {
        Value::Array(elements) if !indexes.is_empty() => {
            let mut keep = vec![true; elements.len()];
            indexes.into_iter().for_each(|index| keep[index] = false);
            let mut keep = keep.into_iter();
            elements.retain(|_| keep.next().unwrap_or(true));
        }
        // Under `preserve_order`, `remove` would move the last member into the gap.
        Value::Object(map) if PRESERVE_ORDER && !names.is_empty() => {
            map.retain(|name, _| !names.contains(name));
        }
        Value::Object(map) => names.into_iter().for_each(|name| drop(map.remove(name))),
        _ => {}
    }
}

/// A way down a document that can also go back up, which `&mut` cannot. Each value on it is taken
/// out of its parent, and is put back on the way up, even if the caller's closure panics.
struct Descent<'a> {
    root: &'a mut Value,
    taken: Vec<(&'a Segment, Value)>,
}

impl<'a> Descent<'a> {
    fn current(&mut self) -> &mut Value {
        self.taken.last_mut().map_or(self.root, |(_, value)| value)
    }

    fn down(&mut self, segment: &'a Segment) {
        let child = segment.get_mut(self.current()).map(Value::take);
        self.taken.push((segment, child.unwrap_or_default()));
    }

    fn up(&mut self) {
        if let Some((segment, value)) = self.taken.pop()
            && let Some(slot) = segment.get_mut(self.current())
        {
            *slot = value;
        }
    }
}

impl Drop for Descent<'_> {
    fn drop(&mut self) {
        while !self.taken.is_empty() {
            self.up();
        }
    }
}
