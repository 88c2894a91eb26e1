//! What the code that `json_query!` generates implements and calls.

pub mod functions;
pub(crate) mod group;
pub(crate) mod input;
pub(crate) mod item;
pub(crate) mod sink;
pub(crate) mod site;
pub(crate) mod sort;

use inquiry_common::reading::Need;
use serde_json::Value;

use self::item::Lazy;
use crate::error::Result;
use crate::value::held::Held;

/// The compiled form of a `json_query!` pipeline. Only that macro implements it.
///
/// Name it to pass a [`JsonQuery`](crate::JsonQuery) to a function, or to return one.
pub trait JsonQueryPattern {
    /// All that is known of it without running it.
    #[doc(hidden)]
    fn outline(&self) -> Outline<'_>;

    /// The result, which borrows from the input and the arguments. `lazy` stands in for the elements
    /// of the outline's array.
    #[doc(hidden)]
    fn evaluate<'a>(&'a self, input: &Held<'a>, lazy: Lazy<'_, 'a>) -> Result<Held<'a>>;
}

/// What a pipeline reads.
#[derive(Clone, Copy)]
pub struct Outline<'p> {
    /// The query as it was written, for errors.
    pub text: &'p str,
    /// The parts of its input that it can touch.
    pub need: &'p Need<'p>,
    /// If all it does with its input is one pass over an array: the names that lead to that array,
    /// and what it needs of each element.
    pub array: Option<(&'p [&'p str], &'p Need<'p>)>,
}

pub(crate) fn run(program: &dyn JsonQueryPattern, input: &Held<'_>) -> Result<Value> {
    program.evaluate(input, None).map(|result| result.to_value())
}

/// Takes the elements of [`Outline::array`] only as they are asked for, and stops at an error.
pub(crate) fn run_each<'e>(
    program: &dyn JsonQueryPattern,
    mut elements: impl Iterator<Item = Result<Held<'e>>>,
) -> Result<Value> {
    let mut failure = None;
    let mut lazy = std::iter::from_fn(|| -> Option<Held<'_>> {
        elements.next()?.map_err(|error| failure = Some(error)).ok()
    });
    let result = program.evaluate(&Held::Null, Some(&mut lazy)).map(|result| result.to_value());
    failure.map_or(result, Err)
}

/// The same where the elements are the input itself.
pub(crate) fn run_on_array<'e>(
    program: &dyn JsonQueryPattern,
    elements: impl Iterator<Item = Result<Held<'e>>>,
) -> Result<Value> {
    match program.outline().array {
        Some(([], _)) => run_each(program, elements),
        _ => run(program, &elements.collect::<Result<_>>()?),
    }
}
