//! The strings that a document must have for a plan to match, as names or in values.

use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::lexicon::operator::Comparison;
use crate::plan::expr::{Expr, ExprKind, Gives};
use crate::plan::method::CONTAINS;
use crate::plan::path::{Op, Plan, Step};
use crate::text::Span;

pub struct Needle {
    /// A literal, or an argument that may be a string.
    pub text: Expr,
    pub fit: Fit,
    is_name: bool,
}

/// How much of a string in the document it is.
#[derive(Clone, Copy)]
pub enum Fit {
    Whole,
    Start,
    Part,
}

/// Those to try, with the one that is likely to be rarest first: each argument, and then the longest
/// value, or else the longest name.
pub(super) fn needles(plan: &Plan) -> Vec<Needle> {
    let mut all = Needles(Vec::new());
    all.steps(&plan.steps);
    let (mut chosen, mut best) = (Vec::new(), None::<((bool, usize), Needle)>);
    for needle in all.0 {
        match &*needle.text.kind {
            ExprKind::Input(_) => chosen.push(needle),
            ExprKind::Literal(Literal::String(text)) if !text.is_empty() => {
                let rank = (!needle.is_name, text.len());
                if best.as_ref().is_none_or(|best| rank >= best.0) {
                    best = Some((rank, needle));
                }
            }
            _ => {}
        }
    }
    chosen.truncate(3);
    chosen.extend(best.map(|best| best.1));
    chosen
}

/// To leave one out is always right, so each default here adds none.
struct Needles(Vec<Needle>);

impl Needles {
    /// For steps that must find something.
    fn steps(&mut self, steps: &[Step]) {
        for step in steps {
            match &step.op {
                Op::Member { name, .. } | Op::Search(name) => self.name(name),
                Op::Test(test) => self.test(test),
                _ => {}
            }
        }
    }

    /// For an expression that must hold.
    fn test(&mut self, test: &Expr) {
        match &*test.kind {
            ExprKind::All(operands) => operands.iter().for_each(|operand| self.test(operand)),
            ExprKind::Compare(operator, _, a, b) if *operator != Comparison::NotEqual => {
                for (value, given) in [(a, b), (b, a)] {
                    if matches!(*given.kind, ExprKind::Literal(_) | ExprKind::Input(_)) {
                        self.present(value);
                        self.within(value, given, operator.is_equality().then_some(Fit::Whole));
                    }
                }
            }
            // Every test is false of what is missing.
            ExprKind::Method(method, value, argument) if method.result == Kinds::BOOLEAN => {
                self.present(value);
                let fit = match method.name {
                    "starts_with" => Some(Fit::Start),
                    name => (name == "ends_with" || **method == CONTAINS).then_some(Fit::Part),
                };
                argument.iter().for_each(|given| self.within(value, given, fit));
            }
            _ => self.present(test),
        }
    }

    /// For a value that must not be missing.
    fn present(&mut self, value: &Expr) {
        match &*value.kind {
            ExprKind::Member(base, name, _) if base.is_in_document() => {
                self.present(base);
                self.name(name);
            }
            ExprKind::SubQuery(query) if query.gives != Gives::Count => self.steps(&query.steps),
            _ => {}
        }
    }

    fn within(&mut self, value: &Expr, given: &Expr, fit: Option<Fit>) {
        let fit = fit.filter(|_| value.is_in_document());
        self.0.extend(fit.map(|fit| Needle { text: given.clone(), fit, is_name: false }));
    }

    fn name(&mut self, name: &str) {
        let text = ExprKind::Literal(Literal::String(name.to_owned())).at(Span::default());
        self.0.push(Needle { text, fit: Fit::Whole, is_name: true });
    }
}
