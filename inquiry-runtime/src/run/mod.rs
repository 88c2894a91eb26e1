//! What the code for a path implements, and one run of it over one document.

pub(crate) mod locator;
pub(crate) mod machine;
pub(crate) mod miss;
pub(crate) mod need;
pub(crate) mod needle;
pub(crate) mod route;
pub(crate) mod typed;
pub(crate) mod written;

use self::machine::Pattern;
use crate::document::Document;
use crate::value::held::Held;
use crate::walk::node::{Label, Node};

/// Where a run begins: at the root with the whole pattern, or, in a stream, at an element with the
/// steps that remain.
pub(crate) struct Origin<'a, D> {
    pub(crate) block: usize,
    pub(crate) label: Label<'a>,
    pub(crate) value: &'a D,
}

impl<'a, D: Document> Origin<'a, D> {
    #[inline]
    pub(crate) fn root(value: &'a D) -> Self {
        Origin { block: 0, label: Label::ROOT, value }
    }
}

/// The nodes that a pattern finds. The pattern is passed to each call, so that an iterator can own
/// both.
pub struct Run<'a, P: Pattern, N: Node<'a>> {
    root: &'a N::Doc,
    start: Option<(usize, N)>,
    state: P::State<'a, N::Doc, N>,
    cache: P::Cache,
}

impl<'a, P: Pattern, N: Node<'a>> Run<'a, P, N> {
    #[inline]
    pub(crate) fn starting_at(origin: &Origin<'a, N::Doc>, shared: N::Shared) -> Self {
        let start = Some((origin.block, N::top(shared, origin.label, origin.value)));
        Run { root: origin.value, start, state: P::state(), cache: P::Cache::default() }
    }

    #[inline]
    pub(crate) fn nodes(
        pattern: P,
        root: &'a N::Doc,
        shared: N::Shared,
    ) -> impl Iterator<Item = N> {
        let mut run = Self::starting_at(&Origin::root(root), shared);
        std::iter::from_fn(move || run.next(&pattern))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(&mut self, pattern: &P) -> Option<N> {
        pattern.next(self.root, &mut self.start, &mut self.state, &mut self.cache)
    }
}

/// A node, and for a pattern that ends in `>{…}`, one of the values computed from it.
pub struct Match<'a, D> {
    pub(crate) node: &'a D,
    /// How many nodes the run had found with this one.
    pub(crate) ordinal: usize,
    pub(crate) computed: Option<Held<'a, D>>,
}

/// The matches of either sort of pattern.
pub(crate) struct Matches<'a, P: Pattern, D: Document + 'a> {
    run: Run<'a, P, P::Node<'a, D>>,
    taken: usize,
    /// An array that `>{…}` made of a node, and how many of its elements have been given.
    pending: Option<(&'a D, Held<'a, D>, usize)>,
}

impl<'a, P: Pattern, D: Document> Matches<'a, P, D> {
    #[inline]
    pub(crate) fn new(root: &'a D) -> Self {
        Self::starting_at(&Origin::root(root))
    }

    #[inline]
    pub(crate) fn starting_at(origin: &Origin<'a, D>) -> Self {
        Matches { run: Run::starting_at(origin, ()), taken: 0, pending: None }
    }

    /// For a caller that runs the pattern on one document after another.
    #[inline]
    pub(crate) fn cache(&mut self) -> &mut P::Cache {
        &mut self.run.cache
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(&mut self, pattern: &P) -> Option<Match<'a, D>> {
        if P::COMPUTES {
            let (node, value) = self.next_computed(pattern)?;
            Some(Match { node, ordinal: self.taken, computed: Some(value) })
        } else {
            self.taken += 1;
            Some(Match {
                node: self.run.next(pattern)?.value()?,
                ordinal: self.taken,
                computed: None,
            })
        }
    }

    pub(crate) fn next_computed(&mut self, pattern: &P) -> Option<(&'a D, Held<'a, D>)> {
        loop {
            if let Some((node, array, given)) = &mut self.pending
                && let Some(element) = array.view().element(*given)
            {
                *given += 1;
                return Some((node, element.held()));
            }
            let found = self.run.next(pattern)?;
            let node = found.value()?;
            self.taken += 1;
            match pattern.compute(self.run.root, &found, &mut self.run.state, &mut self.run.cache) {
                Held::Missing => {}
                array if array.operand().is_array() => self.pending = Some((node, array, 0)),
                value => return Some((node, value)),
            }
        }
    }
}
