//! Makes a text agree with the `Value` that `update` has changed.
//!
//! To move a child, to add one and to remove one can all touch the same comma, so there are two rounds. The first
//! replaces values, adds members and moves elements. The second reads that text, and does what is left.

use std::ops::Range;

use serde_json::Value;

use super::editor::{Editor, Parent};
use super::pairing::{is_same, pairs};
use super::source::{Child, Source};
use super::style;
use crate::document::Document;
use crate::document::address::{AddressMap, AddressSet, address};
use crate::error::Result;
use crate::kept::Kept;

#[derive(Default)]
pub(super) struct Update {
    /// The new containers that were matches. Only in those can an element move, and only there is all of it known.
    pub(super) matches: AddressSet,
    /// For each new array that has another length, where the first round has left each of its elements.
    places: AddressMap<Vec<Option<usize>>>,
    pub(super) needs_second_round: bool,
}

impl Update {
    /// The first round.
    pub(super) fn rewrite<'t>(
        &mut self,
        editor: &mut Editor<'t>,
        old: &Kept<'_>,
        new: &Value,
        parent: &Parent<'_, 't>,
        is_in_match: bool,
    ) -> Result<()> {
        let (inner, is_in_match) =
            (&parent.inner(old.note.0), || is_in_match || self.matches.contains(&address(new)));
        match (old.elements(), old.members(), new) {
            (Some(elements), _, Value::Array(all)) if !is_in_match() => elements
                .iter()
                .zip(all)
                .try_for_each(|(old, new)| self.rewrite(editor, old, new, inner, false)),
            (Some(_), _, Value::Array(_)) if is_same(old, new) => Ok(()),
            (Some(_), _, Value::Array(_)) => self.rearrange(editor, old, new, inner),
            (_, Some(members), Value::Object(map)) => {
                let is_in_match = is_in_match();
                for (name, member) in members {
                    match map.get(name) {
                        Some(new) => self.rewrite(editor, member, new, inner, is_in_match)?,
                        None => self.needs_second_round = true,
                    }
                }
                let added = map.iter().filter(|it| old.member(it.0).is_none());
                editor
                    .add(inner, &Vec::from_iter(added.map(|(name, it)| (Some(name.as_str()), it))))
            }
            _ if is_same(old, new) => Ok(()),
            _ => editor.replace(parent, old.note.0, new),
        }
    }

    /// Puts the elements that stay into their new order, in the places that they had between them.
    fn rearrange<'t>(
        &mut self,
        editor: &mut Editor<'t>,
        array: &Kept<'_>,
        new: &Value,
        inner: &Parent<'_, 't>,
    ) -> Result<()> {
        let (old, all) = (array.elements().unwrap_or_default(), new.elements().unwrap_or_default());
        let mut pairs = pairs(old, all);
        let mut places = Vec::from_iter(pairs.iter().flatten().copied());
        let parts =
            if places.is_sorted() { Vec::new() } else { Parts::of(editor.source, array.note.0) };
        if let Some(long_numbers) = editor.long_numbers
            && (old.len() != all.len() || !places.is_sorted())
        {
            // Which element the closure has changed or dropped is then a guess, and digits must not hang on that.
            let mut is_kept = vec![false; old.len()];
            for (from, new) in pairs.iter().zip(all).filter_map(|(pair, new)| Some(((*pair)?, new)))
            {
                is_kept[from] = is_same(&old[from], new);
            }
            let mut others = old.iter().zip(is_kept).filter(|(_, is_kept)| !is_kept);
            others.try_for_each(|(old, _)| long_numbers.check_distinct(old))?;
        }
        places.sort_unstable();
        let staying =
            pairs.iter_mut().zip(all).filter_map(|(pair, new)| Some((pair.as_mut()?, new)));
        for ((from, new), to) in staying.zip(places) {
            let count = editor.splices.count();
            self.rewrite(editor, &old[*from], new, inner, true)?;
            if *from != to {
                parts[*from].move_to(&parts[to], count, editor);
            }
            *from = to;
        }
        if old.len() != all.len() {
            self.places.insert(address(new), pairs);
            self.needs_second_round = true;
        }
        Ok(())
    }

    /// The second round, which removes children and adds elements.
    pub(super) fn resize<'t>(
        &self,
        editor: &mut Editor<'t>,
        old: &Kept<'_>,
        new: &Value,
        parent: &Parent<'_, 't>,
    ) -> Result<()> {
        let (inner, mut lost) = (&parent.inner(old.note.0), Vec::new());
        let mut follow = |child: &Kept<'_>, new: Option<&Value>| match new {
            Some(new) => self.resize(editor, child, new, inner),
            None => {
                lost.push(child.note.0);
                Ok(())
            }
        };
        let (elements, all) =
            (old.elements().unwrap_or_default(), new.elements().unwrap_or_default());
        let places = self.places.get(&address(new));
        let mut becomes = vec![None; elements.len()];
        for (at, element) in all.iter().enumerate() {
            places
                .map_or(Some(at), |it| it[at])
                .into_iter()
                .for_each(|place| becomes[place] = Some(element));
        }
        elements.iter().zip(becomes).try_for_each(|(element, new)| follow(element, new))?;
        old.members()
            .into_iter()
            .flatten()
            .try_for_each(|(name, member)| follow(member, new.get(name)))?;
        editor.remove(old, lost);

        let Some(places) = places.filter(|_| all.len() > elements.len()) else { return Ok(()) };
        let (siblings, mut added) =
            (Vec::from_iter(editor.source.children(old.note.0)), Vec::new());
        for (place, element) in places.iter().zip(all) {
            match place {
                Some(place) => {
                    editor.insert(inner, &siblings, *place, &std::mem::take(&mut added))?
                }
                None => added.push((None, element)),
            }
        }
        editor.append(inner, &added)
    }
}

/// The bytes that move with an element.
struct Parts {
    /// The element, with the comments that head it and those before its comma.
    body: Range<usize>,
    /// The comments that end its line.
    tail: Range<usize>,
}

impl Parts {
    /// Those of each element of the array at `array`. A comment above one can only move if all start lines.
    fn of(source: &Source<'_>, array: usize) -> Vec<Parts> {
        let children = Vec::from_iter(source.children(array));
        let starts_line = |child: &Child| source.own_indentation(child.start).is_some();
        let is_uniform =
            children.iter().all(starts_line) || !source.spans_lines(array..source.end_of(array));
        let parts = |(at, child): (usize, &Child)| {
            let start = if is_uniform { source.head(array, &children, at) } else { child.start };
            Parts { body: start..source.body_end(child), tail: source.tail(child) }
        };
        children.iter().enumerate().map(parts).collect()
    }

    /// Writes these in the place of `other`, with the splices after the first `count`, which change the element.
    fn move_to(&self, other: &Parts, count: usize, editor: &mut Editor<'_>) {
        let source = editor.source;
        let body = editor.splices.take_applied(count, source.written, self.body.clone());
        editor.splices.put(other.body.clone(), &body);
        let mut tail = source.written[self.tail.clone()].to_owned();
        if !tail.is_empty() && source.line_end_after(other.tail.end).is_none() {
            tail.extend([style::newline(source.written), source.indentation(other.body.start)]);
        }
        editor.splices.put(other.tail.clone(), &tail);
    }
}
