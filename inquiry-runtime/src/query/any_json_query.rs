//! A JSON Query that arrives at run time.

use std::fmt;
use std::io::Read;
use std::str::FromStr;
use std::sync::Arc;

use serde::de::{self, Deserialize, Deserializer};
use serde_json::Value;

use super::json_query::named;
use crate::bytes::pipeline;
use crate::bytes::text::Text;
use crate::error::{Error, Result};
use crate::parsed::pipeline::ParsedPipeline;
use crate::pipeline::JsonQueryPattern;
use crate::pipeline::input::Input;

/// A JSON Query that is known only at run time. It gives what a [`JsonQuery`](crate::JsonQuery) gives, and fails
/// as that does. It needs the feature `parse`, and is `Send` and `Sync`.
///
/// ```
/// let total: inquiry::AnyJsonQuery = ".orders | map(.total) | sum()".parse()?;
/// assert_eq!(total.scan(r#"{"orders": [{"total": 40}, {"total": 2}]}"#)?, 42);
/// # Ok::<(), inquiry::Error>(())
/// ```
#[derive(Clone)]
#[must_use = "a query does nothing until it is run"]
pub struct AnyJsonQuery(Arc<ParsedPipeline>);

impl AnyJsonQuery {
    /// Reads a query in the text form of the language.
    ///
    /// # Errors
    ///
    /// [`Pattern`](crate::ErrorKind::Pattern) for any mistake that the macro would report, and for a query that
    /// has parameters or calls one.
    pub fn parse(query: &str) -> Result<Self> {
        AnyJsonQuery::parse_with(query, &[])
    }

    /// Like [`parse`](Self::parse), with a value for each of `$1`, `$2` and so on. An argument is only ever data.
    pub fn parse_with(query: &str, arguments: &[Value]) -> Result<Self> {
        Ok(AnyJsonQuery(ParsedPipeline::new(query, arguments)?.into()))
    }

    /// Runs the pipeline on a document, or on an iterator of values.
    pub fn run<Form>(&self, input: impl Input<Form>) -> Result<Value> {
        named(&*self.0, input.run(&*self.0))
    }

    /// Runs it on one JSON text, and builds only what it reads.
    pub fn scan(&self, json: &(impl AsRef<[u8]> + ?Sized)) -> Result<Value> {
        named(&*self.0, pipeline::scan(&*self.0, &Text::new(json.as_ref())))
    }

    /// Runs it on JSON Lines, with the array of the lines as its input.
    pub fn lines(&self, mut reader: impl Read) -> Result<Value> {
        named(&*self.0, pipeline::lines(&*self.0, &mut reader))
    }

    /// What is valid in the query, but looks like a slip.
    #[must_use]
    pub fn warnings(&self) -> &[Error] {
        &self.0.warnings
    }
}

impl FromStr for AnyJsonQuery {
    type Err = Error;

    fn from_str(query: &str) -> Result<Self> {
        AnyJsonQuery::parse(query)
    }
}

/// Parses a string.
impl<'de> Deserialize<'de> for AnyJsonQuery {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}

impl fmt::Debug for AnyJsonQuery {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyJsonQuery").field(&self.0.outline().text).finish()
    }
}
