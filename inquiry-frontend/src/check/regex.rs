//! Checks a regex with the parser that will compile it at run time.

use super::inputs::Uses;
#[cfg(feature = "regex")]
use crate::plan::inputs::Regex;
use crate::text::{Result, Span};

#[cfg(not(feature = "regex"))]
impl Uses {
    pub(super) fn regex(&mut self, _: &str, _: bool, span: Span) -> Result<()> {
        needs_feature(span)
    }

    pub(super) fn i_regexp(&mut self, _: &str, _: bool, span: Span) -> Result<String> {
        needs_feature(span).map(|()| String::new())
    }
}

/// Fails without the feature.
pub(super) fn needs_feature(span: Span) -> Result<()> {
    let (message, hint) = (
        "a regex needs the `regex` feature of inquiry-json",
        "add `features = [\"regex\"]` to the dependency",
    );
    if cfg!(feature = "regex") { Ok(()) } else { Err(span.error(message, hint)) }
}

#[cfg(feature = "regex")]
impl Uses {
    /// Checks a regex of a macro, which then cannot fail. One that arrives at run time is only weighed here, and
    /// is left to the runtime, which would have to read it again.
    pub(super) fn regex(&mut self, source: &str, has_groups: bool, span: Span) -> Result<()> {
        self.regexes.push(Regex { source: source.to_owned(), has_groups, span });
        if self.is_at_run_time {
            return self.weigh_regex(source, span);
        }
        inquiry_common::regex::parse(source)
            .map(drop)
            .map_err(|fault| span.error("invalid regex", fault))
    }

    /// Fails if the regexes that arrive at run time would take too long to read, with this one.
    pub(super) fn weigh_regex(&mut self, source: &str, span: Span) -> Result<()> {
        let spent = if self.is_at_run_time { self.allowance.spend(source) } else { Ok(()) };
        spent.map_err(|fault| span.error("this regex is too large", fault))
    }

    /// A checked regex in the syntax of Rust's, which with `whole` must match all of a text.
    pub(super) fn i_regexp(&mut self, source: &str, whole: bool, span: Span) -> Result<String> {
        let regex = inquiry_common::i_regexp::translate(source, whole)
            .map_err(|fault| span.error("this is not an I-Regexp (RFC 9485)", fault))?;
        self.regex(&regex, false, span).map(|()| regex)
    }
}
