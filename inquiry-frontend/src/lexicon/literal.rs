//! Scalars that are written in a query.

use super::kinds::Kinds;

#[derive(Clone, Debug, PartialEq)]
pub enum Literal {
    Null,
    Bool(bool),
    Int(i128),
    /// Finite, and not a whole number that `Int` could hold as well.
    Float(f64),
    String(String),
}

impl Literal {
    pub fn from_float(float: f64) -> Literal {
        let is_exact_integer = float.fract() == 0.0 && float.abs() <= (1_u64 << 53) as f64;
        if is_exact_integer { Literal::Int(float as i128) } else { Literal::Float(float) }
    }

    pub fn from_word(word: &str) -> Option<Literal> {
        match word {
            "null" => Some(Literal::Null),
            "true" | "false" => Some(Literal::Bool(word == "true")),
            _ => None,
        }
    }

    pub fn kinds(&self) -> Kinds {
        match self {
            Literal::Null => Kinds::NULL,
            Literal::Bool(_) => Kinds::BOOLEAN,
            Literal::Int(_) | Literal::Float(_) => Kinds::NUMBER,
            Literal::String(_) => Kinds::STRING,
        }
    }

    /// A whole number as an index. One too large for `i64` is out of range either way.
    pub fn as_index(&self) -> Option<i64> {
        match *self {
            Literal::Int(int) => Some(int.clamp(i64::MIN.into(), i64::MAX.into()) as i64),
            Literal::Float(float) => (float.fract() == 0.0).then_some(float as i64),
            _ => None,
        }
    }
}
