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
    /// The query as it was written, for errors.
    #[doc(hidden)]
    const TEXT: &'static str;
    /// The parts of its input that it can touch.
    #[doc(hidden)]
    const NEED: Need<'static>;
    /// If all it does with its input is one pass over an array: the names that lead to that array,
    /// and what it needs of each element.
    #[doc(hidden)]
    const ARRAY: Option<(&'static [&'static str], &'static Need<'static>)>;

    /// The result, which borrows from the input and the arguments. `lazy` stands in for the elements
    /// of [`ARRAY`](Self::ARRAY).
    #[doc(hidden)]
    fn evaluate<'a>(&'a self, input: &Held<'a>, lazy: Lazy<'_, 'a>) -> Result<Held<'a>>;
}

pub(crate) fn run(program: &impl JsonQueryPattern, input: &Held<'_>) -> Result<Value> {
    program.evaluate(input, None).map(|result| result.to_value())
}

/// Takes the elements of [`JsonQueryPattern::ARRAY`] only as they are asked for, and stops at an error.
pub(crate) fn run_each<'e>(
    program: &impl JsonQueryPattern,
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
pub(crate) fn run_on_array<'e, P: JsonQueryPattern>(
    program: &P,
    elements: impl Iterator<Item = Result<Held<'e>>>,
) -> Result<Value> {
    match P::ARRAY {
        Some(([], _)) => run_each(program, elements),
        _ => run(program, &elements.collect::<Result<_>>()?),
    }
}
