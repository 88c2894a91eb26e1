//! Habits in `json_path!`.

use super::{ALLOW, Warnings};
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::syntax::json_path::tree::{Expr, ExprKind, Segment, SelectorKind};
use crate::text::Diagnostic;

pub(crate) fn warnings(segments: &[Segment], text: &str) -> Vec<Diagnostic> {
    let mut warnings = Warnings::new(text);
    warnings.json_path(segments, None);
    warnings.list
}

impl Warnings<'_> {
    /// In a filter, `start` is the offset of the query.
    fn json_path(&mut self, segments: &[Segment], start: Option<usize>) {
        if let Some(last @ Segment { descends: false, is_shorthand: true, .. }) = segments.last()
            && self.slice(last.span) == ".length"
        {
            let before = &self.text[start.unwrap_or(0)..last.span.start];
            let hint = match start {
                Some(_) => format!("write `length({before})`"),
                None => format!(
                    "`length(…)` works only in a filter; count the matches of `{before}[*]`"
                ),
            };
            self.warn(
                last.selectors[0].span,
                "`length` is read as the name of a member",
                &hint,
                "write `['length']`",
            );
        }
        for segment in segments {
            for selector in &segment.selectors {
                match &selector.kind {
                    SelectorKind::Filter(test) => self.filter(test),
                    SelectorKind::Slice([_, _, Some(step)]) if self.slice(step.span) == "0" => self
                        .warn(
                            step.span,
                            "a step of 0 selects nothing",
                            "leave it out for a step of 1",
                            ALLOW,
                        ),
                    _ => {}
                }
            }
        }
    }

    fn filter(&mut self, expr: &Expr) {
        match &*expr.kind {
            ExprKind::Literal(_) | ExprKind::Parameter(_) => {}
            ExprKind::Query { segments, .. } => self.json_path(segments, Some(expr.span.start)),
            ExprKind::Group(inner) | ExprKind::Not(inner) => self.filter(inner),
            ExprKind::All(operands) | ExprKind::Any(operands) => {
                operands.iter().for_each(|it| self.filter(it))
            }
            ExprKind::Compare(_, a, b) => {
                if !kinds(a).meets(kinds(b)) {
                    let message = format!("this compares {} with {}", kinds(a), kinds(b));
                    self.warn(expr.span, &message, "a comparison never converts", ALLOW);
                }
                [a, b].into_iter().for_each(|side| self.filter(side));
            }
            ExprKind::Call(_, _, arguments) => {
                if let [text, source] = &arguments[..] {
                    if !(kinds(text) & kinds(source)).meets(Kinds::STRING) {
                        self.warn(
                            expr.span,
                            "this never holds",
                            "both arguments must be strings",
                            ALLOW,
                        );
                    } else if let ExprKind::Literal(Literal::String(regex)) = &*source.kind {
                        self.regex(regex, source.span);
                    }
                }
                arguments.iter().for_each(|argument| self.filter(argument));
            }
        }
    }
}

/// The types that a value can have, whatever the document.
fn kinds(expr: &Expr) -> Kinds {
    match &*expr.kind {
        ExprKind::Literal(literal) => literal.kinds(),
        ExprKind::Call(name, ..) if name != "value" => Kinds::NUMBER,
        _ => Kinds::ANY,
    }
}
