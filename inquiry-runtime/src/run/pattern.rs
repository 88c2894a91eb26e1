//! What the macros generate for a path.

use inquiry_common::program::{Course, Program};
use inquiry_common::reading::Reading;

use super::chain::Chain;
use super::needle::Needle;
use super::terms::Memory;
use super::tour::Keeper;
use crate::document::Document;
use crate::document::spot::Spot;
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

/// The compiled form of an `inq!`, `json_path!` or `json_match!` pattern. Only those macros implement it.
///
/// Name it to pass a [`Query`](crate::Query) to a function, or to return one.
pub trait Pattern: Sized {
    /// Its steps, as data.
    #[doc(hidden)]
    const PROGRAM: &'static Program;
    /// Whether it goes by fixed names and indexes alone.
    #[doc(hidden)]
    const IS_STRAIGHT: bool = matches!(Self::PROGRAM.course, Course::Straight);
    /// Whether it has any expression. If not, the walker needs no code of its.
    #[doc(hidden)]
    const HAS_TERMS: bool;
    /// What it takes to run it on a text.
    #[doc(hidden)]
    const READING: &'static Reading<'static>;

    /// The cheapest node that records all the pattern uses.
    #[doc(hidden)]
    type Node<'a, D: Document + 'a>: Node<'a, Doc = D>;
    /// The cursors of the search, and the values that it works out only once.
    #[doc(hidden)]
    type State<'a, D: Document + 'a, N: Node<'a, Doc = D>>;
    /// It holds a `T` only if a step goes through the members of an object.
    #[doc(hidden)]
    type Keeper<T: Default>: Keeper<T>;

    /// The steps of a straight pattern, as look-ups.
    #[doc(hidden)]
    fn look_up<D: Document>(_root: &D) -> Chain<'_, D> {
        Chain::Branches
    }

    /// The state before a search.
    #[doc(hidden)]
    fn state<'a, D: Document + 'a, N: Node<'a, Doc = D>>() -> Self::State<'a, D, N>;

    /// The next match. `start` is taken when the cursors have nothing.
    #[doc(hidden)]
    fn search<'a, D: Document + 'a, N: Node<'a, Doc = D>>(
        &self,
        root: Spot<'a, D>,
        start: &mut Option<N>,
        state: &mut Self::State<'a, D, N>,
    ) -> Option<N>;

    /// What `>{…}` makes of a match of the search.
    #[doc(hidden)]
    fn compute_in_search<'a, D: Document + 'a, N: Node<'a, Doc = D>>(
        &self,
        _root: Spot<'a, D>,
        _: N,
        _: &mut Self::State<'a, D, N>,
    ) -> Held<'a, D> {
        Held::Missing
    }

    /// This and the next two are the methods of `Terms`, for any document.
    #[doc(hidden)]
    fn test<'a, D: Document>(&self, _: usize, _: &Linked<'a, D>, _: &mut Memory<'a, D>) -> bool {
        true
    }

    #[doc(hidden)]
    fn key<'s, 'a: 's, D: Document>(
        &'s self,
        _: usize,
        _: &Linked<'a, D>,
        _: &mut Memory<'a, D>,
    ) -> Held<'s, D> {
        Held::Missing
    }

    #[doc(hidden)]
    fn compute<'a, D: Document>(&self, _: &Linked<'a, D>, _: &mut Memory<'a, D>) -> Held<'a, D> {
        Held::Missing
    }

    /// A string that a document must have for anything to match.
    #[doc(hidden)]
    fn needle(&self) -> Option<Needle>;
}
