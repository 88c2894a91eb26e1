//! A pattern as the walker sees it: a program, and the expressions that the program calls its terms.

use inquiry_common::program::Program;
use serde_json::Value;

use super::pattern::Pattern;
use crate::document::Document;
use crate::document::spot::Spot;
use crate::value::held::Held;
use crate::walk::index::Lookup;
use crate::walk::join::Join;
use crate::walk::linked::Linked;
use crate::walk::node::Label;

/// Any pattern with its arguments, for documents of the type `D`. Code that takes one exists once for that type.
pub struct Runnable<'p, D> {
    pub(crate) program: &'p Program,
    pub(crate) terms: &'p dyn Terms<D>,
}

impl<D> Clone for Runnable<'_, D> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<D> Copy for Runnable<'_, D> {}

impl<'p, D: Document> Runnable<'p, D> {
    #[inline(always)]
    pub(crate) fn of<P: Pattern>(pattern: &'p P) -> Self {
        Runnable { program: P::PROGRAM, terms: if P::HAS_TERMS { pattern } else { &NoTerms } }
    }
}

/// The expressions of a pattern, compiled or interpreted.
pub(crate) trait Terms<D> {
    /// Whether the predicate of this number holds for a node.
    fn test<'a>(&self, _term: usize, _: &Linked<'a, D>, _: &mut Memory<'a, D>) -> bool {
        true
    }

    /// The name or the index that the term of this number gives for a node. It may borrow from an argument.
    fn key<'s, 'a: 's>(
        &'s self,
        _term: usize,
        _: &Linked<'a, D>,
        _: &mut Memory<'a, D>,
    ) -> Held<'s, D> {
        Held::Missing
    }

    /// What `>{…}` makes of a node.
    fn compute<'a>(&self, _: &Linked<'a, D>, _: &mut Memory<'a, D>) -> Held<'a, D> {
        Held::Missing
    }
}

/// Stands in for each pattern that has no expression, so that those add no code to a program.
pub(crate) struct NoTerms;

impl<D> Terms<D> for NoTerms {}

impl<P: Pattern, D: Document> Terms<D> for P {
    fn test<'a>(&self, term: usize, node: &Linked<'a, D>, memory: &mut Memory<'a, D>) -> bool {
        Pattern::test(self, term, node, memory)
    }

    fn key<'s, 'a: 's>(
        &'s self,
        term: usize,
        node: &Linked<'a, D>,
        memory: &mut Memory<'a, D>,
    ) -> Held<'s, D> {
        Pattern::key(self, term, node, memory)
    }

    fn compute<'a>(&self, node: &Linked<'a, D>, memory: &mut Memory<'a, D>) -> Held<'a, D> {
        Pattern::compute(self, node, memory)
    }
}

impl<D: Document> dyn Terms<D> + '_ {
    /// A test without a run, for a pattern that does not climb.
    #[inline(always)]
    pub(crate) fn test_alone(
        &self,
        term: usize,
        label: Label<'_>,
        value: &D,
        cache: &mut Cache,
    ) -> bool {
        self.failures(term, value.into(), [(label, value)], cache) == 0
    }

    /// The same for several nodes: how many fail before one passes.
    #[inline(always)]
    pub(crate) fn failures<'a>(
        &self,
        term: usize,
        root: Spot<'a, D>,
        nodes: impl IntoIterator<Item = (Label<'a>, &'a D)>,
        cache: &mut Cache,
    ) -> usize {
        // Most patterns keep nothing, and to move or drop the empty lists would take as long as their test.
        let (mut memory, mut count) = (Memory::new(root), 0);
        if !cache.is_empty() {
            std::mem::swap(cache, &mut memory.cache);
        }
        for (label, value) in nodes {
            if self.test(term, &Linked::alone(label, value.into()), &mut memory) {
                break;
            }
            count += 1;
        }
        match memory.cache.capacity() + memory.of_run.capacity() + memory.outer.capacity() {
            0 => std::mem::forget(memory),
            _ => *cache = memory.cache,
        }
        count
    }
}

/// What terms keep from one node to the next. Most keep nothing, and then it allocates nothing.
pub struct Memory<'a, D> {
    /// The value that the run started on.
    pub root: Spot<'a, D>,
    /// What holds for one document.
    pub(crate) of_run: Vec<Slot<'a, D>>,
    pub(crate) cache: Cache,
    /// For a parsed pattern, the nodes that the open sub-queries are tests of.
    pub(crate) outer: Vec<Linked<'a, D>>,
}

/// What is worked out from the arguments alone, and so holds from one document to the next.
pub(crate) type Cache = Vec<Slot<'static, Value>>;

/// One thing that a term keeps, in the field for its sort.
pub struct Slot<'a, D> {
    /// A value that was worked out.
    pub value: Option<Held<'a, D>>,
    /// A part of the document that was looked for.
    pub part: Option<Spot<'a, D>>,
    /// The index of a list.
    pub lookup: Lookup,
    /// The index of a sub-query.
    pub join: Join<Linked<'a, D>>,
    /// A regex from the document or from an argument.
    #[cfg(feature = "regex")]
    pub regex: crate::value::given_regex::LastRegex,
}

impl<D> Default for Slot<'_, D> {
    fn default() -> Self {
        Slot {
            value: None,
            part: None,
            lookup: Lookup::default(),
            join: Join::default(),
            #[cfg(feature = "regex")]
            regex: Default::default(),
        }
    }
}

impl<'a, D> Memory<'a, D> {
    #[inline]
    pub(crate) fn new(root: Spot<'a, D>) -> Self {
        Memory { root, of_run: Vec::new(), cache: Vec::new(), outer: Vec::new() }
    }

    /// Some slots of the cache and some of the run, each from the position `first` on.
    #[inline]
    pub fn slots<const CACHED: usize, const OF_RUN: usize>(
        &mut self,
        first: usize,
    ) -> ([&mut Slot<'static, Value>; CACHED], [&mut Slot<'a, D>; OF_RUN]) {
        (slots(&mut self.cache, first), slots(&mut self.of_run, first))
    }
}

/// `N` slots from the position `first` on, which are made if they are new.
#[inline]
pub(crate) fn slots<T: Default, const N: usize>(all: &mut Vec<T>, first: usize) -> [&mut T; N] {
    if N > 0 && all.len() < first + N {
        all.resize_with(first + N, T::default);
    }
    let mut slots = all.iter_mut().skip(first);
    std::array::from_fn(|_| slots.next().expect("there is room for them"))
}
