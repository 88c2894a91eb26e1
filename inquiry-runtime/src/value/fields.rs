//! The members of an object under construction.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::document::is_same;

/// Up to this many names are searched in a row.
const FEW: usize = 24;

/// Named values in the order in which their names first came.
pub struct Fields<'a, V> {
    pub(crate) entries: Vec<(Cow<'a, str>, V)>,
    /// Boxed, because most objects have too few members to need it.
    positions: Option<Box<Positions<'a>>>,
}

#[derive(Default)]
struct Positions<'a>(HashMap<Cow<'a, str>, usize>);

impl<V> Default for Fields<'_, V> {
    fn default() -> Self {
        Fields { entries: Vec::new(), positions: None }
    }
}

impl<'a, V> Fields<'a, V> {
    #[inline]
    fn position(&self, name: &str) -> Option<usize> {
        match &self.positions {
            Some(positions) => positions.0.get(name).copied(),
            None => self.entries.iter().position(|(key, _)| is_same(key, name)),
        }
    }

    pub(crate) fn get(&self, name: &str) -> Option<&V> {
        Some(&self.entries[self.position(name)?].1)
    }

    /// The value called `name`, which is made if it is new.
    #[inline]
    pub(crate) fn entry(&mut self, name: Cow<'a, str>) -> &mut V
    where
        V: Default,
    {
        let at = self.position(&name).unwrap_or_else(|| self.push(name, V::default()));
        &mut self.entries[at].1
    }

    /// A repeated name keeps its first place and takes its last value.
    pub fn insert(&mut self, name: impl Into<Cow<'a, str>>, value: V) {
        let name = name.into();
        match self.position(&name) {
            Some(at) => self.entries[at].1 = value,
            None => _ = self.push(name, value),
        }
    }

    fn push(&mut self, name: Cow<'a, str>, value: V) -> usize {
        let at = self.entries.len();
        self.entries.push((name, value));
        self.index();
        at
    }

    /// Takes entries whose names are known to differ.
    pub(crate) fn of_unique(entries: Vec<(Cow<'a, str>, V)>) -> Self {
        let mut fields = Fields { entries, positions: None };
        fields.index();
        fields
    }

    #[inline]
    fn index(&mut self) {
        if self.entries.len() > FEW {
            let positions = &mut self.positions.get_or_insert_default().0;
            let new = self.entries.iter().enumerate().skip(positions.len());
            positions.extend(new.map(|(at, (name, _))| (name.clone(), at)));
        }
    }

    pub(crate) fn map<W>(self, mut change: impl FnMut(V) -> W) -> Fields<'a, W> {
        let entries = self.entries.into_iter().map(|(name, value)| (name, change(value))).collect();
        Fields { entries, positions: self.positions }
    }
}

impl<'a, V> FromIterator<(Cow<'a, str>, V)> for Fields<'a, V> {
    fn from_iter<I: IntoIterator<Item = (Cow<'a, str>, V)>>(members: I) -> Self {
        let mut fields = Fields::default();
        members.into_iter().for_each(|(name, value)| fields.insert(name, value));
        fields
    }
}
