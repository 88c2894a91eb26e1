//! What each edit asks of the [`Editor`].

use std::collections::BTreeMap;

use serde_json::{Map, Value};

use super::removal::deletions;
use super::splices::{Editor, Parent};
use super::style::children_of;
use crate::document::Document;
use crate::edit::change::Change;
use crate::edit::places::{Container, Places, Vacancy};
use crate::edit::vacancy;
use crate::error::Result;
use crate::kept::Kept;
use crate::value::copy::{DropSafe, duplicate};
use crate::value::operand::Operand;

/// To add a child and to remove one can both move the same comma, so `update` does one after the other.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Round {
    Write,
    Remove,
}

impl<'t> Editor<'t> {
    /// Changes the places in and below the container of this number, whose value is `value`.
    pub(super) fn change(
        &mut self,
        places: &Places,
        container: usize,
        value: &Kept<'_>,
        parent: &Parent<'t>,
        change: &Change<'_>,
    ) -> Result<()> {
        let Container { inner, matches, vacancies } = &places.containers[container];
        let start = |step| Some(places.get(step, value)?.note.0);
        for (step, inner) in inner {
            let Some(child) = places.get(step, value) else { continue };
            self.change(places, *inner, child, &parent.inner(child.note.0), change)?;
        }
        // Several ways can lead from one object, and can start with the same new member.
        let mut additions = BTreeMap::new();
        for Vacancy { child, missing, .. } in vacancies {
            let (Change::Put(new) | Change::Push(new), Some(object)) = (change, start(child))
            else {
                continue;
            };
            let members = additions.entry(object).or_insert_with(|| Value::Object(Map::new()));
            vacancy::fill(members, missing, change.filling(duplicate(new)));
        }
        let additions: Vec<_> = additions
            .into_iter()
            .map(|(object, members)| (object, DropSafe::from(members)))
            .collect();
        for (object, members) in additions {
            self.add(&parent.inner(object), &children_of(&members))?;
        }
        let mut matches = matches.iter().filter_map(|(step, _)| Some((step, start(step)?)));
        match change {
            Change::Set(new) | Change::Put(new) => {
                matches.try_for_each(|(_, at)| self.replace(parent, at, new))
            }
            Change::Push(new) => {
                matches.try_for_each(|(_, at)| self.add(&parent.inner(at), &[(None, new)]))
            }
            Change::Rename(name) => {
                let renamed = matches.filter(|(step, _)| places.name(step) != Some(name));
                for old in renamed.filter_map(|(_, at)| self.source.name_of(at)) {
                    self.put_text(old, &Value::from(*name).to_string());
                }
                Ok(())
            }
            Change::Update(_) => Ok(()),
            Change::Remove if container == 0 => {
                matches.try_for_each(|(_, root)| self.replace(parent, root, &Value::Null))
            }
            Change::Remove => {
                self.remove(value, matches.map(|it| it.1).collect());
                Ok(())
            }
        }
    }

    /// Changes what differs between `old` and `new`. It tells whether `new` lacks any child of `old`, at any depth.
    pub(super) fn follow(
        &mut self,
        old: &Kept<'_>,
        new: &Value,
        parent: &Parent<'t>,
        round: Round,
    ) -> Result<bool> {
        let (pairs, added): (Vec<_>, Vec<_>) = match (old.elements(), old.members(), new) {
            (Some(elements), _, Value::Array(new)) => (
                elements.iter().enumerate().map(|(at, element)| (element, new.get(at))).collect(),
                new.iter().skip(elements.len()).map(|it| (None, it)).collect(),
            ),
            (_, Some(members), Value::Object(map)) => (
                members.map(|(name, member)| (member, map.get(name))).collect(),
                map.iter()
                    .filter(|it| old.member(it.0).is_none())
                    .map(|it| (Some(it.0.as_str()), it.1))
                    .collect(),
            ),
            _ if round == Round::Remove => return Ok(false),
            (None, None, _) if Operand::Doc(old).to_value() == *new => return Ok(false),
            _ => return self.replace(parent, old.note.0, new).map(|()| false),
        };
        let (inner, mut lost, mut has_lost) = (parent.inner(old.note.0), Vec::new(), false);
        for (child, new) in pairs {
            match new {
                Some(new) => has_lost |= self.follow(child, new, &inner, round)?,
                None => lost.push(child.note.0),
            }
        }
        has_lost |= !lost.is_empty();
        match round {
            Round::Write => self.add(&inner, &added)?,
            Round::Remove => self.remove(old, lost),
        }
        Ok(has_lost)
    }

    /// Removes the children of `container` whose values start at `values`.
    fn remove(&mut self, container: &Kept<'_>, mut values: Vec<usize>) {
        if !values.is_empty() {
            values.sort_unstable();
            for range in deletions(self.source, container.note.0, &values) {
                self.put_text(range, "");
            }
        }
    }
}
