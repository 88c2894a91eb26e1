//! Lowers the segments of a JSONPath query into the plan of a path. Nothing spreads, and repeats stay.

mod filter;

use inquiry_common::program::Dialect;

use super::inputs::Uses;
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::plan::expr::{Expr, ExprKind};
use crate::plan::inputs::Input;
use crate::plan::path::{Op, Plan, Step};
use crate::syntax::json_path::tree::{self, Segment, Selector, SelectorKind};
use crate::text::budget::Budget;
use crate::text::{Result, Span};

#[derive(Default)]
struct Checker {
    uses: Uses,
    budget: Budget,
    /// How many queries of filters enclose what is being checked.
    level: usize,
}

pub(crate) fn check(segments: Vec<Segment>, uses: Uses) -> Result<Plan> {
    let is_name = |selector: &Selector| {
        matches!(selector.kind, SelectorKind::Name(_) | SelectorKind::Parameter(_))
    };
    let has_only_names =
        |segment: &&Segment| !segment.descends && segment.selectors.iter().all(is_name);
    let creates_from = segments.len() - segments.iter().rev().take_while(has_only_names).count();
    let mut checker = Checker { uses, ..Checker::default() };
    let steps = checker.steps(segments, creates_from)?;
    let inputs = checker.uses.finish()?;
    Ok(Plan { steps, transform: None, inputs, dialect: Dialect::JsonPath })
}

impl Checker {
    /// `put` can create the segments from `creates_from` on.
    fn steps(&mut self, segments: Vec<Segment>, creates_from: usize) -> Result<Vec<Step>> {
        let mut steps = Vec::new();
        for (position, Segment { descends, is_shorthand, selectors, span }) in
            segments.into_iter().enumerate()
        {
            let mut branches = Vec::new();
            for selector in selectors {
                branches.push(self.selector(selector, is_shorthand, position >= creates_from)?);
            }
            let mut selected = if branches.len() == 1 {
                branches.remove(0)
            } else {
                vec![Op::Union(branches).at(span)]
            };
            match &mut selected[0].op {
                Op::Member { name, .. } if descends => {
                    selected[0].op = Op::Search(std::mem::take(name))
                }
                _ if descends => steps.push(Op::Descend.at(span)),
                _ => {}
            }
            steps.append(&mut selected);
        }
        Ok(steps)
    }

    fn selector(
        &mut self,
        Selector { kind, span }: Selector,
        is_shorthand: bool,
        creates: bool,
    ) -> Result<Vec<Step>> {
        let op = match kind {
            SelectorKind::Name(name) => Op::Member { name, creates },
            SelectorKind::Wildcard => Op::Children,
            SelectorKind::Index(index) => Op::Element { index, spelling: None, creates: false },
            SelectorKind::Parameter(number) => Op::Computed {
                key: self.key(number, is_shorthand, span)?,
                spreads: false,
                spells: false,
                creates,
            },
            SelectorKind::Slice(parts) => self.slice(parts)?,
            SelectorKind::Filter(test) => {
                return Ok(vec![Op::Children.at(span), Op::Test(self.test(test)?).at(span)]);
            }
        };
        Ok(vec![op.at(span)])
    }

    /// A parameter as a selector. After a dot, it can only be a name.
    fn key(&mut self, number: usize, is_shorthand: bool, span: Span) -> Result<Expr> {
        let input = Input::Parameter(self.uses.value(number, span)?);
        self.uses.want(input, if is_shorthand { Kinds::STRING } else { Kinds::ANY });
        Ok(ExprKind::Input(input).at(span))
    }

    /// One with literal ends and no step can be followed through text.
    fn slice(&mut self, parts: [Option<tree::Expr>; 3]) -> Result<Op> {
        let literal = |at: usize, default: i64| match parts[at].as_ref().map(|part| &*part.kind) {
            Some(tree::ExprKind::Literal(literal)) => literal.as_index(),
            Some(_) => None,
            None => Some(default),
        };
        if let (Some(start), Some(end), Some(1)) =
            (literal(0, 0), literal(1, i64::MAX), literal(2, 1))
        {
            return Ok(Op::Slice { start, end, spelling: None });
        }
        let absent = || Ok(ExprKind::Literal(Literal::Null).at(Span::default()));
        let [start, end, step] =
            parts.map(|part| part.map_or_else(absent, |it| self.wanting(it, Kinds::NUMBER)));
        Ok(Op::Stride([start?, end?, step?]))
    }
}
