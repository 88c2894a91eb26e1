//! Habits in `json_match!`.

use super::{ALLOW, Warnings};
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::syntax::json_match::tree::{Element, Expr, ExprKind, Segment, SegmentKind};
use crate::text::Diagnostic;

pub(crate) fn warnings(expr: &Expr, text: &str) -> Vec<Diagnostic> {
    let mut warnings = Warnings::new(text);
    warnings.selector(expr);
    warnings.list
}

impl Warnings<'_> {
    /// What stands where a path should be.
    fn selector(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Literal(Literal::String(name)) => {
                let message = format!("in JSONMatch {name:?} is a string, and selects nothing");
                self.warn(
                    expr.span,
                    &message,
                    &format!("a name takes single quotes: `'{name}'`"),
                    ALLOW,
                );
            }
            ExprKind::Literal(_) => {
                self.warn(
                    expr.span,
                    "a literal selects nothing",
                    "a name that is spelled like one takes single quotes",
                    ALLOW,
                );
            }
            ExprKind::Parameter(_) | ExprKind::Path(_) => self.path(expr),
        }
    }

    fn path(&mut self, expr: &Expr) {
        for (at, Segment { kind, span, descends }) in segments(expr).iter().enumerate() {
            match kind {
                SegmentKind::Name(_) if at > 0 && !descends && self.slice(*span) == "length" => {
                    let hint = "JSONMatch has no length: `inq!` has `len()`";
                    self.warn(
                        *span,
                        "`length` is read as the name of a member",
                        hint,
                        "write `'length'`",
                    );
                }
                SegmentKind::Subscript(elements) => elements.iter().for_each(|it| self.element(it)),
                _ => {}
            }
        }
    }

    fn element(&mut self, element: &Element) {
        match element {
            Element::Expr(Expr {
                kind: ExprKind::Literal(Literal::Int(_) | Literal::Float(_)),
                ..
            })
            | Element::Slice { .. } => {}
            Element::Expr(expr) => self.selector(expr),
            Element::Exists(path) => self.tested(path),
            Element::Compare(operator, a, b) => {
                if segments(a).is_empty() == segments(b).is_empty() {
                    self.quoted_name(if self.is_quoted_name(b) { b } else { a });
                }
                for side in [a, b] {
                    match &side.kind {
                        ExprKind::Literal(it)
                            if !operator.is_equality() && it.kinds() != Kinds::NUMBER =>
                        {
                            let hint = "in JSONMatch only numbers have an order; `inq!` compares strings too";
                            self.warn(a.span.to(b.span), "this never holds", hint, ALLOW);
                        }
                        _ => self.tested(side),
                    }
                }
            }
        }
    }

    fn is_quoted_name(&self, side: &Expr) -> bool {
        segments(side).len() == 1 && self.slice(side.span).starts_with('\'')
    }

    /// One of two paths that are compared.
    fn quoted_name(&mut self, side: &Expr) {
        if let [Segment { kind: SegmentKind::Name(name), span, .. }] = segments(side)
            && self.is_quoted_name(side)
        {
            let spelling = self.slice(*span);
            let message = format!("`{spelling}` is read as the name of a member");
            let hint = format!("a string takes double quotes: `{name:?}`");
            self.warn(*span, &message, &hint, &format!("write `@.{spelling}`"));
        }
    }

    /// A path that starts at the tested value.
    fn tested(&mut self, expr: &Expr) {
        let is_this = |segment: &&Segment| matches!(segment.kind, SegmentKind::This);
        let is_position = |element: &Element| match element {
            Element::Expr(expr) => segments(expr).is_empty(),
            other => matches!(other, Element::Slice { start: Some(_), .. }),
        };
        if let [first, _, ..] = segments(expr)
            && self.slice(first.span) == "$"
        {
            let hint = "JSONMatch cannot name the root here: `inq!` has `$root`";
            self.warn(first.span, "in square brackets `$` is the tested value", hint, "write `@`");
        }
        if let Some(Segment { kind: SegmentKind::Subscript(elements), span, descends: false }) =
            segments(expr).iter().find(|segment| !is_this(segment))
            && elements.iter().all(is_position)
        {
            let message = "this indexes the tested value, which is never an array";
            return self.warn(
                *span,
                message,
                "`inq!` has `$self` for an array, and `[a, b]` for a list",
                ALLOW,
            );
        }
        self.path(expr);
    }
}

fn segments(expr: &Expr) -> &[Segment] {
    if let ExprKind::Path(segments) = &expr.kind { segments } else { &[] }
}
