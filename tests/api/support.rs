//! What the tests share: assertions, and seeded documents.

use std::io::{self, Read};

use fastrand::Rng;
use inquiry::{Pattern, Query};
use serde_json::{Value, json};

/// `finds!(doc, "pattern", [matches])`, which also holds the other reading methods to `find`.
macro_rules! finds {
    ($doc:expr, $pattern:literal, $expected:tt) => {
        $crate::support::finds!($doc, inquiry::inq!($pattern), $expected)
    };
    ($doc:expr, $query:expr, $expected:tt) => {
        assert_eq!($crate::support::matches($query, &$doc), serde_json::json!($expected))
    };
}

/// `gives!(doc, "pattern>{…}", [values])`.
macro_rules! gives {
    ($doc:expr, $pattern:literal, $expected:tt) => {
        let values: serde_json::Value = inquiry::inq!($pattern).find(&$doc).collect();
        assert_eq!(values, serde_json::json!($expected));
    };
}

pub(crate) use {finds, gives};

#[track_caller]
pub fn matches(query: Query<impl Pattern + Copy>, doc: &Value) -> Value {
    let found: Vec<_> = query.find(doc).cloned().collect();
    assert_eq!(query.first(doc), found.first());
    assert_eq!(query.exists(doc), !found.is_empty());
    assert_eq!(query.scan::<Value>(&doc.to_string()).unwrap(), found, "scan of {query:?}");
    Value::Array(found)
}

pub fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

pub fn presidents() -> Value {
    parse(include_str!("../../fixtures/presidents.json"))
}

/// Names that collide often, and one that needs an escape.
const NAMES: [&str; 6] = ["a", "b", "ab", "0", "é\"", "c"];

pub fn random_value(rng: &mut Rng, depth: usize) -> Value {
    match rng.usize(if depth == 0 { 0..5 } else { 2..13 }) {
        0 => [Value::Null, json!(true), json!(false)][rng.usize(..3)].clone(),
        1 => json!([1.0, 2.5, -0.5, 1e300][rng.usize(..4)]),
        2 | 3 => json!(rng.i8(-1..4)),
        4 => json!(["", "a", "b", "x\ny", "😀 and some more text"][rng.usize(..5)]),
        5..8 => (0..rng.usize(..5)).map(|_| random_value(rng, depth - 1)).collect(),
        _ => (0..rng.usize(..6))
            .map(|_| (NAMES[rng.usize(..NAMES.len())], random_value(rng, depth - 1)))
            .collect(),
    }
}

/// Gives at most `size` bytes a read, and is interrupted before each.
pub struct Trickle<'a> {
    rest: &'a [u8],
    size: usize,
    interrupted: bool,
}

pub fn trickle(bytes: &[u8], size: usize) -> Trickle<'_> {
    Trickle { rest: bytes, size, interrupted: false }
}

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.interrupted = !self.interrupted;
        if self.interrupted {
            return Err(io::ErrorKind::Interrupted.into());
        }
        let size = self.size.min(buffer.len());
        self.rest.read(&mut buffer[..size])
    }
}

pub fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}
