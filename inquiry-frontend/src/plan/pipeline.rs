//! The plan of a JSON Query. Every expression is a function of one value, its *input*.

use super::inputs::Inputs;
use crate::lexicon::literal::Literal;
use crate::lexicon::operator::Comparison;
use crate::text::Span;

pub struct Plan {
    pub body: Expr,
    pub inputs: Inputs,
    /// How many lists a run may index.
    pub lookups: usize,
}

#[derive(Clone)]
pub enum Expr {
    Literal(Literal),
    /// A position in the list of parameters.
    Parameter(usize),
    /// A call of the parameter at that position.
    Custom(usize, Vec<Expr>),
    /// A path into the input, which is the input itself if it has no keys.
    Get(Vec<Key>),
    Exists(Vec<Key>),
    Array(Vec<Expr>),
    Object(Vec<(String, Expr)>),
    Pipe(Vec<Expr>),
    If(Box<[Expr; 3]>),
    /// One form for elements that come lazily, which are known to be an array, and one for any input.
    IfLazy(Box<[Expr; 2]>),
    And(Vec<Expr>),
    Or(Vec<Expr>),
    Not(Box<Expr>),
    Compare(Comparison, Box<[Expr; 2]>, Span),
    Call(Call),
    Pass(Box<Pass>),
}

impl Expr {
    pub fn stages(&self) -> &[Expr] {
        if let Expr::Pipe(stages) = self { stages } else { std::slice::from_ref(self) }
    }

    /// The names that the first stages follow, and the stages after those.
    pub fn after_names(&self) -> (Vec<String>, &[Expr]) {
        let name = |key: &Key| if let Key::Name(name, _) = key { Some(name.clone()) } else { None };
        let paths = self.stages().iter().map_while(|stage| match stage {
            Expr::Get(keys) => keys.iter().map(name).collect::<Option<Vec<_>>>(),
            _ => None,
        });
        let paths: Vec<_> = paths.collect();
        (paths.concat(), &self.stages()[paths.len()..])
    }

    /// The same, if the next stage can take its elements lazily.
    pub fn first_pass(&self) -> Option<(Vec<String>, &[Expr])> {
        let (names, stages) = self.after_names();
        matches!(stages.first()?, Expr::IfLazy(_) | Expr::Pass(_)).then_some((names, stages))
    }
}

#[derive(Clone)]
pub enum Key {
    Name(String, Span),
    /// An element, or the member that is spelled like this index.
    Index(usize, Span),
    Parameter(usize, Span),
}

/// A function as the query spells it, and where.
#[derive(Clone)]
pub struct Site {
    pub name: String,
    pub span: Span,
}

/// A call of a function of the runtime.
#[derive(Clone)]
pub struct Call {
    pub function: Function,
    pub arguments: Vec<Argument>,
    pub site: Site,
}

#[derive(Clone)]
pub enum Argument {
    /// A value that the result may borrow from.
    Held(Expr),
    /// A value that is only read.
    Operand(Expr),
    /// An expression that the function applies to inputs of its choice.
    Callback(Expr),
    /// With whether the function reads its groups.
    Regex(String, bool),
    /// The number of the index for a list, if that list is the same throughout a run.
    Lookup(Option<usize>),
}

/// One loop over the input, which must be an array.
#[derive(Clone)]
pub struct Pass {
    /// The function that needs the array.
    pub site: Site,
    pub stages: Vec<Stage>,
    pub end: End,
    /// Whether it is the first of the query, whose elements may come lazily.
    pub is_first: bool,
}

#[derive(Clone)]
pub enum Stage {
    Filter(Expr),
    Map(Expr),
    Limit(Expr, Site),
    /// An element passes if this key is new.
    Unique(Expr),
}

#[derive(Clone)]
pub enum End {
    Sink(Sink, Site),
    Sort {
        key: Expr,
        direction: Expr,
        site: Site,
    },
    /// Each element goes on through `stages` to the sink of its group.
    Group {
        key: Expr,
        site: Site,
        stages: Vec<Stage>,
        sink: (Sink, Site),
    },
}

/// An enum whose variants each stand for an item of the runtime, and know its name.
macro_rules! in_runtime {
    ($type:ident { $($variant:ident $name:ident,)* }) => {
        #[derive(Clone, Copy, PartialEq)]
        pub enum $type { $($variant),* }

        impl $type {
            pub fn name(self) -> &'static str {
                match self { $($type::$variant => stringify!($name)),* }
            }
        }
    };
}

in_runtime!(Sink {
    Collect Collect, First First, Count Count, Sum Sum, Product Product, Average Average,
    Min Min, Max Max,
});

in_runtime!(Function {
    Size size, Reverse reverse, Flatten flatten, Keys keys, Values values, Pick pick,
    MapValues map_values, MapKeys map_keys, MapObject map_object, IsIn is_in,
    Join join, Words words, Split split, Substring substring, ToString string, ToNumber number,
    IsMatch is_match, FirstMatch first_match, AllMatches all_matches,
    Add add, Subtract subtract, Multiply multiply, Divide divide, Remainder remainder,
    Power power, Abs abs, Round round,
});
