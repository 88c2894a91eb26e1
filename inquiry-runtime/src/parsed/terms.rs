//! Works out the expressions of a plan.

use std::cmp::Ordering;
use std::mem;

use inquiry_common::hop::position;
use inquiry_frontend::analyze::needles::Fit;
use inquiry_frontend::lexicon::literal::Literal;
use inquiry_frontend::lexicon::operator::{Arithmetic, Comparison};
use inquiry_frontend::plan::expr::{Expr, ExprKind, Facet, Rules, Scope};
use inquiry_frontend::plan::inputs::Input;
use serde_json::Value;

use super::Parsed;
use crate::document::Document;
use crate::document::address::address;
use crate::document::spot::Spot;
use crate::run::needle::Needle;
use crate::run::terms::{Memory, Terms, slots};
use crate::value::copy::duplicate;
use crate::value::held::{Built, Held};
use crate::value::operand::Operand;
use crate::walk::linked::Linked;
use crate::walk::node::{Label, Node};

/// The value of an expression.
pub(super) enum Term<'p, 'a, D> {
    Literal(&'p Literal),
    /// An argument, or a part of one.
    Argument(&'p Value),
    Held(Held<'a, D>),
    /// A literal array or a part of one, which may point into the pattern and its arguments too.
    Listed(Held<'p, D>),
}

impl<'p, 'a: 'p, D: Document> Term<'p, 'a, D> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn operand(&self) -> Operand<'_, D> {
        match self {
            Term::Literal(value) => literal(value),
            Term::Argument(value) => Operand::Json(value),
            Term::Held(held) => held.operand(),
            Term::Listed(held) => held.operand(),
        }
    }

    fn copy(operand: Operand<'_, D>) -> Self {
        Term::Held(Held::copy(operand))
    }

    fn into_held(self) -> Held<'a, D> {
        match self {
            Term::Held(held) => held,
            given => Held::copy(given.operand()),
        }
    }

    /// The same without a copy, for as long as the pattern lives.
    fn into_lent(self) -> Held<'p, D> {
        match self {
            Term::Literal(Literal::String(text)) => Held::Text(text.into()),
            Term::Argument(Value::String(text)) => Held::Text(text.into()),
            Term::Argument(value) if value.scalar().is_none() => {
                Held::Built(Built::Argument(value).into())
            }
            Term::Held(held) => held,
            Term::Listed(held) => held,
            scalar => scalar.into_held(),
        }
    }

    /// `self[key]`.
    #[inline]
    fn index(self, key: Operand<'_, D>) -> Self {
        match self {
            Term::Held(Held::Doc(value)) => Term::Held(Held::lend(Operand::Doc(value).index(key))),
            Term::Argument(value) => match Operand::Json(value).index(key) {
                Operand::Json(part) => Term::Argument(part),
                _ => Term::Held(Held::Missing),
            },
            Term::Listed(Held::Doc(value)) => {
                Term::Listed(Held::lend(Operand::Doc(value).index(key)))
            }
            Term::Listed(Held::Built(built)) => match &*built {
                Built::Array(all) => {
                    let at = key.as_index().and_then(|index| position(index, all.len()));
                    Term::Listed(at.map_or(Held::Missing, |at| all[at].clone()))
                }
                Built::Argument(value) => Term::Argument(value).index(key),
                _ => Term::copy(Held::Built(built).operand().index(key)),
            },
            other => Term::copy(other.operand().index(key)),
        }
    }
}

impl<D: Document> Terms<D> for Parsed {
    fn test<'a>(&self, term: usize, node: &Linked<'a, D>, memory: &mut Memory<'a, D>) -> bool {
        self.truth(&self.terms[term], node, memory)
    }

    fn key<'s, 'a: 's>(
        &'s self,
        term: usize,
        node: &Linked<'a, D>,
        memory: &mut Memory<'a, D>,
    ) -> Held<'s, D> {
        self.term(&self.terms[term], node, memory).into_lent()
    }
}

impl Parsed {
    /// The first of its needles that is a string.
    pub(crate) fn needle(&self) -> Option<Needle> {
        let (node, memory) =
            (Linked::alone(Label::ROOT, Spot::Vacancy), &mut Memory::new(Spot::Vacancy));
        self.needles.iter().find_map(|needle| {
            let text = self.term(&needle.text, &node, memory);
            match needle.fit {
                Fit::Whole => Needle::whole(text.operand()),
                Fit::Start => Needle::start(text.operand()),
                Fit::Part => Needle::part(text.operand()),
            }
        })
    }

    fn truth<'a, D: Document>(
        &self,
        expr: &Expr,
        node: &Linked<'a, D>,
        memory: &mut Memory<'a, D>,
    ) -> bool {
        match &*expr.kind {
            // Nearly every test is of this form, and the optimizer makes far more of it when it stands alone.
            ExprKind::Compare(operator, rules, a, b) => {
                match (own_member(a, node, memory), &*b.kind) {
                    (Some(a), ExprKind::Literal(b)) => compare(*operator, *rules, a, literal(b)),
                    _ => self.comparison(*operator, *rules, [a, b], node, memory),
                }
            }
            ExprKind::Not(operand) => !self.truth(operand, node, memory),
            ExprKind::All(operands) => operands.iter().all(|it| self.truth(it, node, memory)),
            ExprKind::Any(operands) => operands.iter().any(|it| self.truth(it, node, memory)),
            _ => self.term(expr, node, memory).operand().truthy(),
        }
    }

    #[inline(never)]
    fn comparison<'a, D: Document>(
        &self,
        operator: Comparison,
        rules: Rules,
        [a, b]: [&Expr; 2],
        node: &Linked<'a, D>,
        memory: &mut Memory<'a, D>,
    ) -> bool {
        let (a, b) = (self.term(a, node, memory), self.term(b, node, memory));
        compare(operator, rules, a.operand(), b.operand())
    }

    pub(super) fn term<'p, 'a: 'p, D: Document>(
        &'p self,
        expr: &'p Expr,
        node: &Linked<'a, D>,
        memory: &mut Memory<'a, D>,
    ) -> Term<'p, 'a, D> {
        let found = match &*expr.kind {
            ExprKind::Literal(value) => return Term::Literal(value),
            ExprKind::Input(Input::Parameter(at)) => return Term::Argument(&self.arguments[*at]),
            ExprKind::Member(base, name, _) => {
                return self.term(base, node, memory).index(Operand::Str(name));
            }
            ExprKind::Tested(level, facet) => {
                let node = memory.outer.get(*level).unwrap_or(node);
                match facet {
                    Facet::Value => node.operand(),
                    Facet::Index => node.index(),
                    Facet::Key => node.key(),
                    Facet::SharedKey => node.shared_key(),
                }
            }
            ExprKind::Root => Operand::at(memory.root),
            ExprKind::SubQuery(query) => {
                self.sub_query(query, &self.sub_queries[&address(&*expr.kind)], node, memory)
            }
            ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) | ExprKind::Compare(..) => {
                Operand::Bool(self.truth(expr, node, memory))
            }
            _ => return self.rarer_term(expr, node, memory),
        };
        Term::Held(Held::lend(found))
    }

    /// It stands apart so that the common terms need little of the stack.
    fn rarer_term<'p, 'a: 'p, D: Document>(
        &'p self,
        expr: &'p Expr,
        node: &Linked<'a, D>,
        memory: &mut Memory<'a, D>,
    ) -> Term<'p, 'a, D> {
        let slot = || self.slots[&address(&*expr.kind)];
        let mut term = |expr| self.term(expr, node, memory);
        let passes = match &*expr.kind {
            ExprKind::Array(elements) => {
                let elements = elements.iter().map(|it| term(it).into_lent().unwrap_or(Held::Null));
                return Term::Listed(elements.collect());
            }
            ExprKind::Subscript(base, key) => return term(base).index(term(key).operand()),
            ExprKind::Negate(operand) => return Term::copy(term(operand).operand().negated()),
            ExprKind::Arithmetic(operator, a, b) => {
                return Term::Held(arithmetic(*operator, &term(a), &term(b)));
            }
            ExprKind::Method(method, receiver, argument) => {
                let receiver = term(receiver);
                return call(
                    method.name,
                    receiver,
                    argument.as_ref().map_or(Term::Held(Held::Missing), term),
                );
            }
            ExprKind::Once(Scope::Query, inner) => {
                let work_out =
                    || term(inner).operand().present_json().map(|it| duplicate(&it).into());
                let value = self.constants[slot()].get_or_init(work_out);
                return value.as_deref().map_or(Term::Held(Held::Missing), Term::Argument);
            }
            ExprKind::Once(_, inner) => {
                let known = slots::<_, 1>(&mut memory.of_run, slot())[0].value.take();
                let value = known.unwrap_or_else(|| self.term(inner, node, memory).into_held());
                return Term::Held(memory.of_run[slot()].value.insert(value).clone());
            }
            ExprKind::Lookup(scope, list, part) => {
                let (list, part) = (term(list), term(part));
                let lookup = match scope {
                    Scope::Query => &mut slots::<_, 1>(&mut memory.cache, slot())[0].lookup,
                    Scope::Level(_) => &mut slots::<_, 1>(&mut memory.of_run, slot())[0].lookup,
                };
                list.operand().contains_by(part.operand(), lookup)
            }
            #[cfg(feature = "regex")]
            ExprKind::Matches(text, source) => {
                term(text).operand().matches(self.regexes.get(source))
            }
            #[cfg(feature = "regex")]
            ExprKind::MatchesGiven { text, source, whole } => {
                let (text, source) = (term(text), term(source));
                text.operand().matches_given(
                    source.operand(),
                    *whole,
                    &mut slots::<_, 1>(&mut memory.cache, slot())[0].regex,
                )
            }
            kind => unreachable!("parsing lets no {:?} through", mem::discriminant(kind)),
        };
        Term::Held(Held::Bool(passes))
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn literal<D: Document>(literal: &Literal) -> Operand<'_, D> {
    match literal {
        Literal::Null => Operand::Null,
        Literal::Bool(value) => Operand::Bool(*value),
        Literal::Int(value) => Operand::integer(*value),
        Literal::Float(value) => Operand::float(*value),
        Literal::String(text) => Operand::Str(text),
    }
}

/// The value of `expr` if that is `$.name`.
#[inline]
fn own_member<'a, D: Document>(
    expr: &Expr,
    node: &Linked<'a, D>,
    memory: &Memory<'a, D>,
) -> Option<Operand<'a, D>> {
    let ExprKind::Member(base, name, _) = &*expr.kind else { return None };
    let ExprKind::Tested(level, Facet::Value) = *base.kind else { return None };
    Some(memory.outer.get(level).unwrap_or(node).operand().member(name))
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn compare<D: Document>(
    operator: Comparison,
    rules: Rules,
    a: Operand<'_, D>,
    b: Operand<'_, D>,
) -> bool {
    let order = match (rules, operator) {
        (Rules::JsonMatch, Comparison::Equal) => return a.identical(b),
        (Rules::JsonMatch, Comparison::NotEqual) => return a.differs(b),
        (Rules::JsonMatch, _) => a.numeric_order(b),
        (_, Comparison::Equal) => return a.equals(b),
        (_, Comparison::NotEqual) => return !a.equals(b),
        (Rules::JsonPath, Comparison::AtMost | Comparison::AtLeast) => a.order_or_equal(b),
        (Rules::Inquiry | Rules::JsonPath, _) => a.order(b),
    };
    holds(operator, order)
}

#[inline(always)]
pub(super) fn holds(operator: Comparison, order: Option<Ordering>) -> bool {
    match order {
        Some(Ordering::Less) => matches!(operator, Comparison::Less | Comparison::AtMost),
        Some(Ordering::Equal) => matches!(operator, Comparison::AtMost | Comparison::AtLeast),
        Some(Ordering::Greater) => matches!(operator, Comparison::Greater | Comparison::AtLeast),
        None => false,
    }
}

fn arithmetic<'a, D: Document>(
    operator: Arithmetic,
    a: &Term<'_, 'a, D>,
    b: &Term<'_, 'a, D>,
) -> Held<'a, D> {
    let (a, b) = (a.operand(), b.operand());
    Held::copy(match operator {
        Arithmetic::Add => return a.plus_or_join(b),
        Arithmetic::Subtract => a.minus(b),
        Arithmetic::Multiply => a.times(b),
        Arithmetic::Divide => a.divided_by(b),
        Arithmetic::Remainder => a.remainder(b),
    })
}

fn call<'p, 'a: 'p, D: Document>(
    method: &str,
    receiver: Term<'p, 'a, D>,
    argument: Term<'p, 'a, D>,
) -> Term<'p, 'a, D> {
    let (it, other) = (receiver.operand(), argument.operand());
    Term::Held(Held::Bool(match method {
        "exists" => it.exists(),
        "len" => return Term::copy(it.len()),
        "is_empty" => it.is_empty(),
        "contains" => it.contains(other),
        "starts_with" => it.starts_with(other),
        "ends_with" => it.ends_with(other),
        "to_lowercase" => return Term::Held(it.to_lowercase()),
        "to_uppercase" => return Term::Held(it.to_uppercase()),
        "trim" => return Term::copy(it.trim().operand()),
        "abs" => return Term::copy(it.abs()),
        "to_number" => return Term::copy(it.to_number()),
        "is_null" => it.is_null(),
        "is_boolean" => it.is_boolean(),
        "is_number" => it.is_number(),
        "is_string" => it.is_string(),
        "is_array" => it.is_array(),
        "is_object" => it.is_object(),
        "unwrap_or" => {
            return if it.unwrap_or(Operand::Missing).exists() { receiver } else { argument };
        }
        _ => unreachable!("a test calls each method of the front end"),
    }))
}

#[test]
fn each_method_of_the_front_end_is_here() {
    let text = || Term::<Value>::Held(Held::Literal("-1"));
    let results =
        inquiry_frontend::plan::method::METHODS.iter().map(|it| call(it.name, text(), text()));
    // Only `abs` wants a number.
    assert_eq!(results.filter(|result| !result.operand().exists()).count(), 1);
}
