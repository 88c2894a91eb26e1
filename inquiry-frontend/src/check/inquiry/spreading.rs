//! Whether a predicate or a transform sees an array, or each of its elements.

use super::Checker;
use crate::check::steps::Steps;
use crate::plan::expr::Facet;
use crate::plan::path::Op;
use crate::syntax::inquiry::tree::{Expr, ExprKind, Predicate, Test};
use crate::text::{Result, Span};

/// How far the predicates of the step that is being checked have come.
#[derive(Default)]
pub(super) struct Spreading {
    /// Where they spread, among the steps of the plan.
    at: Option<usize>,
    /// Whether `$key` has been used since.
    shares_key: bool,
}

impl Spreading {
    /// What `$key` reads here.
    pub(super) fn key(&mut self) -> Facet {
        self.shares_key = self.at.is_some();
        if self.shares_key { Facet::SharedKey } else { Facet::Key }
    }
}

impl Checker {
    /// Spreads for a predicate or a transform, unless there can be no array.
    pub(super) fn spread(&mut self, steps: &mut Steps, span: Span) {
        if !steps.is_spread {
            self.spreading().at = Some(steps.list.len());
            steps.spread(span);
        }
    }

    /// Ends a step, after its predicates and the transform.
    pub(super) fn end_step(&mut self, steps: &mut Steps) {
        if let Spreading { at: Some(at), shares_key: true } = std::mem::take(self.spreading()) {
            steps.list[at].op = Op::SharingSpread;
        }
    }

    fn spreading(&mut self) -> &mut Spreading {
        let level = self.level();
        &mut self.levels[level]
    }
}

impl Predicate {
    pub(super) fn tests_whole(&self) -> Result<bool> {
        match &self.test {
            Test::Expr(expr) => expr.tests_whole(),
            Test::SubQuery(_) => Ok(false),
        }
    }
}

impl Expr {
    /// Whether it uses `$self`, or `$key` with neither `$` nor `$i`.
    pub(super) fn tests_whole(&self) -> Result<bool> {
        match ["self", "", "key", "i"].map(|word| self.find_dollar(word)) {
            [Some(_), Some(value), ..] => Err(value.error(
                "`$` and `$self` cannot stand in one expression",
                "`$` is each element and `$self` the whole array: use one, or two predicates",
            )),
            [Some(_), ..] | [_, None, Some(_), None] => Ok(true),
            _ => Ok(false),
        }
    }

    fn find_dollar(&self, wanted: &str) -> Option<Span> {
        match &*self.kind {
            ExprKind::Dollar(1, word) if word == wanted => Some(self.span),
            kind => kind.children().into_iter().find_map(|child| child.find_dollar(wanted)),
        }
    }
}
