//! The stages that hash.

use std::collections::HashSet;
use std::hash::{Hash, Hasher, RandomState};

use super::sink::Sink;
use super::site::Site;
use crate::error::Result;
use crate::value::fields::Fields;
use crate::value::hash::hash;
use crate::value::held::Held;

/// `groupBy` and `keyBy`: one sink for each name.
#[derive(Default)]
pub struct Groups<'a, S>(Fields<'a, S>);

impl<'a, S: Sink<'a>> Groups<'a, S> {
    /// The sink of the group that `key` names.
    #[inline]
    pub fn group(&mut self, key: &Held<'a>, site: &Site) -> Result<&mut S> {
        Ok(self.0.entry(key.name(site)?))
    }

    /// An object with the result of each group.
    pub fn finish(self) -> Held<'a> {
        self.0.map(S::finish).into()
    }
}

/// `uniq` and `uniqBy`: the keys that have passed.
#[derive(Default)]
pub struct Unique<'a> {
    hasher: RandomState,
    seen: HashSet<Hashed<'a>>,
}

impl<'a> Unique<'a> {
    /// Whether `key` is new.
    pub fn insert(&mut self, key: Held<'a>) -> bool {
        self.seen.insert(Hashed(hash(&self.hasher, key.operand()), key))
    }
}

/// Keeps its hash, so that a growing table does not read the document again.
struct Hashed<'a>(u64, Held<'a>);

impl Hash for Hashed<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl PartialEq for Hashed<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0 && self.1.operand().equals(other.1.operand())
    }
}

impl Eq for Hashed<'_> {}
