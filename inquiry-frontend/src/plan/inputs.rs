//! What a query takes from the Rust around it.

use crate::lexicon::kinds::Kinds;
use crate::text::Span;

#[derive(Default)]
pub struct Inputs {
    /// `$1` is the first.
    pub parameters: Vec<Parameter>,
    /// Where the pattern first has `$1`.
    pub first_parameter: Option<Span>,
    pub captures: Vec<Capture>,
    pub functions: Vec<Function>,
    /// Those that are written in the query, which are compiled when the program runs.
    pub regexes: Vec<Regex>,
}

pub struct Regex {
    pub source: String,
    /// Whether the query reads what its groups have found.
    pub has_groups: bool,
    pub span: Span,
}

/// A position in one of the lists of [`Inputs`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Input {
    Parameter(usize),
    Capture(usize),
    Function(usize),
}

#[derive(Clone, PartialEq)]
pub enum Parameter {
    /// Data, with the type that each use of it wants.
    Value(Kinds),
    Function(Vec<Passing>),
}

/// A variable or a constant in scope.
pub struct Capture {
    pub path: Vec<String>,
    /// Where the pattern first names it.
    pub offset: usize,
    /// The type that each use of it wants.
    pub wanted: Kinds,
}

/// A function or closure in scope, or with `members`, a method of a variable or of a field of it.
pub struct Function {
    pub path: Vec<String>,
    pub members: Vec<String>,
    pub arguments: Vec<Passing>,
    /// Where the pattern names it.
    pub offset: usize,
}

/// The Rust type that an argument is passed as.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Passing {
    Json,
    Str,
    /// `bool` or a number type.
    Primitive {
        name: &'static str,
        by_reference: bool,
    },
}

impl Inputs {
    /// The types that the uses of a value want.
    pub fn wanted(&mut self, input: Input) -> Option<&mut Kinds> {
        match input {
            Input::Parameter(at) => match &mut self.parameters[at] {
                Parameter::Value(wanted) => Some(wanted),
                Parameter::Function(_) => None,
            },
            Input::Capture(at) => Some(&mut self.captures[at].wanted),
            Input::Function(_) => None,
        }
    }
}
