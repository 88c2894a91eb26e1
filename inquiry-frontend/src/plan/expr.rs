//! The expressions in the plan of a path.
//!
//! A *level* counts sub-queries: the pattern's own steps run at level 0, and those of a sub-query
//! one level further in. Each level has one current node.

use super::inputs::{Input, Passing};
use super::method::{self, Method};
use super::path::{Part, Step, parts};
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::lexicon::operator::{Arithmetic, Comparison};
use crate::text::Span;

#[derive(Clone, Debug)]
pub struct Expr {
    pub kind: Box<ExprKind>,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum ExprKind {
    Literal(Literal),
    /// Something about the current node of a level.
    Tested(usize, Facet),
    Root,
    Input(Input),
    Array(Vec<Expr>),
    /// The span is the name's.
    Member(Expr, String, Span),
    Subscript(Expr, Expr),
    Not(Expr),
    Negate(Expr),
    All(Vec<Expr>),
    Any(Vec<Expr>),
    Arithmetic(Arithmetic, Expr, Expr),
    Compare(Comparison, Rules, Expr, Expr),
    Method(&'static Method, Expr, Option<Expr>),
    Matches(Expr, String),
    /// `Matches` with an I-Regexp that is known only at run time, and may have to match the `whole`.
    MatchesGiven {
        text: Expr,
        source: Expr,
        whole: bool,
    },
    Call(Input, Vec<Expr>, Vec<Passing>),
    SubQuery(SubQuery),
    /// Worked out at most once in each such scope.
    Once(Scope, Expr),
    /// `list.contains(part)`, where the list stays the same in each such scope and can be indexed.
    Lookup(Scope, Expr, Expr),
}

#[derive(Clone, Debug)]
pub struct SubQuery {
    pub steps: Vec<Step>,
    /// If not, it starts at the node of the level that it stands at. If so, it neither climbs nor
    /// reads a label.
    pub from_root: bool,
    pub gives: Gives,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Gives {
    /// The first value that it finds, or missing.
    First,
    /// The value if it finds just one, or else missing.
    Only,
    Count,
}

/// For how long a value stays the same. The wider scope is the lesser.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scope {
    /// One call of a method, however many documents a stream then runs the pattern on.
    Query,
    /// One run of this level's steps.
    Level(usize),
}

impl Scope {
    /// The node of a level stays the same while the next level in runs.
    pub fn of_node(level: usize) -> Scope {
        Scope::Level(level + 1)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Facet {
    Value,
    Index,
    Key,
    /// The name that the last `SharingSpread` passed on.
    SharedKey,
}

/// Whose rules a comparison follows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Rules {
    Inquiry,
    /// A missing side fails every comparison, only numbers have an order, and an array or an
    /// object equals only itself.
    JsonMatch,
    /// As Inquiry's, but `<=` and `>=` also hold between equal values that have no order.
    JsonPath,
}

/// Where a term gets a value of the document from, other than its parts.
#[derive(Clone, Copy, PartialEq)]
pub enum Provenance {
    Nowhere,
    Root,
    Level(usize),
    /// The node of the level that the term stands at.
    Here,
}

impl ExprKind {
    pub fn provenance(&self) -> Provenance {
        use ExprKind::*;
        match self {
            Tested(level, _) => Provenance::Level(*level),
            Root => Provenance::Root,
            SubQuery(query) if query.from_root => Provenance::Root,
            SubQuery(_) => Provenance::Here,
            Literal(_) | Input(_) | Array(_) | Member(..) | Subscript(..) | Not(_) | Negate(_) => {
                Provenance::Nowhere
            }
            All(_) | Any(_) | Arithmetic(..) | Compare(..) | Method(..) | Matches(..) => {
                Provenance::Nowhere
            }
            MatchesGiven { .. } | Call(..) | Once(..) | Lookup(..) => Provenance::Nowhere,
        }
    }

    /// The first value that `steps` find from the tested node.
    pub fn first(steps: Vec<Step>) -> Self {
        ExprKind::SubQuery(SubQuery { steps, from_root: false, gives: Gives::First })
    }

    pub fn at(self, span: Span) -> Expr {
        Expr { kind: Box::new(self), span }
    }
}

impl Expr {
    pub fn exists(self) -> Expr {
        let span = self.span;
        ExprKind::Method(&method::EXISTS, self, None).at(span)
    }

    pub fn negated(self) -> Expr {
        let span = self.span;
        ExprKind::Not(self).at(span)
    }

    /// The types that the value can have, whatever the document.
    pub fn kinds(&self) -> Kinds {
        match &*self.kind {
            ExprKind::Literal(literal) => literal.kinds(),
            ExprKind::Tested(_, Facet::Key | Facet::SharedKey) => Kinds::STRING,
            ExprKind::Array(_) => Kinds::ARRAY,
            ExprKind::Arithmetic(Arithmetic::Add, a, b) => {
                a.kinds() & b.kinds() & (Kinds::NUMBER | Kinds::STRING)
            }
            ExprKind::Tested(_, Facet::Index) | ExprKind::Negate(_) | ExprKind::Arithmetic(..) => {
                Kinds::NUMBER
            }
            ExprKind::SubQuery(query) if query.gives == Gives::Count => Kinds::NUMBER,
            ExprKind::Not(_)
            | ExprKind::All(_)
            | ExprKind::Any(_)
            | ExprKind::Compare(..)
            | ExprKind::Matches(..)
            | ExprKind::MatchesGiven { .. }
            | ExprKind::Lookup(..) => Kinds::BOOLEAN,
            ExprKind::Method(method, ..) => method.result,
            ExprKind::Once(_, expr) => expr.kinds(),
            // Here and below, the default is right for any term.
            _ => Kinds::ANY,
        }
    }

    /// Whether the value, if there is one, is a part of the document: a value, or a name.
    pub fn is_in_document(&self) -> bool {
        match &*self.kind {
            ExprKind::Tested(_, facet) => *facet != Facet::Index,
            ExprKind::Root => true,
            ExprKind::SubQuery(query) => query.gives != Gives::Count,
            ExprKind::Once(_, kept) => kept.is_in_document(),
            ExprKind::Member(base, ..) | ExprKind::Subscript(base, _) => base.is_in_document(),
            _ => false,
        }
    }

    /// Whether reading the value again costs nothing and changes nothing.
    pub fn is_at_hand(&self) -> bool {
        matches!(*self.kind, ExprKind::Literal(_) | ExprKind::Input(_) | ExprKind::Once(..))
    }

    /// The widest scope in which the value stays the same. The expression stands at `level`.
    pub fn scope(&self, level: usize) -> Scope {
        let is_root = |expr: &Expr| expr.kind.provenance() == Provenance::Root;
        match (0..=level).rfind(|&outer| self.uses_level(level, |used| used == outer)) {
            Some(innermost) => Scope::of_node(innermost),
            None if Part::Expr(self).any(&|_| false, &is_root) => Scope::Level(0),
            None => Scope::Query,
        }
    }

    /// Whether the value depends on the node of a level that is `wanted`. The expression stands at
    /// `level`.
    pub fn uses_level(&self, level: usize, wanted: impl Fn(usize) -> bool) -> bool {
        Part::Expr(self).uses_level(level, &wanted)
    }
}

impl<'p> Part<&'p Expr, &'p Vec<Step>> {
    fn uses_level(self, level: usize, wanted: &dyn Fn(usize) -> bool) -> bool {
        let any =
            |parts: Vec<Self>, level| parts.into_iter().any(|it| it.uses_level(level, wanted));
        match self {
            Part::Expr(expr) => match expr.kind.provenance() {
                Provenance::Level(used) => wanted(used),
                Provenance::Here if wanted(level) => true,
                Provenance::Here | Provenance::Nowhere | Provenance::Root => {
                    any(expr.kind.parts(), level)
                }
            },
            Part::Steps(steps) => steps.iter().any(|step| any(step.op.parts(), level)),
            Part::SubQuery(steps) => Part::Steps(steps).uses_level(level + 1, wanted),
        }
    }
}

parts!(ExprKind, |kind, parts| match kind {
    ExprKind::Literal(_) | ExprKind::Tested(..) | ExprKind::Root | ExprKind::Input(_) => {}
    ExprKind::Member(a, ..)
    | ExprKind::Not(a)
    | ExprKind::Negate(a)
    | ExprKind::Matches(a, _)
    | ExprKind::Once(_, a) => {
        parts.push(Part::Expr(a))
    }
    ExprKind::Subscript(a, b)
    | ExprKind::Arithmetic(_, a, b)
    | ExprKind::Compare(_, _, a, b)
    | ExprKind::MatchesGiven { text: a, source: b, .. }
    | ExprKind::Lookup(_, a, b) => {
        parts.extend([a, b].map(Part::Expr))
    }
    ExprKind::Method(_, a, b) => parts.extend([a].into_iter().chain(b).map(Part::Expr)),
    ExprKind::Array(all) | ExprKind::All(all) | ExprKind::Any(all) | ExprKind::Call(_, all, _) => {
        parts.extend(IntoIterator::into_iter(all).map(Part::Expr))
    }
    ExprKind::SubQuery(SubQuery { steps, .. }) => parts.push(Part::SubQuery(steps)),
});
