//! Lowers a filter, under the RFC's rules of well-typedness: each part of one is a *test*, a *value*,
//! or *nodes*, which only a query gives.

use super::Checker;
use crate::check::regex;
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::plan::expr::{Expr, ExprKind, Facet, Gives, Rules, SubQuery};
use crate::plan::inputs::Input;
use crate::plan::method::LEN;
use crate::syntax::json_path::tree::{self, ExprKind as Syntax, Segment, Selector, SelectorKind};
use crate::text::budget::TERMS;
use crate::text::suggest::did_you_mean;
use crate::text::{Result, Span};

/// Each function with its arguments.
const FUNCTIONS: [(&str, &[&str]); 5] = [
    ("length", &["@.a"]),
    ("count", &["@.a[*]"]),
    ("match", &["@.a", "'regex'"]),
    ("search", &["@.a", "'regex'"]),
    ("value", &["@..a"]),
];

/// Up to this many segments, a singular query is a chain of accesses, which needs no loop. Every phase
/// recurses on such a chain.
const MAX_CHAIN: usize = 16;

impl Checker {
    pub(super) fn test(&mut self, expr: tree::Expr) -> Result<Expr> {
        let span = expr.span;
        let kind = match *expr.kind {
            Syntax::Group(inner) => return self.test(inner),
            Syntax::Not(operand) => ExprKind::Not(self.test(operand)?),
            Syntax::All(operands) => ExprKind::All(self.tests(operands)?),
            Syntax::Any(operands) => ExprKind::Any(self.tests(operands)?),
            Syntax::Compare(operator, a, b) => {
                let (a, b) = (self.value(a)?, self.value(b)?);
                self.uses.want_of(&a, b.kinds());
                self.uses.want_of(&b, a.kinds());
                ExprKind::Compare(operator, Rules::JsonPath, a, b)
            }
            Syntax::Query { from_root, segments } => {
                *self.first(from_root, segments, span)?.exists().kind
            }
            Syntax::Call(name, at, arguments) => match self.call(&name, at, arguments)? {
                test @ (ExprKind::Matches(..) | ExprKind::MatchesGiven { .. }) => test,
                _ => {
                    return Err(span.error(
                        format!("`{name}` gives a value, not a test"),
                        format!("compare it, as in `{name}(…) == 1`"),
                    ));
                }
            },
            Syntax::Literal(_) | Syntax::Parameter(_) => {
                return Err(span
                    .error("a value is not a test", "compare it with a query, as in `@.a == 1`"));
            }
        };
        self.spend(kind, span)
    }

    fn tests(&mut self, operands: Vec<tree::Expr>) -> Result<Vec<Expr>> {
        let mut tests = Vec::new();
        for operand in operands {
            tests.push(self.test(operand)?);
        }
        Ok(tests)
    }

    fn value(&mut self, expr: tree::Expr) -> Result<Expr> {
        let span = expr.span;
        let refuse_test = |hint| Err(span.error("this is a test, where a value is needed", hint));
        let kind = match *expr.kind {
            Syntax::Literal(literal) => return Ok(ExprKind::Literal(literal).at(span)),
            Syntax::Parameter(number) => {
                ExprKind::Input(Input::Parameter(self.uses.value(number, span)?))
            }
            Syntax::Query { from_root, segments } => {
                match segments.iter().find(|it| !is_singular(it)) {
                    None => return self.first(from_root, segments, span),
                    Some(many) => {
                        let hint = "test each in a filter, as in `@.a[?@ == 1]`, or use `count(…)` or `value(…)`";
                        return Err(many.span.error(
                            "this can select several nodes, where one value is needed",
                            hint,
                        ));
                    }
                }
            }
            Syntax::Call(name, at, arguments) => match self.call(&name, at, arguments)? {
                ExprKind::Matches(..) | ExprKind::MatchesGiven { .. } => {
                    return refuse_test("write it alone, or after a `!`");
                }
                value => value,
            },
            Syntax::Not(_) => return refuse_test("to negate a comparison, write `!(@.a == 1)`"),
            Syntax::Group(_) => return refuse_test("parentheses make a test: remove them"),
            Syntax::Compare(..) | Syntax::All(_) | Syntax::Any(_) => return refuse_test(""),
        };
        self.spend(kind, span)
    }

    /// A value in a place that only works for `kinds`.
    pub(super) fn wanting(&mut self, expr: tree::Expr, kinds: Kinds) -> Result<Expr> {
        self.value(expr).inspect(|value| self.uses.want_of(value, kinds))
    }

    fn spend(&mut self, kind: ExprKind, span: Span) -> Result<Expr> {
        self.budget.spend(TERMS, span).map(|()| kind.at(span))
    }

    /// The first value that a query finds.
    fn first(&mut self, from_root: bool, segments: Vec<Segment>, span: Span) -> Result<Expr> {
        if segments.len() > MAX_CHAIN || !segments.iter().all(is_singular) {
            return Ok(self.sub_query(from_root, segments, Gives::First)?.at(span));
        }
        let mut value =
            if from_root { ExprKind::Root } else { ExprKind::Tested(self.level, Facet::Value) }
                .at(span);
        for mut segment in segments {
            let Selector { kind, span: at } = segment.selectors.remove(0);
            let access = match kind {
                SelectorKind::Name(name) => ExprKind::Member(value, name, at),
                SelectorKind::Index(index) => {
                    ExprKind::Subscript(value, ExprKind::Literal(Literal::Int(index.into())).at(at))
                }
                SelectorKind::Parameter(number) => {
                    ExprKind::Subscript(value, self.key(number, segment.is_shorthand, at)?)
                }
                _ => continue,
            };
            value = access.at(span);
        }
        Ok(value)
    }

    fn sub_query(
        &mut self,
        from_root: bool,
        segments: Vec<Segment>,
        gives: Gives,
    ) -> Result<ExprKind> {
        self.level += 1;
        let steps = self.steps(segments, usize::MAX)?;
        self.level -= 1;
        Ok(ExprKind::SubQuery(SubQuery { steps, from_root, gives }))
    }

    fn call(&mut self, name: &str, span: Span, mut arguments: Vec<tree::Expr>) -> Result<ExprKind> {
        let Some((_, wanted)) = FUNCTIONS.into_iter().find(|function| function.0 == name) else {
            let meant = match name {
                "len" | "size" => "length",
                other => other,
            };
            let hint = did_you_mean(meant, FUNCTIONS.map(|function| function.0));
            let hint = hint.unwrap_or_else(|| {
                "there are `length`, `count`, `match`, `search` and `value`".to_owned()
            });
            return Err(span.error(format!("there is no function `{name}`"), hint));
        };
        let usage = format!("write `{name}({})`", wanted.join(", "));
        if arguments.len() != wanted.len() {
            let takes = if wanted.len() == 1 { "one argument" } else { "two arguments" };
            return Err(
                span.error(format!("`{name}` takes {takes}, not {}", arguments.len()), usage)
            );
        }
        let first = arguments.remove(0);
        match (name, arguments.pop()) {
            (_, Some(source)) => self.regex(first, source, name == "match"),
            ("length", _) => Ok(ExprKind::Method(&LEN, self.value(first)?, None)),
            _ => match *first.kind {
                Syntax::Query { from_root, segments } => self.sub_query(
                    from_root,
                    segments,
                    if name == "count" { Gives::Count } else { Gives::Only },
                ),
                _ => Err(first.span.error(format!("`{name}` takes a query"), usage)),
            },
        }
    }

    fn regex(&mut self, text: tree::Expr, source: tree::Expr, whole: bool) -> Result<ExprKind> {
        let (text, source) =
            (self.wanting(text, Kinds::STRING)?, self.wanting(source, Kinds::STRING)?);
        let ExprKind::Literal(Literal::String(literal)) = &*source.kind else {
            return regex::needs_feature(source.span).map(|()| ExprKind::MatchesGiven {
                text,
                source,
                whole,
            });
        };
        Ok(ExprKind::Matches(text, self.uses.i_regexp(literal, whole, source.span)?))
    }
}

/// Whether it selects one node at most.
fn is_singular(segment: &Segment) -> bool {
    use SelectorKind::{Index, Name, Parameter};

    !segment.descends
        && matches!(
            segment.selectors[..],
            [Selector { kind: Name(_) | Index(_) | Parameter(_), .. }]
        )
}
