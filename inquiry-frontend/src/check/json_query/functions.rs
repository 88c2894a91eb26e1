//! What each function lowers to. The number of its arguments is already checked.

use super::Checker;
use super::regex::regex;
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::lexicon::operator::Comparison;
use crate::plan::inputs::Input;
use crate::plan::pipeline::{Argument, Call, End, Expr, Function, Pass, Sink, Site, Stage};
use crate::syntax::json_query::tree::{Term, TermKind};
use crate::text::Result;

const INPUT: Expr = Expr::Get(Vec::new());

impl Checker {
    /// Operators make the deepest trees, so they stay out of the other functions, whose many arms take some
    /// 20 KB of stack at each level of a debug build.
    pub(super) fn call(&mut self, function: &str, arguments: &[Term], site: &Site) -> Result<Expr> {
        if let (Some(operator), [a, b]) = (comparison(function), arguments) {
            return self.comparison(operator, a, b);
        }
        match (function, arguments) {
            ("and" | "or", [only]) => self.expr(only),
            ("and", operands) => self.exprs(operands).map(Expr::And),
            ("or", operands) => self.exprs(operands).map(Expr::Or),
            ("pipe", stages) => self.exprs(stages).map(Expr::Pipe),
            ("in", [value, values]) => self.is_in(value, values, site),
            ("not in", [value, values]) => {
                self.is_in(value, values, site).map(|it| Expr::Not(it.into()))
            }
            _ => match arithmetic(function) {
                Some(function) => self.arithmetic(function, arguments, site),
                None => self.other_call(function, arguments, site),
            },
        }
    }

    fn arithmetic(&mut self, function: Function, arguments: &[Term], site: &Site) -> Result<Expr> {
        let kinds = if function == Function::Add { Kinds::ANY } else { Kinds::NUMBER };
        Ok(Expr::Call(Call {
            function,
            arguments: self.operands(arguments, kinds)?,
            site: site.clone(),
        }))
    }

    fn is_in(&mut self, value: &Term, values: &Term, site: &Site) -> Result<Expr> {
        let (value, values) = (self.expr(value)?, self.wanting(values, Kinds::ARRAY)?);
        let lookup = is_in_argument(&values).then_some(self.lookups);
        self.lookups += usize::from(lookup.is_some());
        let arguments =
            vec![Argument::Operand(value), Argument::Operand(values), Argument::Lookup(lookup)];
        Ok(Expr::Call(Call { function: Function::IsIn, arguments, site: site.clone() }))
    }

    fn other_call(&mut self, function: &str, arguments: &[Term], site: &Site) -> Result<Expr> {
        Ok(match (function, arguments) {
            ("array", elements) => Expr::Array(self.exprs(elements)?),
            ("object", [members @ Term { kind: TermKind::Object(_), .. }]) => self.expr(members)?,
            ("object", [other]) => {
                return Err(other.span.error("expected an object", "such as `{name: .name}`"));
            }
            ("get", keys) => Expr::Get(self.get(keys)?),
            ("exists", [path]) => Expr::Exists(self.keys(path)?),
            ("if", [a, b, c]) => Expr::If(Box::new([self.expr(a)?, self.expr(b)?, self.expr(c)?])),
            ("not", [operand]) => Expr::Not(Box::new(self.expr(operand)?)),
            _ => match self.pass(function, arguments, site)? {
                Some((stages, end)) => {
                    Expr::Pass(Box::new(Pass { site: site.clone(), stages, end, is_first: false }))
                }
                None => {
                    let (function, arguments) = self.runtime_call(function, arguments, site)?;
                    Expr::Call(Call { function, arguments, site: site.clone() })
                }
            },
        })
    }

    fn comparison(&mut self, operator: Comparison, a: &Term, b: &Term) -> Result<Expr> {
        let operands = [self.expr(a)?, self.expr(b)?];
        if let [Expr::Parameter(at), Expr::Literal(literal)]
        | [Expr::Literal(literal), Expr::Parameter(at)] = &operands
        {
            self.uses.want(Input::Parameter(*at), literal.kinds());
        }
        Ok(Expr::Compare(operator, Box::new(operands), a.span.to(b.span)))
    }

    /// The functions that take the elements of an array one at a time.
    fn pass(
        &mut self,
        function: &str,
        arguments: &[Term],
        site: &Site,
    ) -> Result<Option<(Vec<Stage>, End)>> {
        let stage = |stage| (vec![stage], End::Sink(Sink::Collect, site.clone()));
        let sink = |sink| (Vec::new(), End::Sink(sink, site.clone()));
        let group = |key, sink| {
            let (site, sink) = (site.clone(), (sink, site.clone()));
            (Vec::new(), End::Group { key, site, stages: Vec::new(), sink })
        };
        Ok(Some(match (function, arguments) {
            ("filter", [condition]) => stage(Stage::Filter(self.expr(condition)?)),
            ("map", [query]) => stage(Stage::Map(self.expr(query)?)),
            ("limit", [count]) => {
                stage(Stage::Limit(self.setting(count, Kinds::NUMBER, site)?, site.clone()))
            }
            ("uniq", []) => stage(Stage::Unique(INPUT)),
            ("uniqBy", [key]) => stage(Stage::Unique(self.expr(key)?)),
            ("sum", []) => sink(Sink::Sum),
            ("prod", []) => sink(Sink::Product),
            ("average", []) => sink(Sink::Average),
            ("min", []) => sink(Sink::Min),
            ("max", []) => sink(Sink::Max),
            ("groupBy", [key]) => group(self.expr(key)?, Sink::Collect),
            ("keyBy", [key]) => group(self.expr(key)?, Sink::First),
            ("sort", _) => {
                let key = arguments.first().map_or(Ok(INPUT), |key| self.expr(key))?;
                let direction =
                    arguments.get(1).map_or(Ok(text("asc")), |it| self.direction(it))?;
                (Vec::new(), End::Sort { key, direction, site: site.clone() })
            }
            _ => return Ok(None),
        }))
    }

    /// The rest, each as a function of the runtime and its arguments.
    fn runtime_call(
        &mut self,
        function: &str,
        arguments: &[Term],
        site: &Site,
    ) -> Result<(Function, Vec<Argument>)> {
        use Argument::{Callback, Held, Operand};
        use Function::*;

        let integer = |value| Operand(Expr::Literal(Literal::Int(value)));
        Ok(match (function, arguments) {
            ("size", []) => (Size, vec![Held(INPUT)]),
            ("reverse", []) => (Reverse, vec![Held(INPUT)]),
            ("flatten", []) => (Flatten, vec![Held(INPUT)]),
            ("keys", []) => (Keys, vec![Held(INPUT)]),
            ("values", []) => (Values, vec![Held(INPUT)]),
            ("mapValues", [query]) => (MapValues, vec![Held(INPUT), Callback(self.expr(query)?)]),
            ("mapKeys", [query]) => (MapKeys, vec![Held(INPUT), Callback(self.expr(query)?)]),
            ("mapObject", [query]) => (MapObject, vec![Held(INPUT), Callback(self.expr(query)?)]),
            ("pick", paths) => {
                let members = paths.iter().map(|path| self.picked(path)).collect::<Result<_>>()?;
                (Pick, vec![Held(INPUT), Callback(Expr::Object(members))])
            }
            ("join", []) => (Join, vec![Held(INPUT), Operand(text(""))]),
            ("join", [separator]) => {
                (Join, vec![Held(INPUT), Operand(self.setting(separator, Kinds::STRING, site)?)])
            }
            ("split", [text]) => (Words, vec![Held(self.wanting(text, Kinds::STRING)?)]),
            ("split", [text, separator]) => {
                let text = Held(self.wanting(text, Kinds::STRING)?);
                (Split, vec![text, Operand(self.wanting(separator, Kinds::STRING)?)])
            }
            ("substring", [text, bounds @ ..]) => {
                let mut arguments = vec![Held(self.wanting(text, Kinds::STRING)?)];
                arguments.extend(self.operands(bounds, Kinds::NUMBER)?);
                arguments.resize(3, integer(i64::MAX.into()));
                (Substring, arguments)
            }
            ("string", [value]) => (ToString, vec![Held(self.expr(value)?)]),
            ("number", [text]) => (ToNumber, vec![Operand(self.expr(text)?)]),
            ("regex", [text, rest @ ..]) => (IsMatch, self.searched(text, rest, false)?),
            ("match", [text, rest @ ..]) => (FirstMatch, self.searched(text, rest, true)?),
            ("matchAll", [text, rest @ ..]) => (AllMatches, self.searched(text, rest, true)?),
            ("abs", _) => (Abs, self.operands(arguments, Kinds::NUMBER)?),
            ("round", _) => {
                let mut arguments = self.operands(arguments, Kinds::NUMBER)?;
                arguments.resize(2, integer(0));
                (Round, arguments)
            }
            _ => return Err(site.span.error(format!("there is no function `{function}`"), "")),
        })
    }

    fn searched(&mut self, text: &Term, rest: &[Term], has_groups: bool) -> Result<Vec<Argument>> {
        let text = Argument::Operand(self.wanting(text, Kinds::STRING)?);
        let regex = regex(&rest[0], rest.get(1), has_groups, &mut self.uses)?;
        Ok(vec![text, Argument::Regex(regex, has_groups)])
    }

    fn operands(&mut self, terms: &[Term], kinds: Kinds) -> Result<Vec<Argument>> {
        let mut operands = Vec::new();
        for term in terms {
            operands.push(Argument::Operand(self.wanting(term, kinds)?));
        }
        Ok(operands)
    }
}

/// Whether `expr` is a parameter, or a path into one.
fn is_in_argument(expr: &Expr) -> bool {
    match expr {
        Expr::Pipe(stages) => stages.split_first().is_some_and(|(first, rest)| {
            is_in_argument(first) && rest.iter().all(|stage| matches!(stage, Expr::Get(_)))
        }),
        other => matches!(other, Expr::Parameter(_)),
    }
}

fn text(text: &str) -> Expr {
    Expr::Literal(Literal::String(text.to_owned()))
}

fn comparison(function: &str) -> Option<Comparison> {
    Some(match function {
        "eq" => Comparison::Equal,
        "ne" => Comparison::NotEqual,
        "lt" => Comparison::Less,
        "lte" => Comparison::AtMost,
        "gt" => Comparison::Greater,
        "gte" => Comparison::AtLeast,
        _ => return None,
    })
}

fn arithmetic(function: &str) -> Option<Function> {
    Some(match function {
        "add" => Function::Add,
        "subtract" => Function::Subtract,
        "multiply" => Function::Multiply,
        "divide" => Function::Divide,
        "mod" => Function::Remainder,
        "pow" => Function::Power,
        _ => return None,
    })
}
