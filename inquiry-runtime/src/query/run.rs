//! One run of a pattern over one document.

use std::vec;

use super::pattern::Pattern;
use crate::document::address::address;
use crate::value::held::Held;
use crate::walk::linked::Linked;
use crate::walk::node::{Label, Node};
use crate::{Document, Path};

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

    /// Runs the pattern again with paths, as far as the match `target`. Only a failure pays for it.
    #[cold]
    pub(crate) fn path_to<P: Pattern>(&self, pattern: &P, target: &D) -> Option<Path> {
        let mut run = Run::<P, Linked<'a, D>>::starting_at(self);
        let mut nodes = std::iter::from_fn(|| run.next(pattern));
        Some(nodes.find(|node| address(node.value) == address(target))?.path(P::KEYED))
    }
}

/// The nodes that a pattern finds. The pattern is passed to each call, so that an iterator can own
/// both.
pub(crate) struct Run<'a, P: Pattern, N: Node<'a>> {
    root: &'a N::Doc,
    start: Option<(usize, N)>,
    state: P::State<'a, N::Doc, N>,
    cache: P::Cache,
}

impl<'a, P: Pattern, N: Node<'a>> Run<'a, P, N> {
    #[inline]
    pub(crate) fn starting_at(origin: &Origin<'a, N::Doc>) -> Self {
        let start = Some((origin.block, N::top(origin.label, origin.value)));
        Run { root: origin.value, start, state: P::state(), cache: P::Cache::default() }
    }

    #[inline]
    pub(crate) fn nodes(pattern: P, root: &'a N::Doc) -> impl Iterator<Item = N> {
        let mut run = Self::starting_at(&Origin::root(root));
        std::iter::from_fn(move || run.next(&pattern))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next(&mut self, pattern: &P) -> Option<N> {
        pattern.next(self.root, &mut self.start, &mut self.state, &mut self.cache)
    }
}

/// A node, and for a pattern that ends in `>{…}`, one of the values computed from it.
pub(crate) struct Match<'a, D> {
    pub(crate) node: &'a D,
    pub(crate) computed: Option<Held<'a, D>>,
}

/// The matches of either sort of pattern.
pub(crate) struct Matches<'a, P: Pattern, D: Document + 'a> {
    run: Run<'a, P, P::Node<'a, D>>,
    /// The rest of an array that `>{…}` gave.
    pending: Option<(&'a D, vec::IntoIter<Held<'a, D>>)>,
}

impl<'a, P: Pattern, D: Document> Matches<'a, P, D> {
    #[inline]
    pub(crate) fn new(root: &'a D) -> Self {
        Self::starting_at(&Origin::root(root))
    }

    #[inline]
    pub(crate) fn starting_at(origin: &Origin<'a, D>) -> Self {
        Matches { run: Run::starting_at(origin), pending: None }
    }

    /// For a caller that runs the pattern on one document after another.
    #[inline]
    pub(crate) fn cache(&mut self) -> &mut P::Cache {
        &mut self.run.cache
    }

    #[inline]
    pub(crate) fn next(&mut self, pattern: &P) -> Option<Match<'a, D>> {
        if P::COMPUTES {
            let (node, value) = self.next_computed(pattern)?;
            Some(Match { node, computed: Some(value) })
        } else {
            Some(Match { node: self.run.next(pattern)?.value()?, computed: None })
        }
    }

    pub(crate) fn next_computed(&mut self, pattern: &P) -> Option<(&'a D, Held<'a, D>)> {
        loop {
            if let Some((node, values)) = &mut self.pending
                && let Some(value) = values.next()
            {
                return Some((node, value));
            }
            let found = self.run.next(pattern)?;
            let node = found.value()?;
            match pattern
                .compute(self.run.root, &found, &mut self.run.state, &mut self.run.cache)
                .into_elements()
            {
                Ok(values) => self.pending = Some((node, values.into_iter())),
                Err(Held::Missing) => {}
                Err(value) => return Some((node, value)),
            }
        }
    }
}
