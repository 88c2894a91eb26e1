//! The syntax tree of a JSON Query.

use crate::lexicon::literal::Literal;
use crate::text::{Result, Span};

pub(crate) struct Term {
    pub(crate) kind: TermKind,
    pub(crate) span: Span,
    height: usize,
}

pub(crate) enum TermKind {
    Literal(Literal),
    Parameter(usize),
    /// A name alone, which is never valid. The checker knows best what was meant.
    Word(String),
    /// `$1(a, b)`.
    Custom(usize, Vec<Term>),
    /// `.a.0."b c"`.
    Path(Vec<(String, Span)>),
    Array(Vec<Term>),
    Object(Vec<(String, Term)>),
    /// A function, or an operator with the name of its function.
    Call {
        function: String,
        /// The name or the operator, as it is written.
        at: Span,
        arguments: Vec<Term>,
    },
}

impl TermKind {
    pub(crate) fn children(&self) -> Vec<&Term> {
        match self {
            TermKind::Literal(_)
            | TermKind::Parameter(_)
            | TermKind::Word(_)
            | TermKind::Path(_) => Vec::new(),
            TermKind::Custom(_, all)
            | TermKind::Array(all)
            | TermKind::Call { arguments: all, .. } => all.iter().collect(),
            TermKind::Object(members) => members.iter().map(|(_, term)| term).collect(),
        }
    }

    /// Fails if the tree has grown too tall to recurse over.
    pub(super) fn at(self, span: Span) -> Result<Term> {
        let below = self.children().iter().map(|child| child.height).max();
        Ok(Term { kind: self, span, height: span.height_above(below.unwrap_or(0))? })
    }
}
