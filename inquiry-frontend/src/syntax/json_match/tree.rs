//! The syntax tree of a JSONMatch expression.

use crate::lexicon::literal::Literal;
use crate::lexicon::operator::Comparison;
use crate::text::Span;

pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

pub(crate) enum ExprKind {
    Literal(Literal),
    Parameter(usize),
    Path(Vec<Segment>),
}

pub(crate) struct Segment {
    /// Whether `..` comes before it.
    pub(crate) descends: bool,
    pub(crate) kind: SegmentKind,
    pub(crate) span: Span,
}

pub(crate) enum SegmentKind {
    This,
    Name(String),
    Wildcard,
    Subscript(Vec<Element>),
}

/// One of the things between the commas of a subscript.
pub(crate) enum Element {
    Expr(Expr),
    Slice { start: Option<Expr>, end: Option<Expr>, span: Span },
    Exists(Expr),
    Compare(Comparison, Expr, Expr),
}
