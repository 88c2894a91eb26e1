//! What `run` accepts.

use std::borrow::Cow;
use std::io;

use serde_json::Value;

use super::{JsonQueryPattern, run, run_on_array};
use crate::document::Document;
use crate::error::{Error, ErrorKind, Result};
use crate::value::held::Held;
use crate::value::operand::Operand;

/// What a [`JsonQuery`](crate::JsonQuery) can run on. Only this crate implements it.
///
/// That is a reference to a [`Document`], or an iterator that counts as an array. Its items are references
/// to documents, `Value`s, or `Result`s of either. `Form` is always inferred: it only tells the two apart.
#[diagnostic::on_unimplemented(
    message = "a JSON Query cannot run on `{Self}`",
    label = "expected a reference to a document, such as `&serde_json::Value`, or what `find` gives",
    note = "for a `Value` write `&doc`; for a `&&Value` write `*doc`; for a `Box` or an `Arc` write `&*doc`",
    note = "for YAML, a struct or a `Map`, make a `Value` with `serde_json::to_value`"
)]
pub trait Input<Form> {
    /// Runs `program` on this.
    #[doc(hidden)]
    fn run(self, program: &dyn JsonQueryPattern) -> Result<Value>;
}

/// The form of a document.
pub enum One {}

/// The form of an iterator.
pub enum Many {}

#[doc(hidden)]
impl<D: Document> Input<One> for &D {
    fn run(self, program: &dyn JsonQueryPattern) -> Result<Value> {
        run(program, &Held::Doc(&Operand::Doc(self).json()))
    }
}

#[doc(hidden)]
impl<D: Document> Input<One> for &mut D {
    fn run(self, program: &dyn JsonQueryPattern) -> Result<Value> {
        <&D as Input<One>>::run(self, program)
    }
}

#[doc(hidden)]
impl<'a, I: Iterator<Item: Element<'a>>> Input<Many> for I {
    fn run(self, program: &dyn JsonQueryPattern) -> Result<Value> {
        run_on_array(program, self.map(Element::held))
    }
}

/// What either sort of `find` yields, or a `Result` of that.
pub trait Element<'a> {
    /// The value, borrowed if it can be.
    fn held(self) -> Result<Held<'a>>;
}

impl<'a, D: Document> Element<'a> for &'a D {
    fn held(self) -> Result<Held<'a>> {
        Ok(match self.as_json() {
            Some(Cow::Borrowed(value)) => Held::Doc(value),
            _ => Operand::Doc(self).to_value().into(),
        })
    }
}

impl Element<'static> for Value {
    fn held(self) -> Result<Held<'static>> {
        Ok(self.into())
    }
}

impl<'a, T: Element<'a>> Element<'a> for Result<T> {
    fn held(self) -> Result<Held<'a>> {
        self?.held()
    }
}

impl<'a, T: Element<'a>> Element<'a> for io::Result<T> {
    fn held(self) -> Result<Held<'a>> {
        self.map_err(Error::io)?.held()
    }
}

impl<'a, T: Element<'a>> Element<'a> for serde_json::Result<T> {
    fn held(self) -> Result<Held<'a>> {
        let convert = |error: serde_json::Error| match error.is_io() {
            true => Error::io(error.into()),
            false => Error::new(ErrorKind::Syntax, error.to_string()),
        };
        self.map_err(convert)?.held()
    }
}
