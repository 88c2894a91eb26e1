//! What generated code keeps in variables: the node of each level, and values that last for a scope.

use inquiry_frontend::plan::expr::Scope;

use crate::document::address::{AddressMap, address};

/// One run of the pattern's own steps, or of a sub-query.
pub(super) struct Level<'l, N> {
    pub(super) depth: usize,
    /// No two runs have the same number. That of the pattern's own steps is 0.
    pub(super) run: usize,
    /// What the sub-query is a test of.
    pub(super) outer: Option<&'l Tested<'l, N>>,
}

/// The node that an expression is worked out for.
pub(super) struct Tested<'l, N> {
    pub(super) node: &'l N,
    pub(super) level: &'l Level<'l, N>,
}

impl<N> Tested<'_, N> {
    /// The node of this level, or of one further out.
    #[inline]
    pub(super) fn at(&self, depth: usize) -> &N {
        match self.level.outer {
            Some(outer) if depth < self.level.depth => outer.at(depth),
            _ => self.node,
        }
    }
}

impl<N> Level<'_, N> {
    pub(super) const TOP: Self = Level { depth: 0, run: 0, outer: None };

    /// The number of the run that a value of this scope lasts for.
    pub(super) fn run_of(&self, scope: Scope) -> usize {
        match self.outer {
            Some(outer) if scope < Scope::Level(self.depth) => outer.level.run_of(scope),
            _ => self.run,
        }
    }
}

/// A value for each part of a plan that has asked for one, with the number of its run.
pub(super) struct Memory<T>(AddressMap<(usize, T)>);

impl<T> Default for Memory<T> {
    fn default() -> Self {
        Memory(AddressMap::default())
    }
}

impl<T: Default> Memory<T> {
    /// The value of `part`, which starts anew in each run.
    pub(super) fn of<Part>(&mut self, part: &Part, run: usize) -> &mut T {
        let entry = self.0.entry(address(part)).or_default();
        if entry.0 != run {
            *entry = (run, T::default());
        }
        &mut entry.1
    }
}
