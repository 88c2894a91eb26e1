//! Comparisons that can never hold.

use inquiry_frontend::collections::Set;
use inquiry_frontend::lexicon::kinds::Kinds;
use inquiry_frontend::lexicon::literal::Literal;
use inquiry_frontend::plan::inputs::Input;
use inquiry_frontend::text::suggest::{did_you_mean, some_of};
use inquiry_frontend::text::{Result, Span};
use serde_json::Value;

use super::checker::Checker;

/// What is known of one side of a comparison.
pub(super) enum Side<'e> {
    Shapes(Set),
    Literal(&'e Literal, Span),
    Input(Input),
    Other(Kinds),
}

impl Side<'_> {
    pub(super) fn is_null(&self) -> bool {
        matches!(self, Side::Literal(Literal::Null, _))
    }
}

impl Checker<'_> {
    pub(super) fn comparison(
        &mut self,
        a: &Side<'_>,
        b: &Side<'_>,
        is_equality: bool,
        span: Span,
    ) -> Result<()> {
        let [left, right] = [a, b].map(|side| match side {
            Side::Shapes(shapes) => self.kinds(shapes),
            Side::Literal(literal, _) => literal.kinds(),
            Side::Input(_) => Kinds::ANY,
            Side::Other(kinds) => *kinds,
        });
        // A sample cannot show that a member is never `null`.
        let may_be_null = !self.file.is_schema && (left == Kinds::NULL || right == Kinds::NULL);
        if !left.meets(right) && !may_be_null {
            let has_digits = |text: &Side<'_>, kinds: Kinds, other: Kinds| {
                matches!(text, Side::Shapes(_))
                    && kinds.meets(Kinds::STRING)
                    && other.meets(Kinds::NUMBER)
            };
            let mut hint = "these types never meet".to_owned();
            if has_digits(a, left, right) || has_digits(b, right, left) {
                hint += "; in `inq!`, `.to_number()` reads a number from a string";
            }
            return Err(self.error(span, &format!("this compares {left} with {right}"), hint));
        }
        for (side, other, kinds) in [(a, b, right), (b, a, left)] {
            match (side, other) {
                (Side::Input(input), Side::Shapes(_)) => self.compared.push((*input, kinds)),
                (Side::Literal(literal, span), Side::Shapes(shapes)) if is_equality => {
                    self.listed(literal, shapes, *span)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Checks that `literal` is in the `enum`, if all the shapes have one.
    fn listed(&mut self, literal: &Literal, shapes: &Set, span: Span) -> Result<()> {
        let (mut values, mut is_free) = (Vec::new(), *literal == Literal::Null);
        for (_, shape) in self.leaning(false, |this| this.of_kind(shapes, literal.kinds())) {
            is_free |= !shape.listed.meets(literal.kinds());
            values.extend_from_slice(&shape.values);
        }
        if is_free || values.iter().any(|value| is_same(literal, value)) {
            return Ok(());
        }
        let spellings: Vec<_> = values.iter().map(|value| value.to_string()).collect();
        let nearest = match literal {
            Literal::String(text) => {
                did_you_mean(text, values.iter().filter_map(|value| value.as_str()))
            }
            _ => None,
        };
        let hint = nearest.unwrap_or_else(|| {
            format!("there are {}", some_of(spellings.iter().map(String::as_str)))
        });
        Err(self.error(span, "this value is not in the `enum`", hint))
    }
}

fn is_same(literal: &Literal, value: &Value) -> bool {
    match literal {
        Literal::Null => value.is_null(),
        Literal::Bool(flag) => value == flag,
        Literal::Int(int) => value.as_f64() == Some(*int as f64),
        Literal::Float(float) => value.as_f64() == Some(*float),
        Literal::String(text) => value == text,
    }
}
