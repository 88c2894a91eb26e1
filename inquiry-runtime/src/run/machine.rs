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

/// The compiled form of an `inq!`, `json_path!` or `json_match!` pattern. Only those macros implement it.
///
/// Name it to pass a [`Query`](crate::Query) to a function, or to return one.
pub trait Pattern: Machine {}

impl<P: Machine> Pattern for P {}

/// A [`Pattern`] from `json_match!`, which has [`entries`](crate::Query::entries).
#[diagnostic::on_unimplemented(
    message = "only a `json_match!` query has `entries`",
    label = "this query is from `inq!` or `json_path!`",
    note = "`locate` gives the matches that exist, with their paths"
)]
pub trait JsonMatchPattern: Pattern {}

#[diagnostic::do_not_recommend]
impl<P: WithEntries> JsonMatchPattern for P {}

/// Implemented by `json_match!`.
pub trait WithEntries: Machine {}

/// Holds for `T` itself, if that is `Send`.
pub trait Sent<T>: From<T> + BorrowMut<T> + Send {}

impl<T: Send> Sent<T> for T {}

/// A pattern as a resumable search.
pub trait Machine: Sized {
    /// Whether the pattern ends in `>{…}`.
    const COMPUTES: bool;
    /// Whether the pattern may have a `..`.
    const CLIMBS: bool;
    /// The parts of a document that the pattern can touch.
    const NEED: Need;
    /// The parts that show where its matches are, without what is inside them.
    const NEED_TO_FIND: &'static Need;

    /// The cheapest node that records all the pattern uses.
    type Node<'a, D: Document + 'a>: Node<'a, Doc = D, Shared = ()>;
    /// The cursors, and the values that are worked out once a run.
    type State<'a, D: Document + 'a, N: Node<'a, Doc = D>>;
    /// What is worked out from the arguments alone, and so holds from one document to the next.
    type Cache: Default;

    /// [`Run`] over a `Value`, with the cheapest node. The macro writes that very type here, where
    /// the compiler can see the cursors and so prove what it cannot for any `Machine`: it is `Send`.
    type SentRun<'a>: Sent<Run<'a, Self, Self::Node<'a, Value>>>;
    /// The same with paths.
    type SentLinkedRun<'a>: Sent<Run<'a, Self, Linked<'a, Value>>>;

    /// The pattern as it was written.
    fn written(&self) -> &Written;

    /// The state before a run.
    fn state<'a, D: Document + 'a, N: Node<'a, Doc = D>>() -> Self::State<'a, D, N>;

    /// The next match. `start` is taken when the cursors have nothing: it is the number of the
    /// block to begin at, which is 0 for a whole pattern, and the node to begin with.
    fn next<'a, D: Document + 'a, N: Node<'a, Doc = D>>(
        &self,
        root: &'a D,
        start: &mut Option<(usize, N)>,
        state: &mut Self::State<'a, D, N>,
        cache: &mut Self::Cache,
    ) -> Option<N>;

    /// What `>{…}` makes of a match.
    fn compute<'a, D: Document + 'a, N: Node<'a, Doc = D>>(
        &self,
        root: &'a D,
        node: &N,
        state: &mut Self::State<'a, D, N>,
        cache: &mut Self::Cache,
    ) -> Held<'a, D>;

    /// Whether a step or a term can ask for the member called `name`.
    fn reads(name: &str) -> bool;

    /// The first steps, which a stream can follow without keeping anything.
    fn route(&self) -> Route;

    /// A string that a document must have for anything to match.
    fn needle(&self) -> Option<Needle>;
}
