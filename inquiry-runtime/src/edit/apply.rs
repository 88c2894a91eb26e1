//! The edits of a `Value`.

use std::borrow::Cow;
use std::collections::HashSet;
use std::mem::{replace, swap, take};

use inquiry_common::program::{Action, Course, Instruction};
use serde_json::Value;

use super::change::Change;
use super::one_pass::{self, Targets};
use super::places::{Container, Places, Step};
use super::vacancy;
use crate::document::json::PRESERVE_ORDER;
use crate::error::Result;
use crate::run::arguments::with_arguments;
use crate::run::terms::{Cache, Runnable};
use crate::run::tour::{Detail, Origin, Tour};
use crate::value::copy::{DropSafe, discard, duplicate};
use crate::walk::node::Label;

/// Makes `change` at each place, and gives how many there were. It changes nothing if it fails.
#[inline(never)]
pub(crate) fn edit(
    pattern: Runnable<'_, Value>,
    doc: &mut Value,
    mut change: Change<'_>,
) -> Result<usize> {
    if let Some(count) = in_one_pass(pattern, doc, &mut change) {
        return Ok(count);
    }
    let places = Places::of(pattern, doc, &change)?;
    let mut left = places.count;
    places.innermost_first(doc, &mut |container, value| {
        for empty in &container.vacancies {
            if let Some(existing) = places.get_mut(&empty.child, value) {
                let new = change.next_value(&mut left);
                vacancy::fill(existing, &empty.missing, change.filling(new));
            }
        }
        if let Change::Rename(name) = change {
            return places.rename(container, value, name);
        }
        for (step, _) in &container.matches {
            places.get_mut(step, value).into_iter().for_each(|it| change.make(it, &mut left));
        }
    });
    Ok(places.count)
}

/// The same by [`one_pass`], unless that cannot take the pattern, the change or the document.
fn in_one_pass(
    pattern: Runnable<'_, Value>,
    doc: &mut Value,
    change: &mut Change<'_>,
) -> Option<usize> {
    let hops = &*downward_hops(pattern).filter(|_| !matches!(change, Change::Rename(_)))?;
    let mut targets = Targets::new();
    one_pass::find(hops, pattern.terms, doc, change, &mut targets).then_some(())?;
    let mut left = targets.len();
    for (value, missing) in &mut targets {
        if *missing == 0 {
            change.make(value, &mut left);
        } else {
            let (names, new) = (&hops[hops.len() - *missing..], change.next_value(&mut left));
            vacancy::write(
                value,
                names.iter().filter_map(|hop| hop.action.name()),
                change.filling(new),
            );
        }
    }
    Some(targets.len())
}

/// The same as [`edit`] for `set` and `update`, which suit any match.
#[inline(never)]
pub(crate) fn edit_all(pattern: Runnable<'_, Value>, doc: &mut Value, change: Change<'_>) -> usize {
    edit(pattern, doc, change).unwrap_or_default()
}

/// `update` up to the first error.
pub(crate) fn try_update<E>(
    pattern: Runnable<'_, Value>,
    doc: &mut Value,
    mut change: impl FnMut(&mut Value) -> Result<(), E>,
) -> Result<usize, E> {
    let mut outcome = Ok(());
    let mut each = |found: &mut Value| {
        if outcome.is_ok() {
            outcome = change(found);
        }
    };
    let count = edit_all(pattern, doc, Change::Update(&mut each));
    outcome.map(|()| count)
}

/// Gives the removed values in the order in which they matched.
#[inline(never)]
pub(crate) fn remove(pattern: Runnable<'_, Value>, doc: &mut Value) -> Vec<Value> {
    if let Some(removed) = remove_elements(pattern, doc) {
        return removed;
    }
    let Ok(places) = Places::of(pattern, doc, &Change::Remove) else { return Vec::new() };
    let mut removed = Vec::from_iter(std::iter::repeat_with(Value::default).take(places.count));
    places.innermost_first(doc, &mut |container, value| {
        for (step, number) in &container.matches {
            places.get_mut(step, value).into_iter().for_each(|it| swap(it, &mut removed[*number]));
        }
        if !container.matches.is_empty() {
            places.close_gaps(container, value);
        }
    });
    removed
}

/// The same in one pass, for a pattern that only goes down and ends by testing the elements of flat arrays.
fn remove_elements(pattern: Runnable<'_, Value>, doc: &mut Value) -> Option<Vec<Value>> {
    let fixed = downward_hops(pattern)?;
    let [
        way @ ..,
        Instruction { action: Action::Spread, .. },
        Instruction { action: Action::Test(term), .. },
    ] = &*fixed
    else {
        return None;
    };
    let (mut targets, mut removed, cache) = (Targets::new(), Vec::new(), &mut Cache::new());
    one_pass::find(way, pattern.terms, doc, &Change::Remove, &mut targets).then_some(())?;
    let is_flat =
        |value: &Value| value.as_array().is_some_and(|all| !all.iter().any(Value::is_array));
    targets.iter().all(|target| is_flat(target.0)).then_some(())?;
    for elements in targets.into_iter().filter_map(|target| target.0.as_array_mut()) {
        let mut labels = (0..).map(Label::element);
        removed.extend(elements.extract_if(.., |element| {
            labels
                .next()
                .is_some_and(|label| pattern.terms.test_alone(*term, label, element, cache))
        }));
    }
    Some(removed)
}

/// The instructions with their arguments filled in, if they only go down.
#[inline]
fn downward_hops(pattern: Runnable<'_, Value>) -> Option<Cow<'_, [Instruction]>> {
    let hops = &*pattern.program.instructions;
    let fixed =
        || with_arguments(hops, pattern.terms, &Value::Null).map_or(hops.into(), Cow::Owned);
    (pattern.program.course <= Course::Downward).then(fixed)
}

#[inline(never)]
pub(crate) fn first_mut<'v>(
    pattern: Runnable<'_, Value>,
    doc: &'v mut Value,
) -> Option<&'v mut Value> {
    let path = <Tour<'_, Value>>::new(pattern, &Origin::root(&*doc), Detail::Paths)
        .next(pattern)?
        .path(false);
    path.get_mut(doc)
}

impl Change<'_> {
    /// The new value for one of the places that are `left`. The last gets the original, and the others copies.
    fn next_value(&mut self, left: &mut usize) -> Value {
        let (Change::Set(new) | Change::Put(new) | Change::Push(new)) = self else {
            return Value::Null;
        };
        *left -= 1;
        match left {
            0 => replace(new, DropSafe::from(Value::Null)).into_value(),
            _ => duplicate(new),
        }
    }

    /// Changes a match itself. That leaves out `rename` and `remove`, which change its container.
    #[inline]
    fn make(&mut self, found: &mut Value, left: &mut usize) {
        match (&mut *self, found) {
            (Change::Update(update), found) => update(found),
            (Change::Push(_), Value::Array(elements)) => elements.push(self.next_value(left)),
            (_, found) => discard(replace(found, self.next_value(left))),
        }
    }
}

impl Places {
    /// No object has more than one match, or another member called `name`.
    fn rename(&self, container: &Container, value: &mut Value, name: &str) {
        let old = container.matches.iter().find_map(|(step, _)| self.name(step));
        let (Some(old), Value::Object(map)) = (old, value) else { return };
        // Only `preserve_order` has the methods that insert at a position, so it is all moved.
        if PRESERVE_ORDER {
            for (key, member) in take(map) {
                map.insert(if key == old { name.to_owned() } else { key }, member);
            }
        } else if let Some(member) = map.remove(old) {
            map.insert(name.to_owned(), member);
        }
    }

    /// Drops the children that matched in a single pass, keeping the order of the rest.
    fn close_gaps(&self, container: &Container, value: &mut Value) {
        let steps = container.matches.iter().map(|(step, _)| step);
        match value {
            Value::Array(elements) => {
                let mut stays = vec![true; elements.len()];
                for step in steps {
                    let Step::Element(index) = step else { continue };
                    stays[*index] = false;
                }
                let mut stays = stays.into_iter();
                elements.retain(|_| stays.next() == Some(true));
            }
            // Under `preserve_order`, `remove` would move the last member into the gap.
            Value::Object(map) if PRESERVE_ORDER => {
                let names: HashSet<_> = steps.filter_map(|step| self.name(step)).collect();
                map.retain(|name, _| !names.contains(name.as_str()));
            }
            Value::Object(map) => {
                steps.filter_map(|step| self.name(step)).for_each(|name| drop(map.remove(name)))
            }
            _ => {}
        }
    }
}
