//! What the tests share: assertions and readers.

use std::io::{self, Read};

use fastrand::Rng;
use inquiry::{ErrorKind, JsonQuery, JsonQueryPattern, Pattern, Query};
use serde_json::Value;

pub use crate::random::{random_text, random_value};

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

/// `run`, which also holds `scan` and `lines` to the same outcome, on this input and on random ones.
pub trait RunEveryWay {
    fn run_every_way(self, input: &Value) -> inquiry::Result<Value>;
}

impl<P: JsonQueryPattern + Copy> RunEveryWay for JsonQuery<P> {
    #[track_caller]
    fn run_every_way(self, input: &Value) -> inquiry::Result<Value> {
        agree(input, &|doc| self.run(doc), &|text| self.scan(text), &|log| {
            self.lines(log.as_bytes())
        });
        self.run(input)
    }
}

type Way<'a, Input> = &'a dyn Fn(&Input) -> inquiry::Result<Value>;

#[track_caller]
fn agree(input: &Value, run: Way<'_, Value>, scan: Way<'_, str>, lines: Way<'_, str>) {
    let mut rng = Rng::with_seed(8);
    for doc in [input.clone()].into_iter().chain((0..20).map(|_| random_value(&mut rng, 3))) {
        let shown = |result: inquiry::Result<Value>| result.map_err(|error| error.to_string());
        assert_eq!(shown(scan(&doc.to_string())), shown(run(&doc)), "scan of {doc}");
        let Some(elements) = doc.as_array() else { continue };
        let log: String = elements.iter().map(|element| format!("{element}\n")).collect();
        let kind = |result: inquiry::Result<Value>| -> Result<_, ErrorKind> {
            result.map_err(|it| it.kind())
        };
        assert_eq!(kind(lines(&log)), kind(run(&doc)), "lines of {doc}");
    }
}

/// The items of an iterator, with each error as its text.
pub fn shown(items: impl Iterator<Item = inquiry::Result<Value>>) -> Value {
    items.map(|item| item.unwrap_or_else(|error| error.to_string().into())).collect()
}

/// Fails as soon as it is read.
pub struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::Error::other("the cable is out"))
    }
}

pub fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

pub fn presidents() -> Value {
    parse(include_str!("../../fixtures/presidents.json"))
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
