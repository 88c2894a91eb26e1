//! The methods of `inq!` expressions, other than `matches`.

use crate::lexicon::kinds::Kinds;

#[derive(Debug, PartialEq)]
pub struct Method {
    /// Also its name in the runtime.
    pub name: &'static str,
    /// The types that it works on.
    pub receiver: Kinds,
    /// The name and type of its one argument, if it has one.
    pub argument: Option<(&'static str, Kinds)>,
    pub result: Kinds,
    pub reads: Reads,
}

/// How much of an array or an object a method looks at.
#[derive(Debug, PartialEq)]
pub enum Reads {
    Type,
    Size,
    Everything,
}

impl Method {
    const fn new(name: &'static str, receiver: Kinds, result: Kinds) -> Method {
        Method { name, receiver, argument: None, result, reads: Reads::Type }
    }

    const fn test(name: &'static str) -> Method {
        Method::new(name, Kinds::ANY, Kinds::BOOLEAN)
    }

    const fn taking(self, name: &'static str, kinds: Kinds) -> Method {
        Method { argument: Some((name, kinds)), ..self }
    }

    const fn reading(self, reads: Reads) -> Method {
        Method { reads, ..self }
    }
}

pub const EXISTS: Method = Method::test("exists");
pub const LEN: Method = Method::new("len", Kinds::ANY, Kinds::NUMBER).reading(Reads::Size);
pub const TRIM: Method = Method::new("trim", Kinds::STRING, Kinds::STRING);
pub const CONTAINS: Method =
    Method::test("contains").taking("x", Kinds::ANY).reading(Reads::Everything);
pub const UNWRAP_OR: Method = Method::new("unwrap_or", Kinds::ANY, Kinds::ANY)
    .taking("x", Kinds::ANY)
    .reading(Reads::Everything);

pub static METHODS: [Method; 18] = [
    LEN,
    Method::test("is_empty").reading(Reads::Size),
    CONTAINS,
    Method::new("starts_with", Kinds::STRING, Kinds::BOOLEAN).taking("prefix", Kinds::STRING),
    Method::new("ends_with", Kinds::STRING, Kinds::BOOLEAN).taking("suffix", Kinds::STRING),
    Method::new("to_lowercase", Kinds::STRING, Kinds::STRING),
    Method::new("to_uppercase", Kinds::STRING, Kinds::STRING),
    TRIM,
    Method::new("abs", Kinds::NUMBER, Kinds::NUMBER),
    Method::new("to_number", Kinds::NUMBER.or(Kinds::STRING), Kinds::NUMBER),
    EXISTS,
    Method::test("is_null"),
    Method::test("is_boolean"),
    Method::test("is_number"),
    Method::test("is_string"),
    Method::test("is_array"),
    Method::test("is_object"),
    UNWRAP_OR,
];
