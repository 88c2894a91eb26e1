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

#[test]
fn a_stack_trace_or_a_cut_array_gets_no_advice() {
    for line in ["\tat Main.run(Main.java:7)", "[{\"n\":1}"] {
        let error = inq!("n").lines::<u8>(line.as_bytes()).next().unwrap().unwrap_err().to_string();
        assert!(!error.contains("stream") && !error.contains("lossy"), "{error}");
    }
}

#[test]
fn a_line_of_another_sort_of_log_says_what_reads_it() {
    let cases = [
        ("2024-01-02 {\"n\":1}", "text before its JSON; `lines_lossy`"),
        ("[main] {\"n\":1}", "text before its JSON; `lines_lossy`"),
        ("12:00:01 {\"n\": 1}", "text before its JSON; `lines_lossy`"),
        ("\x1b[32m{\"n\": 1}\x1b[0m", "text before its JSON; `lines_lossy`"),
        ("{\"n\": 1} in 3ms", "found 'i'; `lines_lossy`"),
        ("data: {\"n\":1}", "text before its JSON; `lines_lossy`"),
        (
            "{\"n\":1} {\"n\":2}",
            "a second JSON text starts on this line; read texts in a row with `stream`",
        ),
        ("{\"n\":1}\r{\"n\":2}\r", "CR alone here; read them with `stream`"),
        (
            "[\n  {\n    \"n\": 1,\n    \"o\": {\n    }\n  },\n  {\"n\": 2},\n]",
            "read it with `stream`",
        ),
        ("{\"n\":1} 2", "expected the end of the line, found '2'"),
    ];
    for (log, cause) in cases {
        for error in items(log).as_array().unwrap() {
            assert!(error.as_str().is_some_and(|error| error.contains(cause)), "{log}: {error}");
        }
    }
}

#[test]
fn a_record_that_was_cut_short_does_not_cost_the_next() {
    let error = "`n`: line 1, column 6: expected a value, found the end of the line";
    assert_eq!(
        items("\u{1e}{\"n\":\u{1e}{\"n\":3}\n\u{1e}{\"n\":4}\u{1e}{\"n\":5}"),
        json!([error, 3, 4, 5])
    );
    let numbers: Vec<_> = inq!(".").lines::<u8>("\u{1e}12\u{1e}34\n".as_bytes()).collect();
    assert!(matches!(numbers[..], [Err(_), Ok(34)]), "{numbers:?}");
}

#[test]
fn lossy_lines_pass_over_what_is_not_json() {
    let log = "starting {up}\n2024 INFO {\"n\": 1}\r\n\n: ping\ndata: {\"\\u006e\": 2}\n[{\"n\": 3}]\n\
               {\"n\": 4} and more\n{\"n\": \ndata: {\"n\": \"x\"}\n{\"n\": \"\\ud83d\"}\ndata: {\"n\": 5}";
    for file in [log.into(), utf16(log, u16::to_le_bytes), [b"\xE9\xE9 ", log.as_bytes()].concat()]
    {
        for size in [1, 7, usize::MAX] {
            let found = inq!("n").lines_lossy::<u8>(trickle(&file, size));
            let found: Vec<_> = found.map(|it| it.map_err(|error| error.line().unwrap())).collect();
            assert_eq!(found, [Ok(1), Ok(2), Ok(3), Ok(4), Err(9), Err(10), Ok(5)]);
        }
    }
    let mut lines =
        inq!("n").lines_lossy::<u8>("no needle here\n".as_bytes().chain(Broken)).with_limit(9);
    assert_eq!(
        [(); 2].map(|()| lines.next().unwrap().unwrap_err().kind()),
        [ErrorKind::TooLarge, ErrorKind::Io]
    );
}

#[test]
fn a_lossy_line_gives_its_whole_records_and_no_part_of_a_larger_one() {
    let cases: [(&str, &[u8]); 22] = [
        ("INFO {\n  \"n\": 1,\n  \"prev\": {\"n\": 99}\n}", &[]),
        ("  \"prev\" :\t[ { \"n\": 99 } ]", &[]),
        ("  {\"n\": 99}, {\"n\": 99}", &[]),
        ("  {\"n\": 99} ] {\"n\": 99}", &[]),
        (r#"[{"n":1}"#, &[]),
        (r#"[[{"n":1}]"#, &[1]),
        (r#"{"a": [{"n":99}"#, &[]),
        (r#"{"cut": 1 {"n":99}"#, &[]),
        (r#"{"n":1} {"n": {"n":99}"#, &[1]),
        (r#"data: [{"n":1}]"#, &[1]),
        (r#"data: [ {"n":1}, {"n":2} ] [3]"#, &[1, 2]),
        (r#"INFO req{id=4}: app: {"n":1}"#, &[1]),
        (r#"GET /users/{id} {"n":1}"#, &[1]),
        (r#"span{}: {"n":1}"#, &[1]),
        ("\x1b[32m{\"n\":1}\x1b[0m", &[1]),
        (r#"[2024-01-02] app.INFO: hi {"n":1} []"#, &[1]),
        (r#"{"n":1} took 3ms"#, &[1]),
        (r#"é {"n":1, "text": "} {\"n\":99}"} é"#, &[1]),
        (r#"{"n":1}{"n":2}"#, &[1, 2]),
        ("data: {\"n\":1}\r\rdata: {\"n\":2}\r\r", &[1, 2]),
        ("\u{1e}x {\"n\":1} {\"n\":2}\u{1e}y {\"n\":3}", &[1, 2, 3]),
        ("} {\"n\":99", &[]),
    ];
    for (log, expected) in cases {
        for file in [log.into(), utf16(&format!("\u{feff}{log}"), u16::to_be_bytes)] {
            assert_eq!(shown(inq!("n").lines_lossy(&file[..])), json!(expected), "{log}");
        }
    }
    let bad_bytes = b"\xE9 {\"n\":1} \xE9 {\"n\":2} {\"n\":99, \"\xE9\":0} {\"n\":99}";
    assert_eq!(shown(inq!("n").lines_lossy(&bad_bytes[..])), json!([1, 2]));
}

#[test]
fn an_error_in_a_lossy_record_has_its_column_and_costs_no_other() {
    let log = "\u{feff}é {\"n\":\"x\"} {\"n\":\"\\ud83d\"} {\"n\":3}";
    let found = inq!("n").lines_lossy::<u8>(log.as_bytes());
    let found: Vec<_> = found.map(|it| it.map_err(|error| error.column().unwrap())).collect();
    assert!(matches!(found[..], [Err(3), Err(19..=25), Ok(3)]), "{found:?}");
}

/// Anything but linear time would take hours.
#[test]
fn a_lossy_line_can_have_very_many_records_or_brackets() {
    let count =
        |piece: &str| inq!(".").lines_lossy::<Value>(piece.repeat(100_000).as_bytes()).count();
    assert_eq!(["x {} ", "{ ", "[ ", "{\"a\":", "é[{}]"].map(count), [100_000, 0, 0, 0, 100_000]);
}

#[test]
fn a_lossy_line_without_the_string_that_a_match_needs_is_not_read() {
    let log = r#"{"by": "a/b", "n": 1}
                 {"by": "other", "n": 2}
                 {"by": "a\/b", "n": 3}
                 {"by": "xa/b", "n": 4}"#;
    let read = std::cell::RefCell::new(Vec::new());
    let note = |n: u8| {
        read.borrow_mut().push(n);
        true
    };
    let found = inq!("<note($.n as u8) && $.by == $1>/n").bind("a/b").lines_lossy(log.as_bytes());
    assert_eq!((shown(found), read.take()), (json!([1, 3]), vec![1, 3]));
    let parts = inq!("<$.by.contains($1) && $.by.starts_with('x')>/n").bind("/b");
    assert_eq!(shown(parts.lines_lossy(log.as_bytes())), json!([4]));
    assert_eq!(shown(inq!("<$.n == $1>/by").bind(2).lines_lossy(log.as_bytes())), json!(["other"]));
    assert_eq!(
        shown(inq!("<$.by.to_uppercase() == 'OTHER'>/n").lines_lossy(log.as_bytes())),
        json!([2])
    );
}
