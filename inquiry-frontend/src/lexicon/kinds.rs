//! Sets of JSON types.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

/// The Rust types that are a JSON number.
pub const RUST_NUMBERS: [&str; 14] = [
    "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16", "u32", "u64", "u128", "usize", "f32",
    "f64",
];

/// The types that a value may have. Any value may also be missing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Kinds(u8);

impl Kinds {
    pub const NONE: Kinds = Kinds(0);
    pub const BOOLEAN: Kinds = Kinds(1);
    pub const NUMBER: Kinds = Kinds(2);
    pub const STRING: Kinds = Kinds(4);
    pub const ARRAY: Kinds = Kinds(8);
    pub const OBJECT: Kinds = Kinds(16);
    pub const NULL: Kinds = Kinds(32);
    pub const ANY: Kinds = Kinds(63);

    /// `|`, for a constant.
    pub const fn or(self, other: Kinds) -> Kinds {
        Kinds(self.0 | other.0)
    }

    pub fn meets(self, other: Kinds) -> bool {
        self & other != Kinds::NONE
    }

    /// The one type other than `null` in the set, which is then what an argument must be.
    pub fn single(self) -> Option<Kinds> {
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
