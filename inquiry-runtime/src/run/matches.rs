//! The matches of a pattern, from its own search or from the walker.

use inquiry_common::program::Course;

use super::chain::{self, Chain};
use super::pattern::Pattern;
use super::terms::Runnable;
use super::tour::{Detail, Origin, Tour};
use crate::document::Document;
use crate::document::spot::Spot;
use crate::value::held::Held;
use crate::value::operand::Operand;
use crate::walk::linked::Linked;
use crate::walk::node::{Label, Node};

/// A node, and what `>{…}` makes of it.
type WithValue<'a, D> = (Spot<'a, D>, Held<'a, D>);

/// A pattern that finds nodes in a `D`. A [`Pattern`] does so by its own search, and any pattern [`ByWalker`].
pub trait Finder<D: Document> {
    /// Whether the pattern can end in `>{…}`. If not, the code for that is left out.
    const MAY_COMPUTE: bool;
    /// The same for a root that is a map or a slice.
    const IS_IN_CONTAINER: bool = false;
    /// Whether a single match is left to a chain of look-ups, which all such patterns share.
    const IS_STRAIGHT: bool;

    /// How far one run has come.
    type Run<'a>
    where
        D: 'a;

    /// The pattern, for the walker.
    fn runnable(&self) -> Runnable<'_, D>;
    /// A run before its first node.
    fn start<'a>(&self, root: Spot<'a, D>) -> Self::Run<'a>;
    /// The next node.
    fn next<'a>(&self, run: &mut Self::Run<'a>) -> Option<Spot<'a, D>>;
    /// The same for a pattern that ends in `>{…}`.
    fn next_computed<'a>(&self, run: &mut Self::Run<'a>) -> Option<WithValue<'a, D>>;

    /// Where a straight pattern leads.
    #[inline(always)]
    fn look_up<'a>(&self, root: Spot<'a, D>) -> Chain<'a, D> {
        chain::follow(self.runnable().program, root)
    }
}

/// One run of a pattern's own search, with nodes of the type `N`.
pub struct OwnSearch<'a, P: Pattern, N: Node<'a>> {
    root: Spot<'a, N::Doc>,
    start: Option<N>,
    state: P::State<'a, N::Doc, N>,
}

impl<'a, P: Pattern, N: Node<'a>> OwnSearch<'a, P, N> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self, pattern: &P) -> Option<N> {
        pattern.search(self.root, &mut self.start, &mut self.state)
    }

    #[inline]
    fn next_computed(&mut self, pattern: &P) -> Option<WithValue<'a, N::Doc>> {
        let node = self.next(pattern)?;
        Some((node.spot(), pattern.compute_in_search(self.root, node, &mut self.state)))
    }
}

impl<P: Pattern, D: Document> Finder<D> for P {
    const MAY_COMPUTE: bool = P::PROGRAM.computes;
    const IS_STRAIGHT: bool = <P as Pattern>::IS_STRAIGHT;

    type Run<'a>
        = OwnSearch<'a, P, P::Node<'a, D>>
    where
        D: 'a;

    #[inline(always)]
    fn runnable(&self) -> Runnable<'_, D> {
        Runnable::of(self)
    }

    #[inline]
    fn start<'a>(&self, root: Spot<'a, D>) -> Self::Run<'a> {
        OwnSearch { root, start: Node::at(root), state: P::state() }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next<'a>(&self, run: &mut Self::Run<'a>) -> Option<Spot<'a, D>> {
        Some(run.next(self)?.spot())
    }

    #[inline]
    fn next_computed<'a>(&self, run: &mut Self::Run<'a>) -> Option<WithValue<'a, D>> {
        run.next_computed(self)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn look_up<'a>(&self, root: Spot<'a, D>) -> Chain<'a, D> {
        root.value().map_or(Chain::Branches, <P as Pattern>::look_up)
    }
}

/// A pattern whose root is a map or a slice. Its search has nodes that can stand on those.
pub struct InContainer<P>(pub(crate) P);

impl<P: Pattern, D: Document> Finder<D> for InContainer<P> {
    const MAY_COMPUTE: bool = P::PROGRAM.computes;
    const IS_IN_CONTAINER: bool = true;
    const IS_STRAIGHT: bool = <P as Pattern>::IS_STRAIGHT;

    type Run<'a>
        = OwnSearch<'a, P, Linked<'a, D>>
    where
        D: 'a;

    #[inline(always)]
    fn runnable(&self) -> Runnable<'_, D> {
        Runnable::of(&self.0)
    }

    #[inline]
    fn start<'a>(&self, root: Spot<'a, D>) -> Self::Run<'a> {
        let top = Linked::alone(Label::ROOT, root)
            .keeping_ancestors(P::PROGRAM.course == Course::Climbing);
        OwnSearch { root, start: Some(top), state: P::state() }
    }

    #[inline]
    fn next<'a>(&self, run: &mut Self::Run<'a>) -> Option<Spot<'a, D>> {
        Some(run.next(&self.0)?.spot())
    }

    fn next_computed<'a>(&self, run: &mut Self::Run<'a>) -> Option<WithValue<'a, D>> {
        run.next_computed(&self.0)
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
    fn start<'a>(&self, root: Spot<'a, D>) -> Self::Run<'a> {
        Tour::new(self.0, &Origin::root(root), Detail::Values)
    }

    #[inline]
    fn next<'a>(&self, run: &mut Self::Run<'a>) -> Option<Spot<'a, D>> {
        Some(run.next(self.0)?.spot())
    }

    fn next_computed<'a>(&self, run: &mut Self::Run<'a>) -> Option<WithValue<'a, D>> {
        let spot = run.next(self.0)?.spot();
        Some((spot, self.0.terms.compute(&run.walker.node, &mut run.memory)))
    }
}

/// A node, and for a pattern that ends in `>{…}`, one of the values computed from it.
pub struct Match<'a, D> {
    pub(crate) node: Spot<'a, D>,
    /// How many nodes the run had found with this one.
    pub(crate) ordinal: usize,
    pub(crate) computed: Option<Held<'a, D>>,
}

impl<'a, D: Document> Match<'a, D> {
    #[inline(always)]
    pub(crate) fn first(node: impl Into<Spot<'a, D>>) -> Self {
        Match { node: node.into(), ordinal: 1, computed: None }
    }

    /// What is decoded where the match is not a value of the document.
    pub(crate) fn held(&self) -> Held<'a, D> {
        self.computed.clone().unwrap_or_else(|| Held::lend(Operand::at(self.node)))
    }

    #[inline]
    pub(crate) fn operand(&self) -> Operand<'_, D> {
        self.computed.as_ref().map_or(Operand::at(self.node), Held::operand)
    }
}

/// The matches of a pattern, whether or not it ends in `>{…}`. The pattern is passed to each call, so that an
/// iterator can own both.
pub(crate) struct Matches<'a, F: Finder<D>, D: Document + 'a> {
    pub(crate) run: F::Run<'a>,
    taken: usize,
    /// An array that `>{…}` made of a node, and how many of its elements have been given.
    pending: Option<(Spot<'a, D>, Held<'a, D>, usize)>,
}

impl<'a, F: Finder<D>, D: Document> Matches<'a, F, D> {
    #[inline]
    pub(crate) fn new(pattern: &F, root: Spot<'a, D>) -> Self {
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

    pub(crate) fn next_computed(&mut self, pattern: &F) -> Option<WithValue<'a, D>> {
        loop {
            if let Some((node, array, given)) = &mut self.pending
                && let Some(element) = array.view().element(*given)
            {
                *given += 1;
                return Some((*node, element.held()));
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
pub(crate) fn first<'a, F: Finder<D>, D: Document>(
    pattern: &F,
    root: Spot<'a, D>,
) -> Option<Match<'a, D>> {
    if !F::IS_STRAIGHT {
        return Matches::new(pattern, root).next(pattern);
    }
    let steps = &pattern.runnable().program.instructions;
    match (pattern.look_up(root), root) {
        (Chain::At(found), _) => Some(Match::first(found)),
        (Chain::NoMatch, _) => None,
        (Chain::Branches, Spot::Doc(root)) => chain::first(steps, root).map(Match::first),
        (Chain::Branches, _) if F::IS_IN_CONTAINER => Matches::new(pattern, root).next(pattern),
        (Chain::Branches, _) => None,
    }
}
