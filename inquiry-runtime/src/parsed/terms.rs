//! Works out the expressions of a plan.

use std::cmp::Ordering;
use std::mem;

use inquiry_frontend::lexicon::literal::Literal;
use inquiry_frontend::lexicon::operator::{Arithmetic, Comparison};
use inquiry_frontend::plan::expr::{Expr, ExprKind, Facet, Rules};
use inquiry_frontend::plan::inputs::Input;
use serde_json::Value;

use super::memory::{Memory, Tested};
use super::steps::Walker;
use crate::document::Document;
use crate::value::held::Held;
use crate::value::operand::Operand;
use crate::walk::index::Lookup;
use crate::walk::node::Node;

/// The value of an expression.
pub(super) enum Term<'p, 'a, D> {
    Literal(&'p Literal),
    /// An argument, or a part of one.
    Argument(&'p Value),
    Held(Held<'a, D>),
}

pub(super) struct TermMemory<'p, 'a, D> {
    values: Memory<Option<Term<'p, 'a, D>>>,
    lookups: Memory<Lookup>,
    #[cfg(feature = "regex")]
    regexes: Memory<crate::value::given_regex::LastRegex>,
}

impl<D> Default for TermMemory<'_, '_, D> {
    fn default() -> Self {
        TermMemory {
            values: Memory::default(),
            lookups: Memory::default(),
            #[cfg(feature = "regex")]
            regexes: Memory::default(),
        }
    }
}

impl<'p, 'a, D: Document> Term<'p, 'a, D> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn operand(&self) -> Operand<'_, D> {
        match self {
            Term::Literal(Literal::Null) => Operand::Null,
            Term::Literal(Literal::Bool(value)) => Operand::Bool(*value),
            Term::Literal(Literal::Int(value)) => Operand::integer(*value),
            Term::Literal(Literal::Float(value)) => Operand::float(*value),
            Term::Literal(Literal::String(text)) => Operand::Str(text),
            Term::Argument(value) => Operand::Json(value),
            Term::Held(held) => held.operand(),
        }
    }

    fn copy(operand: Operand<'_, D>) -> Self {
        Term::Held(Held::copy(operand))
    }

    fn share(&self) -> Self {
        match self {
            Term::Literal(literal) => Term::Literal(literal),
            Term::Argument(value) => Term::Argument(value),
            Term::Held(held) => Term::Held(held.clone()),
        }
    }

    fn into_held(self) -> Held<'a, D> {
        match self {
            Term::Held(held) => held,
            given => Held::copy(given.operand()),
        }
    }

    /// `self[key]`.
    #[inline]
    fn index(self, key: Operand<'_, D>) -> Self {
        match self {
            Term::Held(Held::Doc(value)) => Term::Held(Held::lend(Operand::Doc(value).index(key))),
            Term::Argument(value) => {
                match Operand::Json(value).index(Held::<Value>::copy(key).operand()) {
                    Operand::Json(part) => Term::Argument(part),
                    _ => Term::Held(Held::Missing),
                }
            }
            other => Term::copy(other.operand().index(key)),
        }
    }
}

impl<'p, 'a, N: Node<'a>> Walker<'p, 'a, N> {
    pub(super) fn truth(&mut self, expr: &'p Expr, tested: &Tested<'_, N>) -> bool {
        match &*expr.kind {
            // Nearly every test is of this form, and the optimizer makes far more of it when it stands alone.
            ExprKind::Compare(operator, rules, a, b) => match (own_member(a, tested), &*b.kind) {
                (Some(a), ExprKind::Literal(b)) => {
                    compare(*operator, *rules, a, Term::Literal(b).operand())
                }
                _ => self.comparison(*operator, *rules, [a, b], tested),
            },
            ExprKind::Not(operand) => !self.truth(operand, tested),
            ExprKind::All(operands) => operands.iter().all(|it| self.truth(it, tested)),
            ExprKind::Any(operands) => operands.iter().any(|it| self.truth(it, tested)),
            _ => self.term(expr, tested).operand().truthy(),
        }
    }

    #[inline(never)]
    fn comparison(
        &mut self,
        operator: Comparison,
        rules: Rules,
        [a, b]: [&'p Expr; 2],
        tested: &Tested<'_, N>,
    ) -> bool {
        compare(operator, rules, self.term(a, tested).operand(), self.term(b, tested).operand())
    }

    pub(super) fn term(&mut self, expr: &'p Expr, tested: &Tested<'_, N>) -> Term<'p, 'a, N::Doc> {
        let found = match &*expr.kind {
            ExprKind::Literal(value) => return Term::Literal(value),
            ExprKind::Input(Input::Parameter(at)) => {
                return Term::Argument(&self.pattern.arguments[*at]);
            }
            ExprKind::Member(base, name, _) => {
                return self.term(base, tested).index(Operand::Str(name));
            }
            ExprKind::Tested(level, Facet::Value) => tested.at(*level).operand(),
            ExprKind::Tested(level, Facet::Index) => tested.at(*level).index(),
            ExprKind::Tested(level, Facet::Key) => tested.at(*level).key(),
            ExprKind::Tested(level, Facet::SharedKey) => tested.at(*level).shared_key(),
            ExprKind::Root => self.root.operand(),
            ExprKind::SubQuery(query) => self.sub_query(query, tested),
            ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) | ExprKind::Compare(..) => {
                Operand::Bool(self.truth(expr, tested))
            }
            _ => return self.rarer_term(expr, tested),
        };
        Term::Held(Held::lend(found))
    }

    /// It stands apart so that the common terms need little of the stack.
    fn rarer_term(&mut self, expr: &'p Expr, tested: &Tested<'_, N>) -> Term<'p, 'a, N::Doc> {
        let mut term = |expr| self.term(expr, tested);
        let passes = match &*expr.kind {
            ExprKind::Array(elements) => {
                let elements = elements.iter().map(|it| term(it).into_held().unwrap_or(Held::Null));
                return Term::Held(elements.collect());
            }
            ExprKind::Subscript(base, key) => return term(base).index(term(key).operand()),
            ExprKind::Negate(operand) => return Term::copy(term(operand).operand().negated()),
            ExprKind::Arithmetic(operator, a, b) => {
                return Term::Held(arithmetic(*operator, &term(a), &term(b)));
            }
            ExprKind::Method(method, receiver, argument) => {
                return call(
                    method.name,
                    term(receiver),
                    argument.as_ref().map_or(Term::Held(Held::Missing), term),
                );
            }
            ExprKind::Once(scope, inner) => {
                let run = tested.level.run_of(*scope);
                let value = self
                    .terms
                    .values
                    .of(expr, run)
                    .take()
                    .unwrap_or_else(|| self.term(inner, tested));
                return self.terms.values.of(expr, run).insert(value).share();
            }
            ExprKind::Lookup(scope, list, part) => {
                let (list, part) = (term(list), term(part));
                list.operand().contains_by(
                    part.operand(),
                    self.terms.lookups.of(expr, tested.level.run_of(*scope)),
                )
            }
            #[cfg(feature = "regex")]
            ExprKind::Matches(text, source) => term(text)
                .operand()
                .text()
                .is_some_and(|text| self.pattern.regexes.finds(source, &text)),
            #[cfg(feature = "regex")]
            ExprKind::MatchesGiven { text, source, whole } => {
                let (text, source) = (term(text), term(source));
                text.operand().matches_given(
                    source.operand(),
                    *whole,
                    self.terms.regexes.of(expr, 0),
                )
            }
            kind => unreachable!("parsing lets no {:?} through", mem::discriminant(kind)),
        };
        Term::Held(Held::Bool(passes))
    }
}

/// The value of `expr` if that is `$.name`.
#[inline]
fn own_member<'a, N: Node<'a>>(expr: &Expr, tested: &Tested<'_, N>) -> Option<Operand<'a, N::Doc>> {
    let ExprKind::Member(base, name, _) = &*expr.kind else { return None };
    let ExprKind::Tested(level, Facet::Value) = *base.kind else { return None };
    Some(tested.at(level).operand().member(name))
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

fn call<'p, 'a, D: Document>(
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
