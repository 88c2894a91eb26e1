//! An [`AnyQuery`] from a pattern that arrives at run time.

use std::str::FromStr;

use inquiry_common::program::Dialect;
use serde::de::{self, Deserialize, Deserializer};
use serde_json::Value;

use super::any::{AnyQuery, Holder};
use crate::error::{Error, ErrorKind, Result, WIDTH, quoted};
use crate::parsed::Parsed;

/// The language of a pattern, for [`AnyQuery::parse`]. It needs the feature `parse`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// That of `inq!`.
    Inquiry,
    /// RFC 9535, that of `json_path!`.
    JsonPath,
    /// That of `json_match!`.
    JsonMatch,
}

/// Takes the name of its macro: `inq`, `json_path` or `json_match`.
impl FromStr for Language {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        match name {
            "inq" => Ok(Language::Inquiry),
            "json_path" => Ok(Language::JsonPath),
            "json_match" => Ok(Language::JsonMatch),
            _ => {
                let message =
                    format!("{} is not `inq`, `json_path` or `json_match`", quoted(name, WIDTH));
                Err(Error::new(ErrorKind::Pattern, message))
            }
        }
    }
}

/// These need the feature `parse`.
impl AnyQuery<'static> {
    /// A query from a pattern that is known only at run time. It has the results, paths, edits and errors that
    /// the macro of its language would give.
    ///
    /// # Errors
    ///
    /// [`Pattern`](crate::ErrorKind::Pattern) for any mistake that the macro would report, and for a pattern
    /// that names a Rust variable, calls a Rust function, ends in `>{…}` or has parameters.
    ///
    /// ```
    /// use inquiry::{AnyQuery, Language};
    ///
    /// let doc = serde_json::json!({"users": [{"name": "Ada", "age": 36}]});
    /// let query = AnyQuery::parse(Language::Inquiry, "users<$.age > 30>/name")?;
    /// assert_eq!(query.get(&doc), Some("Ada"));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn parse(language: Language, pattern: &str) -> Result<Self> {
        AnyQuery::parse_with(language, pattern, &[])
    }

    /// Like [`parse`](Self::parse), with a value for each of `$1`, `$2` and so on. An argument is only ever
    /// data, so this is the way to pass on what a stranger typed.
    ///
    /// ```
    /// # use inquiry::{AnyQuery, Language};
    /// # use serde_json::json;
    /// let query = AnyQuery::parse_with(Language::JsonPath, "$[?@.id == $1].name", &[json!(7)])?;
    /// assert_eq!(query.get(&json!([{"id": 7, "name": "Ada"}])), Some("Ada"));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn parse_with(language: Language, pattern: &str, arguments: &[Value]) -> Result<Self> {
        let dialect = match language {
            Language::Inquiry => Dialect::Inquiry,
            Language::JsonPath => Dialect::JsonPath,
            Language::JsonMatch => Dialect::JsonMatch,
        };
        Ok(AnyQuery(Holder::Parsed(Parsed::new(dialect, pattern, arguments)?.into())))
    }
}

impl AnyQuery<'_> {
    /// What is valid in a parsed pattern, but looks like a slip. A macro gives the same warnings at build time,
    /// so a compiled query has none. It needs the feature `parse`.
    ///
    /// ```
    /// # use inquiry::{AnyQuery, Language};
    /// let query = AnyQuery::parse(Language::Inquiry, "user.name")?;
    /// assert!(query.warnings()[0].to_string().contains("user/name"));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    #[must_use]
    pub fn warnings(&self) -> &[Error] {
        if let Holder::Parsed(parsed) = &self.0 { &parsed.warnings } else { &[] }
    }
}

/// Parses JSONPath. It needs the feature `parse`.
impl FromStr for AnyQuery<'static> {
    type Err = Error;

    fn from_str(pattern: &str) -> Result<Self> {
        AnyQuery::parse(Language::JsonPath, pattern)
    }
}

/// Parses a string as JSONPath. It needs the feature `parse`.
impl<'de> Deserialize<'de> for AnyQuery<'_> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse::<AnyQuery<'static>>().map_err(de::Error::custom)
    }
}
