//! The syntax tree of a JSON Query.

use crate::lexicon::literal::Literal;
use crate::text::{Result, Span};

pub(crate) struct Node {
    pub(crate) kind: NodeKind,
    pub(crate) span: Span,
    height: usize,
}

pub(crate) enum NodeKind {
    Literal(Literal),
    Parameter(usize),
    /// A name alone, which is never valid. The checker knows best what was meant.
    Word(String),
    /// `$1(a, b)`.
    Custom(usize, Vec<Node>),
    /// `.a.0."b c"`.
    Path(Vec<String>),
    Array(Vec<Node>),
    Object(Vec<(String, Node)>),
    /// A function, or an operator with the name of its function.
    Call {
        function: String,
        /// The name or the operator, as it is written.
        at: Span,
        arguments: Vec<Node>,
    },
}

impl NodeKind {
    pub(crate) fn children(&self) -> Vec<&Node> {
        match self {
            NodeKind::Literal(_)
            | NodeKind::Parameter(_)
            | NodeKind::Word(_)
            | NodeKind::Path(_) => Vec::new(),
            NodeKind::Custom(_, all)
            | NodeKind::Array(all)
            | NodeKind::Call { arguments: all, .. } => all.iter().collect(),
            NodeKind::Object(members) => members.iter().map(|(_, node)| node).collect(),
        }
    }

    /// Fails if the tree has grown too tall to recurse over.
    pub(super) fn at(self, span: Span) -> Result<Node> {
        let below = self.children().iter().map(|child| child.height).max();
        Ok(Node { kind: self, span, height: span.height_above(below.unwrap_or(0))? })
    }
}
