//! What the macros generate for a path.

use std::borrow::BorrowMut;

use serde_json::Value;

use super::Run;
use super::need::Need;
use super::needle::Needle;
use super::route::Route;
use super::written::Written;
use crate::document::Document;
use crate::value::held::Held;
use crate::walk::linked::Linked;
use crate::walk::node::Node;

/// A [`Pattern`] from `json_match!`, which has [`entries`](crate::Query::entries).
#[diagnostic::on_unimplemented(
    message = "only a `json_match!` query has `entries`",
    label = "this query is from `inq!` or `json_path!`",
    note = "`locate` gives the matches that exist, with their paths"
)]
pub trait JsonMatchPattern: Pattern {}

/// Holds for `T` itself, if that is `Send`.
pub trait Sent<T>: From<T> + BorrowMut<T> + Send {}

impl<T: Send> Sent<T> for T {}

/// The compiled form of an `inq!`, `json_path!` or `json_match!` pattern. Only those macros implement it.
///
/// Name it to pass a [`Query`](crate::Query) to a function, or to return one.
pub trait Pattern: Sized {
    /// Whether the pattern ends in `>{…}`.
    #[doc(hidden)]
    const COMPUTES: bool;
    /// Whether the pattern may have a `..`.
    #[doc(hidden)]
    const CLIMBS: bool;
    /// The parts of a document that the pattern can touch.
    #[doc(hidden)]
    const NEED: Need;
    /// The parts that show where its matches are, without what is inside them.
    #[doc(hidden)]
    const NEED_TO_FIND: &'static Need;

    /// The cheapest node that records all the pattern uses.
    #[doc(hidden)]
    type Node<'a, D: Document + 'a>: Node<'a, Doc = D, Shared = ()>;
    /// The cursors, and the values that are worked out once a run.
    #[doc(hidden)]
    type State<'a, D: Document + 'a, N: Node<'a, Doc = D>>;
    /// What is worked out from the arguments alone, and so holds from one document to the next.
    #[doc(hidden)]
    type Cache: Default;

    /// [`Run`] over a `Value`, with the cheapest node. The macro writes that very type here, where
    /// the compiler can see the cursors and so prove what it cannot for any `Pattern`: it is `Send`.
    #[doc(hidden)]
    type SentRun<'a>: Sent<Run<'a, Self, Self::Node<'a, Value>>>;
    /// The same with paths.
    #[doc(hidden)]
    type SentLinkedRun<'a>: Sent<Run<'a, Self, Linked<'a, Value>>>;

    /// The pattern as it was written.
    #[doc(hidden)]
    fn written(&self) -> &Written;

    /// The state before a run.
    #[doc(hidden)]
    fn state<'a, D: Document + 'a, N: Node<'a, Doc = D>>() -> Self::State<'a, D, N>;

    /// The next match. `start` is taken when the cursors have nothing: it is the number of the
    /// block to begin at, which is 0 for a whole pattern, and the node to begin with.
    #[doc(hidden)]
    fn next<'a, D: Document + 'a, N: Node<'a, Doc = D>>(
        &self,
        root: &'a D,
        start: &mut Option<(usize, N)>,
        state: &mut Self::State<'a, D, N>,
        cache: &mut Self::Cache,
    ) -> Option<N>;

    /// What `>{…}` makes of a match.
    #[doc(hidden)]
    fn compute<'a, D: Document + 'a, N: Node<'a, Doc = D>>(
        &self,
        root: &'a D,
        node: &N,
        state: &mut Self::State<'a, D, N>,
        cache: &mut Self::Cache,
    ) -> Held<'a, D>;

    /// Whether a step or a term can ask for the member called `name`.
    #[doc(hidden)]
    fn reads(name: &str) -> bool;

    /// The first steps, which a stream can follow without keeping anything.
    #[doc(hidden)]
    fn route(&self) -> Route;

    /// A string that a document must have for anything to match.
    #[doc(hidden)]
    fn needle(&self) -> Option<Needle>;
}
