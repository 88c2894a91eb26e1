//! `stream`.

use std::cell::Cell;
use std::error::Error as _;
use std::io::{self, Read};

use inquiry::{ErrorKind, Pattern, Query, inq, json_match};
use serde_json::{Value, json};

use crate::support::{Broken, parse, shown, trickle, utf16};

/// The items, with each error as its text. They must be the same at every size of read.
#[track_caller]
fn items(query: Query<impl Pattern + Copy>, input: &(impl AsRef<[u8]> + ?Sized)) -> Value {
    let at_size = |size| shown(query.stream(trickle(input.as_ref(), size)));
    let whole = at_size(usize::MAX);
    (1..8).for_each(|size| assert_eq!(at_size(size), whole, "with reads of {size}"));
    whole
}

#[test]
fn each_text_is_a_root() {
    assert_eq!(items(inq!("a"), "{\"a\":1}\n\n{\"a\":2}{\"b\":0}[{\"a\":3}]"), json!([1, 2, 3]));
    assert_eq!(
        items(inq!("."), "12 -3.5e1\n\"a\"\"b\"null true 4"),
        json!([12, parse("-3.5e1"), "a", "b", null, true, 4])
    );
    assert_eq!(
        items(inq!("a<$ == $root.b>"), r#"{"a":[1,2],"b":2} {"b":1,"a":[1,2]}"#),
        json!([2, 1])
    );
    assert_eq!(items(inq!("."), " \n"), json!([]));
}

#[test]
fn matches_come_in_the_order_of_the_source() {
    let text = r#"{"z": {"n": 1, "a": {"n": 2}}, "n": {"n": 3}, "l": [4, 5]}"#;
    assert_eq!(items(inq!("//n"), text), json!([1, 2, {"n": 3}, 3]));
    assert_eq!(items(inq!("<$.l>/*/n"), text), json!([1, 3]));
    assert_eq!(items(json_match!("[l[1, 0], z.n]"), text), json!([1, 4, 5]));
}

#[test]
fn an_element_knows_its_position() {
    let text = r#"{"l": [7, 8, 9], "1": "one"}"#;
    assert_eq!(items(inq!("l<$i == 1>"), text), json!([8]));
    assert_eq!(items(inq!("*<$key == '1'>"), text), json!(["one"]));
    assert_eq!(items(inq!("$1/$2").bind("l", -1), text), json!([9]));
    assert_eq!(items(inq!("$1").bind(1), text), json!(["one"]));
}

#[test]
fn a_duplicate_name_counts_each_time_outside_an_element_and_once_inside() {
    assert_eq!(items(inq!("a"), r#"{"a": 1, "a": 2}"#), json!([1, 2]));
    assert_eq!(items(inq!("<$.a>/a"), r#"{"a": 1, "a": 2}"#), json!([2]));
}

#[test]
fn a_syntax_error_comes_once_after_the_matches_before_it() {
    let broken = "{\"l\": [{\"n\": 1},\n{\"n\": 2},\n{\"n\": 3,}]}\n{\"l\": {\"n\": 4}}";
    let error = "`l<$.n>/n`: line 3, column 9: JSON does not allow a trailing comma; \
                 `inquiry::strip_comments` takes it out";
    assert_eq!(items(inq!("l<$.n>/n"), broken), json!([1, 2, error]));
    let cut = "`0..`: line 1, column 6: expected `,` or `]`, found the end of the input";
    assert_eq!(
        items(inq!("0.."), "[1, 2"),
        json!([1, cut]),
        "the 2 may be the start of a longer number"
    );
    assert!(items(inq!("a"), r#"{"a": 12x}"#)[0].is_string());
    assert!(items(inq!("a"), "1-2")[0].as_str().unwrap().contains("white space"));
    assert!(items(inq!("a"), &"[".repeat(200))[0].as_str().unwrap().contains("limit of 128"));
}

#[test]
fn an_io_error_comes_once_with_its_line() {
    let mut stream = inq!("n").stream::<u8>("{\"n\": 1}\n{\"n\": 2".as_bytes().chain(Broken));
    assert_eq!(stream.next().unwrap().unwrap(), 1);
    let error = stream.next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Io, Some(2)));
    assert_eq!(error.source().unwrap().to_string(), "the cable is out");
    assert!(stream.next().is_none());
}

#[test]
fn a_wrong_type_does_not_end_the_stream() {
    let results: Vec<_> = inq!("l<$.n>/n")
        .stream::<u8>("{\"l\": [\n{\"n\": \"x\"}, {\"n\": 2}]}".as_bytes())
        .collect();
    let message = r#"`l<$.n>/n`: line 2, column 1: at l[0].n: wanted u8, found "x""#;
    assert_eq!(
        (results[0].as_ref().unwrap_err().to_string().as_str(), results[1].as_ref().ok()),
        (message, Some(&2))
    );
}

#[test]
fn a_match_is_given_without_waiting_for_more_input() {
    struct Silent;
    impl Read for Silent {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            panic!("a live stream would block here");
        }
    }
    let line = br#"{"level": "error", "text": "a ] and a \" do not close it", "n": [7]}"#;
    for size in [1, 5, 40, 100] {
        let mut stream =
            inq!("<$.level == 'error'>/n").stream::<[u8; 1]>(trickle(line, size).chain(Silent));
        assert_eq!(stream.next().unwrap().unwrap(), [7]);
    }
}

#[test]
fn an_element_that_never_closes_is_reported_before_the_input_ends() {
    let endless = "{\"a\": [1\n{\"a\": 2}\n".as_bytes().chain(io::repeat(b'\n'));
    assert_eq!(inq!("<$.a>").stream::<Value>(endless).next().unwrap().unwrap_err().line(), Some(2));
}

#[test]
fn files_as_people_save_them() {
    let text = "\u{feff}{\"a\": \"é😀\"}\r\n\r\n{\"a\": 2}";
    for file in
        [text.as_bytes().to_vec(), utf16(text, u16::to_le_bytes), utf16(text, u16::to_be_bytes)]
    {
        assert_eq!(items(inq!("a"), &file), json!(["é😀", 2]));
        assert_eq!(items(inq!("a"), &file.repeat(2)), json!(["é😀", 2, "é😀", 2]));
    }
    let legacy = items(inq!("a"), b"{\"a\": 1}\n{\"a\": \"caf\xE9\"}\n");
    assert!(
        legacy[0] == 1 && legacy[1].as_str().unwrap().contains("line 2, column 11: the byte 0xE9"),
        "{legacy}"
    );
}

#[test]
fn what_is_not_json_is_named() {
    let message =
        |input: &[u8]| items(inq!("a"), input).as_array().unwrap().last().unwrap().to_string();
    assert!(message(b"{\"a\": \"\xC3").contains("the input ends too soon"));
    assert!(message(b"{\"a\": -Infinity}").contains("no NaN or Infinity"));
    assert!(message(b"\x1f\x8b\x08\0\0").contains("gzip"));
    assert!(message(b"\x1e{\"a\": 1}\n").contains("RFC 7464, so read the input with `lines`"));
    let error = "`.`: line 1, column 5: expected white space before the next text, found 'f'";
    assert_eq!(items(inq!("."), "truefalse"), json!([error]));
}

#[test]
fn a_call_that_does_not_use_the_node_is_made_once() {
    let calls = Cell::new(0);
    let next = || calls.replace(calls.get() + 1) + 1;
    let found = inq!("a<$ > next()>").stream(r#"{"a": [1, 2, 3]}"#.as_bytes());
    assert_eq!((shown(found), calls.get()), (json!([2, 3]), 1));
}

#[test]
fn an_error_shows_the_key_of_its_element_and_an_index_above_that() {
    for text in [r#"{"a": [{"_key": "k", "n": "x"}]}"#, r#"{"a": [{"n": "x", "_key": "k"}]}"#] {
        let path = |item: Option<inquiry::Result<u8>>| item?.err()?.path().map(ToString::to_string);
        let above = json_match!("a.n").stream(trickle(text.as_bytes(), 3)).next();
        assert_eq!(path(above).unwrap(), "a[0].n");
        let own = json_match!("a[n?].n").stream(trickle(text.as_bytes(), 3)).next();
        assert_eq!(path(own).unwrap(), r#"a[_key=="k"].n"#);
        assert_eq!(path(json_match!("a.n").scan_one(text).into()).unwrap(), r#"a[_key=="k"].n"#);
    }
}
