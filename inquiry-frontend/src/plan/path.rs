//! The plan of a path. Inquiry, JSONMatch and JSONPath all lower into it.

use inquiry_common::program::Dialect;

use super::expr::Expr;
use super::inputs::Inputs;
use crate::text::Span;

pub struct Plan {
    pub steps: Vec<Step>,
    /// `>{…}`.
    pub transform: Option<Expr>,
    pub inputs: Inputs,
    pub dialect: Dialect,
}

#[derive(Clone, Debug)]
pub struct Step {
    pub op: Op,
    pub span: Span,
}

/// What a step makes of one node. With `creates`, an absent child is a place that `put` can fill.
#[derive(Clone, Debug)]
pub enum Op {
    /// An array's elements, through nested arrays. Any other node passes.
    Spread,
    /// A `Spread` whose nodes share the name of the one that it started on.
    SharingSpread,
    /// Any node but an array passes.
    NotArray,
    Member {
        name: String,
        creates: bool,
    },
    Wildcard {
        prefix: String,
        suffix: String,
    },
    /// The elements of an array, or the members of an object.
    Children,
    /// An element. On an object, the member called `spelling`.
    Element {
        index: i64,
        spelling: Option<String>,
        creates: bool,
    },
    /// The element at an argument.
    ElementAt {
        index: Expr,
        creates: bool,
    },
    /// Some elements. On an object, the member called `spelling`.
    Slice {
        start: i64,
        end: i64,
        spelling: Option<String>,
    },
    /// The elements from a start towards an end, by a step. Each of the three is `null` if absent.
    Stride([Expr; 3]),
    /// `Member` for a string, after a `Spread` if `spreads`. `Element` for an integer, which with
    /// `spells` is also a name.
    Computed {
        key: Expr,
        spreads: bool,
        spells: bool,
        creates: bool,
    },
    /// On an array, the element with this `_key` or its empty place; otherwise a `Spread`.
    Keyed(Expr),
    Parent,
    /// The node and all below it.
    Descend,
    /// `Descend` and `Spread` in one, which gives no node twice.
    SpreadingDescent,
    /// `Descend` and `Member` in one.
    Search(String),
    /// The node passes if the expression is truthy.
    Test(Expr),
    Union(Vec<Vec<Step>>),
    /// A place passes only once.
    Distinct,
    Join(Join),
}

/// What `walk` finds, less some of the nodes whose `keys` do not equal `wanted`.
#[derive(Clone, Debug)]
pub struct Join {
    pub walk: Vec<Step>,
    pub keys: Vec<Expr>,
    pub wanted: Vec<Expr>,
    /// From one node, the walk finds the same throughout a run of this level.
    pub level: usize,
    /// Whether it ends its sub-query, so that only the first node counts.
    pub is_last: bool,
}

pub struct Motion {
    /// How many levels a step goes up at most, not counting steps inside it. Down is negative.
    pub rise: isize,
    /// Whether it can give more than one node.
    pub is_cursor: bool,
}

impl Op {
    pub fn at(self, span: Span) -> Step {
        Step { op: self, span }
    }

    pub fn motion(&self) -> Motion {
        let (rise, is_cursor) = match self {
            Op::NotArray | Op::Test(_) | Op::Distinct => (0, false),
            Op::Parent => (1, false),
            Op::Member { .. } | Op::Element { .. } | Op::ElementAt { .. } => (-1, false),
            Op::Computed { spreads, .. } => (-1, *spreads),
            Op::Wildcard { .. } | Op::Children | Op::Slice { .. } | Op::Search(_) => (-1, true),
            Op::Stride(_) => (-1, true),
            Op::Spread | Op::SharingSpread | Op::Keyed(_) => (0, true),
            Op::Descend | Op::SpreadingDescent | Op::Union(_) | Op::Join(_) => (0, true),
        };
        Motion { rise, is_cursor }
    }
}

/// What a step or an expression holds. Passes that treat most of them alike recurse through this.
pub enum Part<Expr, Steps> {
    Expr(Expr),
    /// Steps that go on from the same level's node.
    Steps(Steps),
    /// Steps that start at this level's node, and run one level in.
    SubQuery(Steps),
}

/// Writes `parts` and `parts_mut` from one `match`.
macro_rules! parts {
    ($type:ty, |$this:ident, $parts:ident| $body:expr) => {
        impl $type {
            pub fn parts(&self) -> Vec<Part<&Expr, &Vec<Step>>> {
                let ($this, mut $parts) = (self, Vec::new());
                $body;
                $parts
            }

            pub fn parts_mut(&mut self) -> Vec<Part<&mut Expr, &mut Vec<Step>>> {
                let ($this, mut $parts) = (self, Vec::new());
                $body;
                $parts
            }
        }
    };
}

pub(crate) use parts;

parts!(Op, |op, parts| match op {
    Op::ElementAt { index: expr, .. }
    | Op::Computed { key: expr, .. }
    | Op::Keyed(expr)
    | Op::Test(expr) => {
        parts.push(Part::Expr(expr))
    }
    Op::Stride([start, end, step]) => parts.extend([start, end, step].map(Part::Expr)),
    Op::Union(branches) => parts.extend(IntoIterator::into_iter(branches).map(Part::Steps)),
    Op::Join(Join { walk, keys, wanted, .. }) => {
        parts.push(Part::Steps(walk));
        parts.extend(IntoIterator::into_iter(keys).chain(wanted).map(Part::Expr));
    }
    Op::Spread | Op::SharingSpread | Op::NotArray | Op::Parent | Op::Distinct => {}
    Op::Member { .. } | Op::Wildcard { .. } | Op::Element { .. } | Op::Slice { .. } => {}
    Op::Children | Op::Descend | Op::SpreadingDescent | Op::Search(_) => {}
});

/// Whether any step or expression in `steps`, at any depth, passes its test.
pub fn any(steps: &[Step], op: &dyn Fn(&Op) -> bool, expr: &dyn Fn(&Expr) -> bool) -> bool {
    steps
        .iter()
        .any(|step| op(&step.op) || step.op.parts().into_iter().any(|part| part.any(op, expr)))
}

impl Part<&Expr, &Vec<Step>> {
    pub fn any(self, op: &dyn Fn(&Op) -> bool, expr: &dyn Fn(&Expr) -> bool) -> bool {
        match self {
            Part::Expr(it) => {
                expr(it) || it.kind.parts().into_iter().any(|part| part.any(op, expr))
            }
            Part::Steps(steps) | Part::SubQuery(steps) => any(steps, op, expr),
        }
    }
}
