//! A derived struct equals its patterns run one by one, however it is read.

use fastrand::Rng;
use inquiry::{Extract, inq};
use serde::Deserialize;
use serde_json::Value;

use crate::support::{parse, random_text};

/// Holds a struct of these fields to its patterns, on random texts. Values are compared as text, which
/// shows the order of members and the digits of numbers.
macro_rules! agrees {
    ($seed:literal, one: [$($one:literal: $type:ty),*], all: [$($all:literal),*]) => {{
        #[derive(Debug, Extract)]
        #[expect(dead_code, reason = "`Debug` reads the fields")]
        struct Fields($(#[inq($one)] $type,)* $(#[inq(all = $all)] Vec<Value>,)*);

        let one_by_one = |doc: &Value| -> inquiry::Result<Fields> {
            Ok(Fields(
                $(match inq!($one).one::<$type>(doc) {
                    Err(error) if error.kind() == inquiry::ErrorKind::NoMatch && stringify!($type).starts_with("Option") => Default::default(),
                    found => found?,
                },)*
                $(inq!($all).all(doc)?,)*
            ))
        };
        let (mut rng, mut read) = (Rng::with_seed($seed), 0);
        for _ in 0..3_000 {
            let text = random_text(&mut rng, 4).replace("2.5", "2.50");
            let doc = parse(&text);
            let is_one_object = doc.is_object() || doc[0].is_object() && doc.get(1).is_none();
            let expected = match is_one_object || doc.is_null() {
                true => shown(one_by_one(&doc)),
                false => Fields::extract(&doc).unwrap_err().to_string(),
            };
            read += usize::from(expected.starts_with("Fields"));
            assert_eq!(shown(Fields::extract(&doc)), expected, "extract of {text}");
            assert_eq!(shown(Fields::scan(&text)), expected, "scan of {text}");
            assert_eq!(shown(serde_json::from_str::<Fields>(&text)), expected, "from_str of {text}");
            assert_eq!(shown(Fields::deserialize(&doc)), expected, "deserialize of {text}");
        }
        assert!((50..2_950).contains(&read), "{read} texts gave a struct");
    }};
}

/// A struct, or an error without the name of its field.
fn shown(result: Result<impl std::fmt::Debug, impl ToString>) -> String {
    result.map(|fields| format!("{fields:?}")).unwrap_or_else(|error| {
        let message = error.to_string();
        message.split_once(" of Fields: ").map_or(&*message, |it| it.1).to_owned()
    })
}

#[test]
fn names_that_overlap() {
    agrees!(1, one: ["a/b": Option<Value>, "b": Value, "ab/a": Option<f64>], all: ["a/a/c", "c/0", "a<$.b>/ab"]);
}

#[test]
fn wildcards_ancestors_and_transforms() {
    agrees!(2, one: ["a/-1": Option<Value>, "ab>{$key}": String], all: ["a/*/b", "b/a<$ == $root.c>/../c", "c/*>{($key, $.len())}"]);
}

#[test]
fn a_descent_beside_a_name() {
    agrees!(3, one: ["a//c": Option<i64>], all: ["b[..<$.a == $$.a && $i != $$i>]", "a/b"]);
}
