//! Where in a query a function stands, and the checks that fail there.

use std::borrow::Cow;

use crate::document::Scalar;
use crate::document::number::Number;
use crate::error::{Error, ErrorKind, Position, Result};
use crate::value::excerpt::excerpt;
use crate::value::operand::Operand;

/// A function's name, the query, and where in that the function is written.
pub struct Site<'q>(pub &'q str, pub &'q str, pub usize, pub usize);

impl Site<'_> {
    #[cold]
    #[inline]
    pub(crate) fn wanted(&self, wanted: &str, found: Operand<'_>) -> Error {
        let &Site(name, query, start, end) = self;
        // An operator goes by its sign.
        let function =
            if query[start..].starts_with(char::is_alphabetic) { name } else { &query[start..end] };
        let site @ Position { line, column } = Position::START.after(&query[..start]);
        let line = if line > 1 { format!("line {line}, ") } else { String::new() };
        let found = excerpt(found);
        let message =
            format!("`{function}` at {line}column {column} wanted {wanted}, found {found}");
        Error::new(ErrorKind::WrongType, message).at_site(site)
    }

    #[inline]
    pub(crate) fn number(&self, value: Operand<'_>) -> Result<Number> {
        value.number().ok_or_else(|| self.wanted("a number", value))
    }

    /// A count or a position: a number without its fraction.
    #[inline]
    pub(crate) fn whole(&self, value: Operand<'_>) -> Result<i64> {
        Ok(self.number(value)?.as_f64() as i64)
    }

    #[inline]
    pub(crate) fn text<'v>(&self, value: Operand<'v>) -> Result<Cow<'v, str>> {
        value.text().ok_or_else(|| self.wanted("a string", value))
    }

    /// A scalar as text. An array or an object has none.
    #[inline]
    pub(crate) fn spelling<'v>(&self, value: Operand<'v>) -> Result<Cow<'v, str>> {
        match value.scalar() {
            Some(Scalar::String(text)) => Ok(text),
            Some(Scalar::Number(number)) => Ok(number.to_string().into()),
            Some(Scalar::Bool(value)) => Ok(if value { "true" } else { "false" }.into()),
            Some(Scalar::Null) => Ok("null".into()),
            None => Err(self.wanted("a string, a number, a boolean or null", value)),
        }
    }
}
