//! The type that `json_query!` gives.

use std::fmt;
use std::io::Read;

use serde_json::Value;

use crate::bytes::pipeline;
use crate::bytes::text::Text;
use crate::error::Result;
use crate::pipeline::JsonQueryPattern;
use crate::pipeline::input::Input;

/// A compiled JSON Query pipeline with its arguments.
///
/// It is as large as its arguments, and is `Copy`, `Send` and `Sync` when they are. `P` is a type
/// that the macro generates: write `impl JsonQueryPattern` for it.
#[derive(Clone, Copy)]
#[must_use = "a query does nothing until it is run"]
pub struct JsonQuery<P>(P);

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
    /// An iterator is read only as far as the query needs, and its items may be `Result`s, with an
    /// error of this crate, of serde_json or of `std::io`.
    ///
    /// # Errors
    ///
    /// [`WrongType`](crate::ErrorKind::WrongType) if a function meets a value that it cannot use,
    /// or the first error among the items.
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
        named(&self.0, input.run(&self.0))
    }

    /// What [`run`](Self::run) gives for one parsed JSON text, building only what the query reads.
    ///
    /// # Errors
    ///
    /// If any part of the text is not JSON, or as for `run`.
    ///
    /// ```
    /// # use inquiry::json_query;
    /// let reply = r#"{"items": [{"price": 2}, {"price": 5}]}"#;
    /// assert_eq!(json_query!(".items | map(.price) | sum()").scan(reply)?, 7);
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn scan(self, json: &(impl AsRef<[u8]> + ?Sized)) -> Result<Value> {
        named(&self.0, pipeline::scan(&self.0, &Text::new(json.as_ref())))
    }

    /// The same for JSON Lines, with the array of the lines as the input. Stages that take one element
    /// at a time, and totals by group, keep only their result.
    ///
    /// # Errors
    ///
    /// At the first line that is not JSON or is longer than 256 MiB, if the reader fails, or as for
    /// `run`. To skip bad lines, give `run` what [`Query::lines`](crate::Query::lines) yields.
    ///
    /// ```
    /// # use inquiry::json_query;
    /// let log = "{\"url\": \"/\", \"ms\": 3}\n{\"url\": \"/\", \"ms\": 4}\n";
    /// let totals = json_query!("groupBy(.url) | mapValues(map(.ms) | sum())").lines(log.as_bytes())?;
    /// assert_eq!(totals["/"], 7);
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn lines(self, mut reader: impl Read) -> Result<Value> {
        named(&self.0, pipeline::lines(&self.0, &mut reader))
    }
}

/// Gives an error the text of its query.
pub(super) fn named(query: &dyn JsonQueryPattern, outcome: Result<Value>) -> Result<Value> {
    outcome.map_err(|error| error.in_pattern(query.outline().text.to_owned()))
}

impl<P: JsonQueryPattern> fmt::Debug for JsonQuery<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("JsonQuery").field(&self.0.outline().text).finish()
    }
}
