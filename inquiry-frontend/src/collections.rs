//! The map and the set that every phase uses. Each pair of types that one of std's is used with adds
//! about 2% to the build of this crate, which every user waits for. These two make do with one pair.

use std::collections::BTreeMap;
use std::ops::BitOr;

/// A map from names, in their order.
#[derive(Clone)]
pub struct Table<V> {
    positions: BTreeMap<String, usize>,
    values: Vec<V>,
}

impl<V> Default for Table<V> {
    fn default() -> Self {
        Table::new()
    }
}

impl<V> Table<V> {
    pub const fn new() -> Self {
        Table { positions: BTreeMap::new(), values: Vec::new() }
    }

    pub fn of(name: &str, value: V) -> Self {
        let mut table = Table::new();
        table.insert(name, value);
        table
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    pub fn has(&self, name: &str) -> bool {
        self.positions.contains_key(name)
    }

    pub fn get(&self, name: &str) -> Option<&V> {
        Some(&self.values[*self.positions.get(name)?])
    }

    pub fn insert(&mut self, name: &str, value: V) {
        match self.positions.get(name) {
            Some(&at) => self.values[at] = value,
            None => _ = self.entry(name, value),
        }
    }

    /// The value of `name`, which is `initial` if there was none.
    pub fn entry(&mut self, name: &str, initial: V) -> &mut V {
        let at = self.positions.get(name).copied().unwrap_or(self.values.len());
        if at == self.values.len() {
            self.positions.insert(name.to_owned(), at);
            self.values.push(initial);
        }
        &mut self.values[at]
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.positions.keys().map(String::as_str)
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &V)> {
        self.positions.iter().map(|(name, &at)| (name.as_str(), &self.values[at]))
    }

    /// In the order in which their names first came.
    pub fn values(&self) -> &[V] {
        &self.values
    }
}

/// A set of numbers, in their order.
#[derive(Clone, Default)]
pub struct Set(Vec<usize>);

impl Set {
    pub fn of(number: usize) -> Self {
        Set(vec![number])
    }

    /// Gives whether it is new.
    pub fn insert(&mut self, number: usize) -> bool {
        self.0.binary_search(&number).map_err(|at| self.0.insert(at, number)).is_err()
    }

    pub fn has(&self, number: usize) -> bool {
        self.0.binary_search(&number).is_ok()
    }
}

impl std::ops::Deref for Set {
    type Target = [usize];

    fn deref(&self) -> &[usize] {
        &self.0
    }
}

impl BitOr<&Set> for Set {
    type Output = Set;

    fn bitor(mut self, other: &Set) -> Set {
        for &number in &other.0 {
            self.insert(number);
        }
        self
    }
}

impl FromIterator<usize> for Set {
    fn from_iter<I: IntoIterator<Item = usize>>(numbers: I) -> Self {
        let mut set = Set::default();
        for number in numbers {
            set.insert(number);
        }
        set
    }
}
