//! The syntax tree of an Inquiry pattern.

use crate::lexicon::literal::Literal;
use crate::lexicon::operator::{Arithmetic, Comparison};
use crate::text::{Result, Span};

pub(crate) struct Pattern {
    pub(crate) steps: Vec<Step>,
    pub(crate) transform: Option<Expr>,
}

pub(crate) struct Step {
    /// Whether `//` comes before it.
    pub(crate) descends: bool,
    pub(crate) name: Name,
    pub(crate) span: Span,
    pub(crate) predicates: Vec<Predicate>,
}

pub(crate) enum Name {
    /// `.`, or no name at all.
    This,
    Parent,
    Plain(String),
    Wildcard {
        prefix: String,
        suffix: String,
    },
    Index {
        index: i64,
        spelling: String,
    },
    Range {
        start: i64,
        end: i64,
        spelling: String,
    },
    Computed(Expr),
}

pub(crate) struct Predicate {
    pub(crate) negated: bool,
    pub(crate) test: Test,
    pub(crate) span: Span,
}

pub(crate) enum Test {
    Expr(Expr),
    SubQuery(Vec<Step>),
}

pub(crate) struct Expr {
    pub(crate) kind: Box<ExprKind>,
    pub(crate) span: Span,
    height: usize,
}

pub(crate) enum ExprKind {
    Literal(Literal),
    /// `$`, `$$i`, `$root` and the like: how many dollar signs, and the word after them.
    Dollar(usize, String),
    Parameter(usize),
    /// `min_age`, `limits::MAX`.
    Rust(Vec<String>),
    Array(Vec<Expr>),
    Member(Expr, Word),
    Subscript(Expr, Expr),
    Method(Expr, Word, Vec<Expr>),
    Call(Expr, Vec<Expr>),
    /// `x as T`.
    Cast(Expr, Word),
    Not(Expr),
    Negate(Expr),
    All(Vec<Expr>),
    Any(Vec<Expr>),
    Arithmetic(Arithmetic, Expr, Expr),
    Compare(Comparison, Expr, Expr),
}

pub(crate) struct Word {
    pub(crate) text: String,
    pub(crate) span: Span,
}

impl ExprKind {
    pub(crate) fn children(&self) -> Vec<&Expr> {
        match self {
            ExprKind::Literal(_)
            | ExprKind::Dollar(..)
            | ExprKind::Parameter(_)
            | ExprKind::Rust(_) => Vec::new(),
            ExprKind::Member(a, _)
            | ExprKind::Cast(a, _)
            | ExprKind::Not(a)
            | ExprKind::Negate(a) => vec![a],
            ExprKind::Subscript(a, b)
            | ExprKind::Arithmetic(_, a, b)
            | ExprKind::Compare(_, a, b) => vec![a, b],
            ExprKind::Method(a, _, all) | ExprKind::Call(a, all) => {
                [a].into_iter().chain(all).collect()
            }
            ExprKind::Array(all) | ExprKind::All(all) | ExprKind::Any(all) => all.iter().collect(),
        }
    }

    /// Fails if the tree has grown too tall to recurse over.
    pub(super) fn at(self, span: Span) -> Result<Expr> {
        let below = self.children().iter().map(|child| child.height).max().unwrap_or(0);
        Ok(Expr { kind: Box::new(self), span, height: span.height_above(below)? })
    }
}
