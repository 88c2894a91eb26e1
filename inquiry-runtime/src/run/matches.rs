//! The matches of a pattern, from its own search or from the walker.

use super::chain::{self, Chain};
use super::pattern::Pattern;
use super::terms::Runnable;
use super::tour::{Detail, Origin, Tour};
use crate::document::Document;
use crate::value::held::Held;
use crate::walk::node::{Label, Node};

/// A pattern that finds nodes in a `D`. A [`Pattern`] does so by its own search, and any pattern [`ByWalker`].
pub(crate) trait Finder<D: Document> {
    /// Whether the pattern can end in `>{…}`. If not, the code for that is left out.
    const MAY_COMPUTE: bool;
    /// Whether a single match is left to a chain of look-ups, which all such patterns share.
    const IS_STRAIGHT: bool;

    /// How far one run has come.
    type Run<'a>
    where
        D: 'a;

    fn runnable(&self) -> Runnable<'_, D>;
    fn start<'a>(&self, root: &'a D) -> Self::Run<'a>;
    fn next<'a>(&self, run: &mut Self::Run<'a>) -> Option<&'a D>;
    /// The next node, and what `>{…}` makes of it.
    fn next_computed<'a>(&self, run: &mut Self::Run<'a>) -> Option<(&'a D, Held<'a, D>)>;
}

/// One run of a pattern's own search.
pub(crate) struct OwnSearch<'a, P: Pattern, D: Document> {
    root: &'a D,
    start: Option<P::Node<'a, D>>,
    state: P::State<'a, D, P::Node<'a, D>>,
}

impl<P: Pattern, D: Document> Finder<D> for P {
    const MAY_COMPUTE: bool = P::PROGRAM.computes;
    const IS_STRAIGHT: bool = <P as Pattern>::IS_STRAIGHT;

    type Run<'a>
        = OwnSearch<'a, P, D>
    where
        D: 'a;

    #[inline(always)]
    fn runnable(&self) -> Runnable<'_, D> {
        Runnable::of(self)
    }

    #[inline]
    fn start<'a>(&self, root: &'a D) -> Self::Run<'a> {
        OwnSearch { root, start: Some(Node::top(Label::ROOT, root)), state: P::state() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next<'a>(&self, run: &mut Self::Run<'a>) -> Option<&'a D> {
        self.search(run.root, &mut run.start, &mut run.state)?.value()
    }

    #[inline]
    fn next_computed<'a>(&self, run: &mut Self::Run<'a>) -> Option<(&'a D, Held<'a, D>)> {
        let node = self.search(run.root, &mut run.start, &mut run.state)?;
        Some((node.value()?, self.compute_in_search(run.root, node, &mut run.state)))
    }
}

/// A pattern as the walker runs it.
pub(crate) struct ByWalker<'p, D, const MAY_COMPUTE: bool = false>(pub(crate) Runnable<'p, D>);

impl<D: Document, const MAY_COMPUTE: bool> Finder<D> for ByWalker<'_, D, MAY_COMPUTE> {
    const MAY_COMPUTE: bool = MAY_COMPUTE;
    const IS_STRAIGHT: bool = false;

    type Run<'a>
        = Tour<'a, D>
    where
        D: 'a;

    #[inline]
    fn runnable(&self) -> Runnable<'_, D> {
        self.0
    }

    #[inline]
    fn start<'a>(&self, root: &'a D) -> Self::Run<'a> {
        Tour::new(self.0, &Origin::root(root), Detail::Values)
    }

    #[inline]
    fn next<'a>(&self, run: &mut Self::Run<'a>) -> Option<&'a D> {
        run.next(self.0)?.value()
    }

    fn next_computed<'a>(&self, run: &mut Self::Run<'a>) -> Option<(&'a D, Held<'a, D>)> {
        let value = run.next(self.0)?.value()?;
        Some((value, self.0.terms.compute(&run.walker.node, &mut run.memory)))
    }
}

/// A node, and for a pattern that ends in `>{…}`, one of the values computed from it.
pub struct Match<'a, D> {
    pub(crate) node: &'a D,
    /// How many nodes the run had found with this one.
    pub(crate) ordinal: usize,
    pub(crate) computed: Option<Held<'a, D>>,
}

impl<'a, D> Match<'a, D> {
    #[inline]
    pub(crate) fn first(node: &'a D) -> Self {
        Match { node, ordinal: 1, computed: None }
    }
}

/// The matches of a pattern, whether or not it ends in `>{…}`. The pattern is passed to each call, so that an
/// iterator can own both.
pub(crate) struct Matches<'a, F: Finder<D>, D: Document + 'a> {
    pub(crate) run: F::Run<'a>,
    taken: usize,
    /// An array that `>{…}` made of a node, and how many of its elements have been given.
    pending: Option<(&'a D, Held<'a, D>, usize)>,
}

impl<'a, F: Finder<D>, D: Document> Matches<'a, F, D> {
    #[inline]
    pub(crate) fn new(pattern: &F, root: &'a D) -> Self {
        Matches::of(pattern.start(root))
    }

    #[inline]
    pub(crate) fn of(run: F::Run<'a>) -> Self {
        Matches { run, taken: 0, pending: None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(&mut self, pattern: &F) -> Option<Match<'a, D>> {
        if F::MAY_COMPUTE && pattern.runnable().program.computes {
            let (node, value) = self.next_computed(pattern)?;
            Some(Match { node, ordinal: self.taken, computed: Some(value) })
        } else {
            self.taken += 1;
            Some(Match { node: pattern.next(&mut self.run)?, ordinal: self.taken, computed: None })
        }
    }

    pub(crate) fn next_computed(&mut self, pattern: &F) -> Option<(&'a D, Held<'a, D>)> {
        loop {
            if let Some((node, array, given)) = &mut self.pending
                && let Some(element) = array.view().element(*given)
            {
                *given += 1;
                return Some((node, element.held()));
            }
            let (node, value) = pattern.next_computed(&mut self.run)?;
            self.taken += 1;
            match value {
                Held::Missing => {}
                array if array.operand().is_array() => self.pending = Some((node, array, 0)),
                value => return Some((node, value)),
            }
        }
    }
}

/// The first match, by a chain of look-ups if the pattern is straight.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn first<'a, P: Pattern, D: Document>(pattern: &P, root: &'a D) -> Option<Match<'a, D>> {
    if !<P as Pattern>::IS_STRAIGHT {
        return Matches::new(pattern, root).next(pattern);
    }
    match P::look_up(root) {
        Chain::At(found) => Some(Match::first(found)),
        Chain::NoMatch => None,
        Chain::Branches => chain::first(&P::PROGRAM.instructions, root).map(Match::first),
    }
}
