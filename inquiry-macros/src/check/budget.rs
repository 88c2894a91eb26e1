//! A limit on the size of expressions, since rustc's time grows faster than that of a function.

use crate::text::{Result, Span};

const MAX_OPERATIONS: usize = 2048;

#[derive(Default)]
pub(super) struct Budget {
    spent: usize,
}

impl Budget {
    /// Counts a part of an expression other than a literal.
    pub(super) fn spend(&mut self, span: Span) -> Result<()> {
        self.spent += 1;
        if self.spent <= MAX_OPERATIONS {
            return Ok(());
        }
        let hint = format!("the limit is {MAX_OPERATIONS}; a long list can be a parameter");
        Err(span.error("the pattern has too many terms and operations", hint))
    }
}
