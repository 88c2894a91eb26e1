//! Regular expressions, compiled on first use.

use std::sync::OnceLock;

use regex::{Regex, RegexBuilder};

use super::operand::Operand;
use crate::document::Document;

/// A regex literal of a query, kept in a `static`.
pub struct LazyRegex {
    source: &'static str,
    compiled: OnceLock<Regex>,
}

impl LazyRegex {
    /// Takes a regex whose syntax and size the macro has checked.
    pub const fn new(source: &'static str) -> Self {
        LazyRegex { source, compiled: OnceLock::new() }
    }

    pub(crate) fn get(&self) -> &Regex {
        self.compiled.get_or_init(|| {
            let regex = RegexBuilder::new(self.source).size_limit(usize::MAX).build();
            regex.expect("the macro parsed this regex with the same parser")
        })
    }
}

impl<D: Document> Operand<'_, D> {
    /// `matches("regex")`.
    pub fn matches(self, regex: &LazyRegex) -> bool {
        self.text().is_some_and(|text| regex.get().is_match(&text))
    }
}
