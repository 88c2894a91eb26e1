//! Checks a regex with the parser that will compile it at run time, where it then cannot fail.

use crate::text::{Result, Span};

#[cfg(not(feature = "regex"))]
pub(super) fn check(_: &str, span: Span) -> Result<()> {
    Err(span.error(
        "a regex needs the `regex` feature of inquiry-json",
        "add `features = [\"regex\"]` to the dependency",
    ))
}

#[cfg(not(feature = "regex"))]
pub(super) fn i_regexp(_: &str, _: bool, span: Span) -> Result<String> {
    check("", span).map(|()| String::new())
}

/// A checked regex for the regex crate, which with `whole` must match all of a text.
#[cfg(feature = "regex")]
pub(super) fn i_regexp(source: &str, whole: bool, span: Span) -> Result<String> {
    let regex = inquiry_common::i_regexp::translate(source, whole)
        .map_err(|fault| span.error("this is not an I-Regexp (RFC 9485)", fault))?;
    check(&regex, span).map(|()| regex)
}

#[cfg(feature = "regex")]
pub(super) fn check(regex: &str, span: Span) -> Result<()> {
    use regex_syntax::Error;

    /// Roughly the states of the automaton, and so a bound of some tens of megabytes.
    const MAX_SIZE: usize = 1_000_000;

    let fault = match regex_syntax::parse(regex) {
        Ok(hir) if size(&hir) <= MAX_SIZE => return Ok(()),
        Ok(_) => "it is too large once its repetitions are written out".to_owned(),
        Err(Error::Parse(error)) => error.kind().to_string(),
        Err(Error::Translate(error)) => error.kind().to_string(),
        Err(error) => error.to_string(),
    };
    Err(span.error("invalid regex", fault))
}

#[cfg(feature = "regex")]
fn size(hir: &regex_syntax::hir::Hir) -> usize {
    use regex_syntax::hir::{Class, HirKind};

    let inner = match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 0,
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => class.ranges().len(),
        HirKind::Class(Class::Bytes(class)) => class.ranges().len(),
        HirKind::Capture(capture) => size(&capture.sub),
        HirKind::Repetition(repeat) => {
            size(&repeat.sub).saturating_mul(repeat.max.unwrap_or(repeat.min).max(1) as usize)
        }
        HirKind::Concat(parts) | HirKind::Alternation(parts) => {
            parts.iter().map(size).fold(0, usize::saturating_add)
        }
    };
    inner.saturating_add(1)
}
