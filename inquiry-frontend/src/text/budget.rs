//! The limits on the size of a pattern, since rustc's time grows faster than that of a function.

use super::{Result, Span};

#[derive(Clone, Default)]
pub(crate) struct Budget {
    spent: usize,
}

/// What is counted, how many are allowed, and what to do about more.
pub(crate) struct Limit(&'static str, usize, &'static str);

/// Steps and predicates, or in JSON Query stages, functions, arrays and objects.
pub(crate) const STEPS: Limit = Limit("steps", 1024, "");
/// The parts of expressions other than literals.
pub(crate) const TERMS: Limit =
    Limit("terms and operations", 2048, "; a long list can be a parameter");

impl Budget {
    pub(crate) fn spend(&mut self, Limit(what, most, advice): Limit, span: Span) -> Result<()> {
        self.spent += 1;
        let hint = || format!("the limit is {most}{advice}");
        if self.spent <= most {
            Ok(())
        } else {
            Err(span.error(format!("the pattern has too many {what}"), hint()))
        }
    }
}
