//! `lines`.

use std::io::Read;

use inquiry::{ErrorKind, inq};
use serde_json::{Value, json};

use crate::support::{Broken, shown, trickle, utf16};

/// The items of `n`, which must be the same at every size of read.
#[track_caller]
fn items(log: &(impl AsRef<[u8]> + ?Sized)) -> Value {
    let at_size = |size| shown(inq!("n").lines(trickle(log.as_ref(), size)));
    (1..8).for_each(|size| assert_eq!(at_size(size), at_size(usize::MAX), "with reads of {size}"));
    at_size(usize::MAX)
}

#[test]
fn a_bad_line_gives_one_error_and_no_match() {
    let bad_lines: [(&[u8], &str); 6] = [
        (b"starting up", "column 1: expected a value, found 's'"),
        (
            br#"{"n": 9, "text": "cut sh"#,
            "column 25: expected the rest of a string, found the end of the line",
        ),
        (br#"{"n": 9, "load": NaN}"#, "no NaN"),
        (b"{\"n\": 9, \"text\": \"caf\xE9\"}", "column 22: the byte 0xE9 is not valid UTF-8"),
        (br#"{"n": 9}{"n": 9}"#, "a second JSON text"),
        (&[b'['; 200], "limit of 128"),
    ];
    for (line, cause) in bad_lines {
        let found = items(&[b"{\"n\": 1}\n", line, b"\n{\"n\": 2}"].concat());
        let message = found[1].as_str().unwrap();
        assert!(message.starts_with("`n`: line 2, ") && message.contains(cause), "{message}");
        assert_eq!(found, json!([1, message, 2]));
    }
}

#[test]
fn a_match_of_the_wrong_type_does_not_cost_the_others() {
    let found: Vec<_> = inq!("0..").lines::<u8>("[1]\n[2, \"x\", 3]".as_bytes()).collect();
    assert!(matches!(&found[..], [Ok(1), Ok(2), Err(_), Ok(3)]));
    assert_eq!(
        found[2].as_ref().unwrap_err().to_string(),
        r#"`0..`: line 2, column 1: at [1]: wanted u8, found "x""#
    );
}

#[test]
fn files_as_people_save_them() {
    let log = "\u{feff}{\"n\": \"Ċਅ😀\"}\r\n\r\n \t\n\u{1e}{\"n\": 2}\n?\n{\"n\": 3}";
    let error = "`n`: line 5, column 1: expected a value, found '?'";
    for file in [log.into(), utf16(log, u16::to_le_bytes), utf16(log, u16::to_be_bytes)] {
        assert_eq!(items(&file), json!(["Ċਅ😀", 2, error, 3]));
    }
    assert_eq!(items(""), json!([]));
}

#[test]
fn only_an_io_error_ends_it() {
    let mut lines = inq!("n").lines::<u8>("{\"n\": 1}\n{\"n\": 2}".as_bytes().chain(Broken));
    assert_eq!(lines.next().unwrap().unwrap(), 1);
    let error = lines.next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Io, Some(2)));
    assert!(lines.next().is_none());
}

#[test]
fn a_line_past_the_limit_is_one_error() {
    let log = format!("[1]\n[{}]\n[3, 4]\n[5,  6]", "2".repeat(100));
    let error = |line| {
        format!(
            "`0..`: line {line}, column 1: this line is longer than the limit of 6 bytes, which `with_limit` sets"
        )
    };
    for size in [1, 4, 1000] {
        let found = shown(inq!("0..").lines(trickle(log.as_bytes(), size)).with_limit(6));
        assert_eq!(found, json!([1, error(2), 3, 4, error(4)]));
    }
}
