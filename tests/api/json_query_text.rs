//! `json_query!` on text and on iterators. `run_every_way` holds each other query to `run` too.

use std::io::Read;

use inquiry::{ErrorKind, inq, json_query};
use serde_json::{Value, json};

use crate::support::{Broken, parse};

#[test]
fn the_last_of_two_equal_names_wins_on_the_way_to_the_array() {
    let total = json_query!(".a.l | map(.n) | sum()");
    for text in [
        r#"{"a": {"l": [{"n": 1}], "l": [{"n": 2}]}}"#,
        r#"{"a": {"l": [{"n": "x"}]}, "a": {"l": [{"n": 0, "n": 2}]}}"#,
    ] {
        assert_eq!(
            (total.scan(text).unwrap(), total.run(&parse(text)).unwrap()),
            (json!(2), json!(2))
        );
    }
    assert!(total.scan(r#"{"a": {"l": [{"n": 1}]}, "a": 0}"#).is_err());
}

#[test]
fn scan_checks_the_text_that_the_query_does_not_reach() {
    assert_eq!(json_query!("limit(1)").scan("[1, 2,]").unwrap_err().kind(), ErrorKind::Syntax);
    assert_eq!(json_query!("sum()").scan(r#"["x", 2,]"#).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn lines_stops_at_a_bad_line_and_names_it() {
    let total = json_query!("map(.n) | sum()");
    let error = total.lines("{\"n\": 1}\n\n{\"n\": \n{\"n\": 2}".as_bytes()).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Syntax, Some(3)));
    let error = total.lines("{\"n\": 1}\n{\"n\": \"x\"}\n{\"n\": 2}".as_bytes()).unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::WrongType, Some(2)));
    assert_eq!(
        total.lines("{\"n\": 1}\n".as_bytes().chain(Broken)).unwrap_err().kind(),
        ErrorKind::Io
    );
}

#[test]
fn run_takes_only_the_items_that_it_needs() {
    let mut numbers = (0..).map(Value::from);
    assert_eq!(json_query!("limit(1)").run(&mut numbers).unwrap(), json!([0]));
    assert_eq!(numbers.next(), Some(json!(1)));
    assert_eq!(json_query!("filter(get() > 5) | limit(2)").run(numbers).unwrap(), json!([6, 7]));
}

#[test]
fn run_gives_the_first_error_among_its_items() {
    let numbers = || inq!("n").lines::<Value>("{\"n\": 1}\n?\n!\n{\"n\": 2}".as_bytes());
    assert_eq!(json_query!("sum()").run(numbers()).unwrap_err().line(), Some(2));
    assert_eq!(json_query!("reverse()").run(numbers()).unwrap_err().line(), Some(2));
    assert_eq!(json_query!("sum()").run(numbers().flatten()).unwrap(), 3);
    let parsed = serde_json::Deserializer::from_str("1 2 ?").into_iter::<Value>();
    assert_eq!(json_query!("sum()").run(parsed).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn scan_allows_what_no_rust_value_holds_where_the_query_does_not_read() {
    assert_eq!(json_query!("limit(1)").scan("[1, 1e999]").unwrap(), json!([1]));
    assert_eq!(
        json_query!("limit(2)").scan("[1, 1e999]").is_ok(),
        serde_json::from_str::<Value>("1e999").is_ok()
    );
    let error =
        json_query!("map(.n) | sum()").scan(r#"[{"n": "x", "cut": "\ud83d"}]"#).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::WrongType);
}

#[test]
fn a_line_is_named_only_if_it_is_to_blame() {
    let log = || "{\"a\": 1}\n{\"a\": 2}\n{\"a\": 3}\n".as_bytes();
    let errors = [
        json_query!("map(.a) | sum() | keys()").lines(log()).unwrap_err(),
        json_query!("limit(2) | map(.a * 2) | sum() | keys()").lines(log()).unwrap_err(),
    ];
    for error in errors {
        assert!(error.line().is_none() && error.to_string().ends_with("found 6"), "{error}");
    }
}
