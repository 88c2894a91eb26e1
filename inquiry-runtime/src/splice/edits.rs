//! What each edit but `update` asks of the [`Editor`].

use std::collections::BTreeMap;

use inquiry_common::reading::Need;
use serde_json::{Map, Value};

use super::editor::{Editor, Parent};
use super::pairing::is_same;
use super::removal::deletions;
use super::style::children_of;
use crate::bytes::text::{Text, Values};
use crate::document::Document;
use crate::edit::change::Change;
use crate::edit::places::{Container, Places, Vacancy};
use crate::edit::vacancy;
use crate::error::Result;
use crate::kept::Kept;
use crate::value::copy::{DropSafe, duplicate};

impl<'t> Editor<'t> {
    /// Changes the places in and below the container of this number, whose value is `value`.
    pub(super) fn change(
        &mut self,
        places: &Places,
        container: usize,
        value: &Kept<'_>,
        parent: &Parent<'_, 't>,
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
        let mut matches =
            matches.iter().filter_map(|(step, _)| Some((step, places.get(step, value)?)));
        match change {
            Change::Set(new) | Change::Put(new) => {
                matches.try_for_each(|(_, old)| self.set(parent, old, new))
            }
            Change::Push(new) => {
                matches.try_for_each(|(_, old)| self.add(&parent.inner(old.note.0), &[(None, new)]))
            }
            Change::Rename(name) => {
                let renamed = matches.filter(|(step, _)| places.name(step) != Some(name));
                for old in renamed.filter_map(|(_, old)| self.source.name_of(old.note.0)) {
                    self.splices.put(old, &Value::from(*name).to_string());
                }
                Ok(())
            }
            Change::Update(_) => Ok(()),
            Change::Remove if container == 0 => {
                matches.try_for_each(|(_, root)| self.replace(parent, root.note.0, &Value::Null))
            }
            Change::Remove => {
                self.remove(value, matches.map(|it| it.1.note.0).collect());
                Ok(())
            }
        }
    }

    /// As [`replace`](Self::replace), unless `old` is that value already.
    fn set(&mut self, parent: &Parent<'_, 't>, old: &Kept<'_>, new: &Value) -> Result<()> {
        let start = old.note.0;
        if !(old.elements().is_some() && new.is_array()
            || old.members().is_some() && new.is_object())
        {
            return if is_same(old, new) { Ok(()) } else { self.replace(parent, start, new) };
        }
        // The pattern needed only a part of it.
        let range = start..self.source.end_of(start);
        let (plain, written) =
            (&self.source.plain[range.clone()], &self.source.written[range.clone()]);
        let is_equal = |whole: &Kept<'_>, has_repeat: bool| !has_repeat && is_same(whole, new);
        if !matches!(
            Text::without_comments(plain, written).keep(&Need::Whole, Values::Checked, is_equal),
            Ok(true)
        ) {
            return self.replace(parent, start, new);
        }
        // It still has the last word over any match inside it.
        self.splices.put(range, written);
        Ok(())
    }

    /// Removes the children of `container` whose values start at `values`.
    pub(super) fn remove(&mut self, container: &Kept<'_>, mut values: Vec<usize>) {
        if !values.is_empty() {
            values.sort_unstable();
            for range in deletions(self.source, container.note.0, &values) {
                self.splices.put(range, "");
            }
        }
    }
}
