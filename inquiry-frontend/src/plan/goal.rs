//! What each step asks of a node, for the error about a pattern that finds nothing.

use super::expr::Expr;
use super::path::{Op, Step};
use super::star;

/// As in the runtime, except that a key is still to be worked out.
pub enum Goal<'p> {
    Element,
    BeforeStar(String),
    Member(&'p str),
    Search(&'p str),
    Key(&'p Expr),
    Test(&'p str),
    Other(&'p str),
}

impl<'p> Goal<'p> {
    /// That of `steps[0]` in the pattern `text`, unless every node passes that step.
    pub fn of(steps: &'p [Step], text: &'p str) -> Option<Self> {
        if let Some(pattern) = star::for_elements(steps, text) {
            return Some(Goal::BeforeStar(pattern));
        }
        let Step { op, span } = steps.first()?;
        Some(match op {
            Op::Descend | Op::Distinct => return None,
            Op::Spread | Op::SharingSpread | Op::SpreadingDescent => Goal::Element,
            // It tells of its key once it has worked that out.
            Op::Computed { spreads, .. } => spreads.then_some(Goal::Element)?,
            Op::Member { name, .. } => Goal::Member(name),
            Op::Search(name) => Goal::Search(name),
            Op::ElementAt { index, .. } => Goal::Key(index),
            Op::Test(_) => Goal::Test(&text[span.start..span.end]),
            // Here the default is right for any step.
            _ => Goal::Other(&text[span.start..span.end]),
        })
    }
}
