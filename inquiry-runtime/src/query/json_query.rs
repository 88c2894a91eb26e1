//! The type that `json_query!` gives.

use std::fmt;

use serde_json::Value;

use crate::error::Result;
use crate::pipeline::Program;
use crate::pipeline::input::Input;

/// A compiled JSON Query pipeline with its arguments.
///
/// It is as large as its arguments, and is `Copy`, `Send` and `Sync` when they are. `P` is a type
/// that the macro generates: write `impl JsonQueryPattern` for it.
#[derive(Clone, Copy)]
#[must_use = "a query does nothing until it is run"]
pub struct JsonQuery<P>(P);

/// The compiled form of a `json_query!` pipeline. Only that macro implements it.
///
/// Name it to pass a [`JsonQuery`] to a function, or to return one.
pub trait JsonQueryPattern: Program {}

impl<P: Program> JsonQueryPattern for P {}

/// Wraps a generated program.
#[inline]
pub const fn json_query<P>(program: P) -> JsonQuery<P> {
    JsonQuery(program)
}

impl<P: JsonQueryPattern> JsonQuery<P> {
    /// Runs the pipeline, and clones only what reaches the result.
    ///
    /// The input is a reference to a document, or an iterator of values such as
    /// [`find`](crate::Query::find) gives, which counts as an array. A document that is not a
    /// [`Value`] is converted to one first.
    ///
    /// # Errors
    ///
    /// [`WrongType`](crate::ErrorKind::WrongType) if a function meets a value that it cannot use.
    ///
    /// ```
    /// use inquiry::{inq, json_query};
    /// use serde_json::json;
    ///
    /// let doc = json!({"crew": [{"name": "Bo", "age": 52}, {"name": "Ada", "age": 36}]});
    /// assert_eq!(json_query!(".crew | map(.age) | average()").run(&doc)?, 44);
    ///
    /// let names = json_query!("sort() | join(\", \")").run(inq!("crew/name").find(&doc))?;
    /// assert_eq!(names, "Ada, Bo");
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn run<Form>(self, input: impl Input<Form>) -> Result<Value> {
        let result = input.lend(|input| self.0.evaluate(input).map(|result| result.to_value()));
        result.map_err(|error| error.in_pattern(P::TEXT))
    }
}

impl<P: JsonQueryPattern> fmt::Debug for JsonQuery<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("JsonQuery").field(&P::TEXT).finish()
    }
}
