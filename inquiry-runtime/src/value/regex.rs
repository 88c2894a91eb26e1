//! Regular expressions: those of a macro, and those of a stranger, which have limits.

use std::sync::OnceLock;
use std::thread;

use inquiry_common::regex::{Allowance, Hir, parse};
pub use regex_automata::meta::Regex;
use regex_automata::meta::{Builder, Config};
use regex_automata::nfa::thompson::WhichCaptures;

use super::operand::Operand;
use crate::document::Document;

/// A regex literal of a macro, kept in a `static`.
pub struct LazyRegex {
    source: &'static str,
    has_groups: bool,
    compiled: OnceLock<Regex>,
}

impl LazyRegex {
    /// Takes a regex whose syntax and size the macro has checked, and whether its groups are read.
    pub const fn new(source: &'static str, has_groups: bool) -> Self {
        LazyRegex { source, has_groups, compiled: OnceLock::new() }
    }

    /// It is compiled on first use.
    #[inline]
    pub fn get(&self) -> &Regex {
        self.compiled.get_or_init(|| self.compile())
    }

    fn compile(&self) -> Regex {
        let compile =
            || build(&parse(self.source).ok()?, config(self.has_groups).nfa_size_limit(None));
        // A macro takes regexes that nest too deeply for a small stack.
        let on_large_stack = || {
            let thread = thread::Builder::new().stack_size(16 << 20);
            thread::scope(|scope| thread.spawn_scoped(scope, compile).ok()?.join().ok()?)
        };
        let is_large = Allowance::default().spend(self.source).is_err();
        let regex = is_large.then(on_large_stack).flatten().or_else(compile);
        regex.expect("the macro read this regex with the same parser")
    }
}

impl<D: Document> Operand<'_, D> {
    /// `matches("regex")`.
    pub fn matches(self, regex: &Regex) -> bool {
        self.text().is_some_and(|text| regex.is_match(&*text))
    }
}

/// The most bytes that the regexes of one parsed query take, or one regex that is data. As many again are for
/// their caches.
pub(crate) const ROOM: usize = 32 << 20;

/// A regex that keeps within some room.
pub(crate) struct Bounded {
    pub(crate) regex: Regex,
    /// The most bytes that it takes with its caches, on one thread.
    pub(crate) size: usize,
}

impl Bounded {
    /// Gives nothing if the regex needs more than `room`, or its caches do.
    pub(crate) fn new(regex: &Hir, has_groups: bool, room: usize) -> Option<Self> {
        Bounded::fast(regex, has_groups, room).or_else(|| {
            // The lazy DFA needs a second automaton, which for a class of Unicode is the larger of the two.
            Bounded::with(
                regex,
                config(has_groups).hybrid(false).nfa_size_limit(Some(room / 2)),
                0,
                room,
            )
        })
    }

    /// The same, if there is also room for the lazy DFA.
    pub(crate) fn fast(regex: &Hir, has_groups: bool, room: usize) -> Option<Self> {
        let cache = (room / 8).min(2 << 20);
        let config = config(has_groups).hybrid_cache_capacity(cache);
        // There is a cache for each direction, whose lists may have twice the room that they use.
        Bounded::with(regex, config.nfa_size_limit(Some((room / 4).min(4 << 20))), 4 * cache, room)
    }

    fn with(regex: &Hir, config: Config, of_dfa: usize, room: usize) -> Option<Self> {
        let regex = build(regex, config.backtrack(false).onepass(false))?;
        // A search notes the start and the end of each group for each state, twice.
        let caches = of_dfa
            + regex.memory_usage().saturating_mul(1 + 2 * regex.group_info().all_group_len());
        (caches <= room).then(|| Bounded { size: regex.memory_usage() + caches, regex })
    }
}

fn config(has_groups: bool) -> Config {
    Config::new().which_captures(if has_groups { WhichCaptures::All } else { WhichCaptures::None })
}

fn build(regex: &Hir, config: Config) -> Option<Regex> {
    Builder::new().configure(config).build_from_hir(regex).ok()
}
