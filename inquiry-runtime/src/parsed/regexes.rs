//! The regexes that are written in a pattern. They are compiled with it, so that one which is too large is a
//! mistake in the pattern.

use std::cell::RefCell;
use std::collections::BTreeMap;

use inquiry_frontend::plan::expr::ExprKind;
use inquiry_frontend::plan::path::{Plan, any};
use inquiry_frontend::text::Result;
use regex::{Regex, RegexBuilder};

/// Each by its source.
pub(super) struct Regexes(BTreeMap<String, Regex>);

impl Regexes {
    /// The regexes of one pattern get equal shares of this many bytes, and of as many for their caches.
    const MAX_SIZE: usize = 32 << 20;

    pub(super) fn of(plan: &Plan) -> Result<Self> {
        let spans = RefCell::new(BTreeMap::new());
        any(&plan.steps, &|_| false, &|expr| {
            if let ExprKind::Matches(_, source) = &*expr.kind {
                spans.borrow_mut().insert(source.clone(), expr.span);
            }
            false
        });
        let share = Self::MAX_SIZE / spans.borrow().len().max(1);
        let compiled = spans.take().into_iter().map(|(source, span)| {
            match RegexBuilder::new(&source).size_limit(share).dfa_size_limit(share).build() {
                Ok(regex) => Ok((source, regex)),
                Err(_) => {
                    Err(span.error("this regex is too large", format!("it may take {share} bytes")))
                }
            }
        });
        compiled.collect::<Result<_>>().map(Regexes)
    }

    pub(super) fn finds(&self, source: &str, text: &str) -> bool {
        self.0[source].is_match(text)
    }
}
