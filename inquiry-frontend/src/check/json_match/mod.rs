//! Lowers a JSONMatch expression into the plan of a path.

mod repeats;

use inquiry_common::program::Dialect;

use super::inputs::Uses;
use super::steps::Steps;
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::lexicon::operator::Comparison;
use crate::plan::expr::{Expr, ExprKind, Facet, Rules};
use crate::plan::inputs::Input;
use crate::plan::path::{Op, Plan};
use crate::syntax::json_match::tree::{self, Element, ExprKind as Syntax, Segment, SegmentKind};
use crate::text::{Result, Span};

#[derive(Default)]
struct Checker {
    uses: Uses,
    /// How many tests enclose what is being checked. Only level 0 reports empty places.
    level: usize,
}

pub(crate) fn check(expr: tree::Expr) -> Result<Plan> {
    let mut checker = Checker::default();
    let mut steps = Steps { list: Vec::new(), is_spread: false };
    match expr.kind {
        Syntax::Path(segments) => checker.path(&mut steps, segments)?,
        Syntax::Literal(_) => select_nothing(&mut steps, expr.span),
        Syntax::Parameter(_) => {
            return Err(expr.span.error("a parameter is not a path", "write `[$1]` for an index"));
        }
    }
    repeats::drop_repeats(&mut steps.list);
    let inputs = checker.uses.finish()?;
    Ok(Plan { steps: steps.list, transform: None, inputs, dialect: Dialect::JsonMatch })
}

impl Checker {
    fn path(&mut self, steps: &mut Steps, segments: Vec<Segment>) -> Result<()> {
        for Segment { descends, kind, span } in segments {
            if descends {
                steps.push(Op::Descend, span);
            }
            match kind {
                SegmentKind::This => {}
                SegmentKind::Wildcard => steps.push(Op::Children, span),
                SegmentKind::Name(name) => {
                    steps.spread(span);
                    steps.push(Op::Member { name, creates: self.level == 0 }, span);
                }
                SegmentKind::Subscript(elements) => self.subscript(steps, elements, span)?,
            }
        }
        Ok(())
    }

    fn subscript(&mut self, steps: &mut Steps, elements: Vec<Element>, span: Span) -> Result<()> {
        let elements = match <[Element; 1]>::try_from(elements) {
            Ok([only]) => return self.element(steps, only),
            Err(elements) => elements,
        };
        let mut branches = Vec::new();
        for element in elements {
            let mut branch = Steps { list: Vec::new(), is_spread: steps.is_spread };
            self.element(&mut branch, element)?;
            branches.push(branch.list);
        }
        steps.push(Op::Union(branches), span);
        Ok(())
    }

    fn element(&mut self, steps: &mut Steps, element: Element) -> Result<()> {
        let creates = self.level == 0;
        match element {
            Element::Expr(expr) => match expr.kind {
                Syntax::Path(segments) => self.path(steps, segments)?,
                Syntax::Literal(Literal::Int(_) | Literal::Float(_)) => {
                    let index = index(&expr)?;
                    steps.push(Op::Element { index, spelling: None, creates }, expr.span);
                }
                Syntax::Literal(_) => select_nothing(steps, expr.span),
                Syntax::Parameter(_) => {
                    let (span, index) = (expr.span, self.value(expr, Kinds::NUMBER)?);
                    steps.push(Op::ElementAt { index, creates }, span);
                }
            },
            Element::Slice { start: None, end: None, span } => steps.push(Op::Children, span),
            Element::Slice { start, end, span } => {
                let start = start.as_ref().map_or(Ok(0), index)?;
                let end = end.as_ref().map_or(Ok(i64::MAX), index)?;
                steps.push(Op::Slice { start, end, spelling: None }, span);
            }
            Element::Exists(path) => {
                let span = path.span;
                steps.spread(span);
                steps.push(Op::Test(self.value(path, Kinds::ANY)?.exists()), span);
            }
            Element::Compare(operator, a, b) => self.comparison(steps, operator, a, b)?,
        }
        Ok(())
    }

    fn comparison(
        &mut self,
        steps: &mut Steps,
        operator: Comparison,
        a: tree::Expr,
        b: tree::Expr,
    ) -> Result<()> {
        let span = a.span.to(b.span);
        let (a_is_key, b_is_key) = (is_key(&a), is_key(&b));
        let wanted = if operator.is_equality() { Kinds::ANY } else { Kinds::NUMBER };
        let (a, b) = (self.value(a, wanted)?, self.value(b, wanted)?);
        let key = [(a_is_key, &b), (b_is_key, &a)].into_iter().find(|(is_key, other)| {
            *is_key
                && operator == Comparison::Equal
                && other.is_at_hand()
                && other.kinds().meets(Kinds::STRING)
        });
        let key = key.map(|(_, key)| key.clone()).filter(|_| !steps.is_spread);
        let mut test = ExprKind::Compare(operator, Rules::JsonMatch, a, b).at(span);
        match key {
            Some(key) => {
                // The place of a missing `_key` passes too, for `entries`.
                let is_empty =
                    ExprKind::Tested(self.level, Facet::Value).at(span).exists().negated();
                test = ExprKind::Any(vec![is_empty, test]).at(span);
                steps.push(Op::Keyed(key), span);
            }
            None => steps.spread(span),
        }
        steps.push(Op::Test(test), span);
        Ok(())
    }

    /// One side of a comparison. A path stands for the first value that it finds.
    fn value(&mut self, expr: tree::Expr, wanted: Kinds) -> Result<Expr> {
        let kind = match expr.kind {
            Syntax::Literal(literal) => ExprKind::Literal(literal),
            Syntax::Parameter(number) => {
                let input = Input::Parameter(self.uses.value(number, expr.span)?);
                self.uses.want(input, wanted);
                ExprKind::Input(input)
            }
            Syntax::Path(segments) => {
                let mut steps = Steps { list: Vec::new(), is_spread: true };
                self.level += 1;
                self.path(&mut steps, segments)?;
                self.level -= 1;
                ExprKind::first(steps.list)
            }
        };
        Ok(kind.at(expr.span))
    }
}

/// The grammar allows a literal where a path should be.
fn select_nothing(steps: &mut Steps, span: Span) {
    steps.push(Op::Test(ExprKind::Literal(Literal::Bool(false)).at(span)), span);
}

fn is_key(expr: &tree::Expr) -> bool {
    let Syntax::Path(segments) = &expr.kind else { return false };
    // The second test tells `_key` from `._key`, which is an ordinary comparison.
    matches!(&segments[..], [Segment { descends: false, kind: SegmentKind::Name(name), span }]
        if name == "_key" && span.start == expr.span.start)
}

fn index(expr: &tree::Expr) -> Result<i64> {
    match &expr.kind {
        Syntax::Literal(literal) => literal.as_index(),
        _ => None,
    }
    .ok_or_else(|| {
        expr.span
            .error("an index or the end of a slice must be a whole number", "such as `2` or `-1`")
    })
}
