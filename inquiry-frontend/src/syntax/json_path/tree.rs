//! The syntax tree of a JSONPath query.

use crate::lexicon::literal::Literal;
use crate::lexicon::operator::Comparison;
use crate::text::Span;

pub(crate) struct Segment {
    /// Whether `..` comes before it.
    pub(crate) descends: bool,
    /// Whether it has no brackets.
    pub(crate) is_shorthand: bool,
    pub(crate) selectors: Vec<Selector>,
    pub(crate) span: Span,
}

pub(crate) struct Selector {
    pub(crate) kind: SelectorKind,
    pub(crate) span: Span,
}

pub(crate) enum SelectorKind {
    Name(String),
    Wildcard,
    Index(i64),
    /// A name or an index.
    Parameter(usize),
    /// The start, the end and the step. Each is an integer or a parameter.
    Slice([Option<Expr>; 3]),
    Filter(Expr),
}

/// Any part of a filter. Which sort of part may stand where is left to the checker.
pub(crate) struct Expr {
    pub(crate) kind: Box<ExprKind>,
    pub(crate) span: Span,
}

pub(crate) enum ExprKind {
    Literal(Literal),
    Parameter(usize),
    Query {
        from_root: bool,
        segments: Vec<Segment>,
    },
    /// The span is the name's.
    Call(String, Span, Vec<Expr>),
    Group(Expr),
    Not(Expr),
    Compare(Comparison, Expr, Expr),
    All(Vec<Expr>),
    Any(Vec<Expr>),
}

impl ExprKind {
    pub(super) fn at(self, span: Span) -> Expr {
        Expr { kind: Box::new(self), span }
    }
}
