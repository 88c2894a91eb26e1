//! The edits themselves.

use std::collections::HashSet;

use serde_json::Value;

use super::descent::Descent;
use super::places::{Container, Places};
use super::vacancy;
use crate::document::json::PRESERVE_ORDER;
use crate::path::Segment;
use crate::value::copy::{DropSafe, discard, duplicate};

impl Places {
    pub(crate) fn update(&self, doc: &mut Value, change: &mut dyn FnMut(&mut Value)) {
        self.innermost_first(doc, &mut |container, value| {
            container.each_match(value, |found, _| change(found))
        });
        if self.root_rank.is_some() {
            change(doc);
        }
    }

    pub(crate) fn write(&self, doc: &mut Value, new: DropSafe<'_>) {
        let (mut left, mut new) = (self.count, Some(new));
        let mut next_copy = || {
            left -= 1;
            let last = new.take_if(|_| left == 0).map(DropSafe::into_value);
            last.or_else(|| new.as_deref().map(duplicate)).unwrap_or_default()
        };
        self.innermost_first(doc, &mut |container, value| {
            for missing in container.outermost_vacancies() {
                vacancy::fill(value, missing, next_copy());
            }
            container.each_match(value, |found, _| discard(std::mem::replace(found, next_copy())));
        });
        if self.root_rank.is_some() {
            discard(std::mem::replace(doc, next_copy()));
        }
    }

    /// Gives the removed values in the order in which they matched.
    pub(crate) fn remove(&self, doc: &mut Value) -> Vec<Value> {
        let mut removed = vec![Value::Null; self.count];
        self.innermost_first(doc, &mut |container, value| {
            container.each_match(value, |found, rank| removed[rank] = found.take());
            container.close_gaps(value);
        });
        if let Some(rank) = self.root_rank {
            removed[rank] = doc.take();
        }
        removed
    }

    /// Visits every container after all those inside it.
    fn innermost_first(&self, doc: &mut Value, visit: &mut dyn FnMut(&Container, &mut Value)) {
        let mut descent = Descent::new(doc);
        let mut open = vec![(&self.tree[0], self.tree[0].inner.iter())];
        while let Some((container, inner)) = open.last_mut() {
            if let Some((segment, at)) = inner.next() {
                descent.down(segment);
                open.push((&self.tree[*at], self.tree[*at].inner.iter()));
            } else {
                visit(container, descent.current());
                descent.up();
                open.pop();
            }
        }
    }
}

impl Container {
    /// Calls `visit` with each child of `value` that matched, and its rank.
    fn each_match(&self, value: &mut Value, mut visit: impl FnMut(&mut Value, usize)) {
        for (index, rank) in &self.elements {
            visit(&mut value[index], *rank);
        }
        for (name, rank) in &self.members {
            value.get_mut(name).into_iter().for_each(|member| visit(member, *rank));
        }
    }

    /// One empty place may lie inside another, and the outer one has the last word.
    fn outermost_vacancies(&self) -> impl Iterator<Item = &Vec<Segment>> {
        let all: HashSet<&[Segment]> = self.vacancies.iter().map(Vec::as_slice).collect();
        self.vacancies
            .iter()
            .filter(move |way| !(1..way.len()).any(|end| all.contains(&way[..end])))
    }

    /// Drops the children that matched in a single pass, keeping the order of the rest.
    fn close_gaps(&self, value: &mut Value) {
        let names = self.members.iter().map(|(name, _)| name);
        match value {
            Value::Array(elements) if !self.elements.is_empty() => {
                let mut gone = (0..).map(|index| self.indexes.contains(index));
                elements.retain(|_| gone.next() == Some(false));
            }
            // Under `preserve_order`, `remove` would move the last member into the gap.
            Value::Object(map) if PRESERVE_ORDER && !self.members.is_empty() => {
                let names: HashSet<_> = names.collect();
                map.retain(|name, _| !names.contains(name));
            }
            Value::Object(map) => names.for_each(|name| drop(map.remove(name))),
            _ => {}
        }
    }
}
