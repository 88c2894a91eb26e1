//! A list of steps under construction.

use crate::plan::path::{Op, Step};
use crate::text::Span;

pub(super) struct Steps {
    pub(super) list: Vec<Step>,
    /// Whether the nodes so far are known not to be arrays.
    pub(super) is_spread: bool,
}

impl Steps {
    pub(super) fn push(&mut self, op: Op, span: Span) {
        self.is_spread = match op {
            Op::Spread | Op::NotArray => true,
            Op::Test(_) => self.is_spread,
            _ => false,
        };
        self.list.push(op.at(span));
    }

    /// Spreads arrays, if there can be any.
    pub(super) fn spread(&mut self, span: Span) {
        if !self.is_spread {
            self.push(Op::Spread, span);
        }
    }
}
