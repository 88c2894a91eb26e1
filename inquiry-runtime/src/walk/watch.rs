//! Watching a run, to learn how far a pattern that finds nothing gets.

use std::borrow::Cow;

use crate::document::Document;
use crate::path::Path;
use crate::value::excerpt::excerpt;
use crate::value::operand::Operand;

/// What a step asks of a node.
pub enum Goal {
    /// An element, if the node is an array.
    Element,
    /// The same before a `*`. It has the pattern that gives the elements themselves.
    BeforeStar(Cow<'static, str>),
    /// The member of this name.
    Member(Cow<'static, str>),
    /// A member of this name at any depth.
    Search(Cow<'static, str>),
    /// To pass the predicate that is written like this.
    Test(Cow<'static, str>),
    /// What the step that is written like this selects.
    Other(Cow<'static, str>),
}

impl Goal {
    /// The name that it asks for.
    pub(crate) fn name(&self) -> Option<&str> {
        match self {
            Goal::Member(name) | Goal::Search(name) => Some(name),
            Goal::Element | Goal::BeforeStar(_) | Goal::Test(_) | Goal::Other(_) => None,
        }
    }

    /// That of a step whose name or index is worked out at run time.
    pub fn key<D: Document>(key: Operand<'_, D>) -> Self {
        match key.text() {
            Some(name) => Goal::Member(name.into_owned().into()),
            None => Goal::Other(excerpt(key).into()),
        }
    }
}

/// Is shown each node that comes to one of the pattern's own steps.
pub trait Watcher<'a, D>: Copy {
    /// If not, the calls are compiled out.
    const WATCHES: bool;

    /// Steps are numbered in their order, from 1.
    fn see(self, step: usize, goal: Goal, value: &'a D, path: &dyn Fn(bool) -> Path);
}

impl<'a, D> Watcher<'a, D> for () {
    const WATCHES: bool = false;

    fn see(self, _: usize, _: Goal, _: &'a D, _: &dyn Fn(bool) -> Path) {}
}
