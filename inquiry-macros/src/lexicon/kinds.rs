//! Sets of JSON types.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

use serde_json::Value;

/// The Rust types that are a JSON number.
pub(crate) const RUST_NUMBERS: [&str; 14] = [
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32",
    "f64",
];

/// The types that a value may have. Any value may also be missing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub(crate) const NONE: Kinds = Kinds(0);
    pub(crate) const BOOLEAN: Kinds = Kinds(1);
    pub(crate) const NUMBER: Kinds = Kinds(2);
    pub(crate) const STRING: Kinds = Kinds(4);
    pub(crate) const ARRAY: Kinds = Kinds(8);
    pub(crate) const OBJECT: Kinds = Kinds(16);
    pub(crate) const NULL: Kinds = Kinds(32);
    pub(crate) const ANY: Kinds = Kinds(63);

    pub(crate) fn of(value: &Value) -> Kinds {
        match value {
            Value::Null => Kinds::NULL,
            Value::Bool(_) => Kinds::BOOLEAN,
            Value::Number(_) => Kinds::NUMBER,
            Value::String(_) => Kinds::STRING,
            Value::Array(_) => Kinds::ARRAY,
            Value::Object(_) => Kinds::OBJECT,
        }
    }

    /// `|`, for a constant.
    pub(crate) const fn or(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }

    pub(crate) fn meets(self, other: Kinds) -> bool {
        self & other != Kinds::NONE
    }

    /// The one type other than `null` in the set, which is then what an argument must be.
    pub(crate) fn single(self) -> Option<Kinds> {
        Some(self - Kinds::NULL).filter(|kinds| kinds.0.is_power_of_two())
    }
}

impl BitOr for Kinds {
    type Output = Kinds;

    fn bitor(self, other: Kinds) -> Kinds {
        self.or(other)
    }
}

impl BitAnd for Kinds {
    type Output = Kinds;

    fn bitand(self, other: Kinds) -> Kinds {
        Kinds(self.0 & other.0)
    }
}

impl Sub for Kinds {
    type Output = Kinds;

    fn sub(self, other: Kinds) -> Kinds {
        Kinds(self.0 & !other.0)
    }
}

impl fmt::Display for Kinds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = ["a boolean", "a number", "a string", "an array", "an object", "null"];
        let present = names.into_iter().zip(0..).filter(|(_, bit)| self.meets(Kinds(1 << bit)));
        match *self {
            Kinds::NONE => f.write_str("nothing"),
            Kinds::ANY => f.write_str("a value"),
            _ => f.write_str(&present.map(|(name, _)| name).collect::<Vec<_>>().join(" or ")),
        }
    }
}
