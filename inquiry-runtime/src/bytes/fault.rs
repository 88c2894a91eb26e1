//! What is wrong with a text, and how to say it.

use super::grammar::MAX_DEPTH;
use crate::error::{Error, ErrorKind};

/// A syntax error. One at the very end of a text may only mean that more is to come.
#[derive(Clone, Copy)]
pub(crate) struct Fault {
    pub(super) at: usize,
    pub(super) cause: Cause,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(usize)]
pub(super) enum Cause {
    ExpectedValue,
    ExpectedName,
    ExpectedColon,
    ExpectedCommaOrBrace,
    ExpectedCommaOrBracket,
    ExpectedDigit,
    ExpectedEnd,
    ExpectedSeparation,
    TrailingComma,
    Misspelt,
    LeadingZero,
    OutOfRange,
    InString,
    BadEscape,
    HalfSurrogate,
    TooDeep,
}

impl Cause {
    #[cold]
    pub(super) fn at(self, at: usize) -> Fault {
        Fault { at, cause: self }
    }

    pub(super) fn expected_separator(closer: u8) -> Cause {
        if closer == b']' { Cause::ExpectedCommaOrBracket } else { Cause::ExpectedCommaOrBrace }
    }

    /// The error, given the character at the fault, or `None` at the end of `what` is read.
    pub(super) fn error(self, found: Option<char>, what: &str) -> Error {
        let kind = if self == Cause::TooDeep { ErrorKind::TooDeep } else { ErrorKind::Syntax };
        Error::new(kind, self.message(found, what))
    }

    fn message(self, found: Option<char>, what: &str) -> String {
        let expected = match (self, found) {
            (Cause::ExpectedValue, _) => "a value",
            (Cause::ExpectedName, _) => "a name in double quotes",
            (Cause::ExpectedColon, _) => "`:`",
            (Cause::ExpectedCommaOrBrace, _) => "`,` or `}`",
            (Cause::ExpectedCommaOrBracket, _) => "`,` or `]`",
            (Cause::ExpectedDigit, _) => "a digit",
            (Cause::ExpectedSeparation, _) => "white space before the next text",
            (Cause::Misspelt, _) => "the rest of `true`, `false` or `null`",
            (Cause::InString | Cause::BadEscape | Cause::HalfSurrogate, None) => {
                "the rest of a string"
            }
            (Cause::ExpectedEnd, Some('{' | '[' | '"' | '-' | '0'..='9' | 't' | 'f' | 'n')) => {
                return "trailing characters: a second JSON text starts here; read JSON Lines with `lines`, and other texts in a row with `stream`".into();
            }
            (Cause::ExpectedEnd, _) => "the end of the text",
            (Cause::TrailingComma, _) => return "JSON does not allow a trailing comma; `inquiry::strip_comments` takes it out".into(),
            (Cause::LeadingZero, _) => return "a number cannot have a leading zero".into(),
            (Cause::OutOfRange, _) => return "the number is out of range".into(),
            (Cause::InString, Some(found)) => {
                return format!(
                    "a string cannot hold the control character {found:?}; is its closing quote missing?"
                );
            }
            (Cause::BadEscape, Some(found)) => {
                return format!("invalid escape: {found:?} cannot stand here");
            }
            (Cause::HalfSurrogate, _) => return "invalid escape: half of a surrogate pair".into(),
            (Cause::TooDeep, _) => {
                return format!("the text nests deeper than the limit of {MAX_DEPTH}");
            }
        };
        let Some(found) = found else {
            return format!("expected {expected}, found the end of the {what}");
        };
        let hint = match found {
            '/' => "; JSON does not allow comments, and `inquiry::strip_comments` takes them out",
            '#' => "; JSON does not allow comments",
            '\'' | '“' | '”' => "; JSON strings take straight double quotes",
            'N' | 'I' | 'T' | 'F' if self == Cause::ExpectedValue => {
                "; JSON has `true`, `false` and `null` in lower case, and no NaN or Infinity"
            }
            'I' | 'N' | 'i' | 'n' if self == Cause::ExpectedDigit => {
                "; JSON has no NaN or Infinity"
            }
            '\u{1e}' => "; this starts a record of RFC 7464, so read the input with `lines`",
            '\u{1f}' if self == Cause::ExpectedValue => {
                "; gzip data starts like this, so decompress it first"
            }
            '`' => "; remove the Markdown fence around the JSON",
            '\0' => "; the text must be UTF-8 or UTF-16",
            _ => "",
        };
        format!("expected {expected}, found {found:?}{hint}")
    }
}
