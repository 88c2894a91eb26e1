//! `scan`.

use std::borrow::Cow;
use std::collections::BTreeMap;

use inquiry::{ErrorKind, inq};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::support::{parse, utf16};

fn refusal(text: &(impl AsRef<[u8]> + ?Sized)) -> String {
    let error = inq!("wanted").scan::<Value>(text).unwrap_err();
    error.to_string().strip_prefix("`wanted`: ").unwrap().to_owned()
}

#[test]
fn escaped_names_match_and_the_last_duplicate_wins() {
    #[derive(Debug, PartialEq, Deserialize)]
    struct Inner {
        n: u8,
    }
    let text = r#"{"a": {"n": 0}, "\u0061": {"n": 1, "n": 2}}"#;
    assert_eq!(inq!("a").scan::<Inner>(text).unwrap(), [Inner { n: 2 }]);
    assert_eq!(inq!("*/n").scan::<u8>(text).unwrap(), [2]);
}

#[test]
fn members_come_in_the_order_of_a_value() {
    for width in [3, 100] {
        let members: Vec<_> = (0..width)
            .rev()
            .chain(0..2)
            .enumerate()
            .map(|(at, n)| format!(r#""k{n}": {at}"#))
            .collect();
        let text = format!("{{{}}}", members.join(","));
        assert_eq!(
            inq!("*").scan::<u8>(&text).unwrap(),
            inq!("*").all::<u8>(&parse(&text)).unwrap()
        );
        assert_eq!(inq!("$1").bind("k1").scan::<usize>(&text).unwrap(), [width + 1]);
    }
}

#[test]
fn numbers_are_those_of_a_value() {
    let text = "[-0, 1.50, 1e2, 18446744073709551615, 18446744073709551616, -9223372036854775808, 0.1e-400]";
    assert_eq!(
        json!(inq!("0..").scan::<Value>(text).unwrap()).to_string(),
        json!(Vec::<Value>::deserialize(&parse(text)).unwrap()).to_string()
    );
    assert_eq!(
        inq!("a").scan::<Value>(r#"{"a": 1e999}"#).is_ok(),
        serde_json::from_str::<Value>("1e999").is_ok()
    );
}

#[test]
fn results_borrow_the_strings_that_have_no_escapes() {
    let text = r#"{"plain": "a", "escaped": "a\n", "map": {"k": ""}}"#;
    assert_eq!(inq!("plain").scan::<&str>(text).unwrap(), ["a"]);
    assert_eq!(
        inq!("map").scan::<BTreeMap<&str, &str>>(text).unwrap(),
        [BTreeMap::from([("k", "")])]
    );
    assert_eq!(inq!("escaped").scan::<Cow<'_, str>>(text).unwrap(), ["a\n"]);
    assert!(
        inq!("escaped").scan::<&str>(text).unwrap_err().to_string().contains("ask for a String")
    );
}

#[test]
fn a_wrong_type_is_the_error_of_all() {
    let text = r#"{"rows": [{"n": 1}, {"n": [true]}]}"#;
    let (scanned, typed) =
        (inq!("rows/n").scan::<u8>(text), inq!("rows/n").all::<u8>(&parse(text)));
    assert_eq!(scanned.unwrap_err().to_string(), typed.unwrap_err().to_string());
}

#[test]
fn a_fault_in_a_skipped_part_has_its_line_and_column() {
    assert_eq!(refusal("{\"é\": [1,\n  2 3]}"), "line 2, column 5: expected `,` or `]`, found '3'");
    assert_eq!(
        refusal(r#"{"é": [1"#),
        "line 1, column 9: expected `,` or `]`, found the end of the input"
    );
    assert_eq!(
        refusal(r#"{"a": "\x"}"#),
        "line 1, column 9: invalid escape: 'x' cannot stand here"
    );
    assert_eq!(
        refusal(r#"{"wanted": "\udc00"}"#),
        "line 1, column 13: invalid escape: half of a surrogate pair"
    );
    assert_eq!(refusal("{} x"), "line 1, column 4: expected the end of the text, found 'x'");
    assert_eq!(refusal(""), "line 1, column 1: expected a value, found the end of the input");
}

#[test]
fn common_mistakes_are_named() {
    assert!(refusal("{\"a\": 1, // why\n}").contains("comments"));
    assert!(refusal("[1, 2, ]").contains("trailing comma"));
    assert!(refusal("{\"a\": 1,\n}").contains("trailing comma"));
    assert!(refusal("{}\n{}\n").contains("JSON Lines"));
    assert!(refusal("{'a': 1}").contains("double quotes"));
    assert!(refusal("```json\n{}\n```").contains("Markdown"));
    assert!(refusal("[NaN]").contains("NaN"));
    assert!(refusal("[007]").contains("leading zero"));
    assert!(
        refusal(b"{\n\"a\": \"caf\xE9\"}")
            .starts_with("line 2, column 10: the byte 0xE9 is not valid UTF-8")
    );
}

#[test]
fn files_as_people_save_them() {
    let text = "\r\n{\r\n\t\"a\": \"é😀\"\r\n}\r\n\r\n";
    let marked = format!("\u{feff}{text}");
    let files = [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        utf16(text, u16::to_be_bytes),
    ];
    for file in &files {
        assert_eq!(inq!("a").scan::<String>(file).unwrap(), ["é😀"]);
    }
    assert_eq!(
        inq!("a").scan::<String>(&files[1][..files[1].len() - 1]).unwrap_err().kind(),
        ErrorKind::Encoding
    );
}

#[test]
fn nesting_has_a_limit() {
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert_eq!(inq!(".").scan::<Value>(&nested(128)).unwrap().len(), 1);
    for text in [nested(129), format!("{{\"skipped\": {}", "[".repeat(1_000_000))] {
        assert_eq!(inq!("a").scan::<Value>(&text).unwrap_err().kind(), ErrorKind::TooDeep);
    }
}

#[test]
fn what_no_rust_value_holds_may_stand_where_the_query_does_not_read() {
    let text = r#"{"cut": "\ud83d", "\udc00": [1e999], "a": {"n": 1, "far": -1e999}}"#;
    assert_eq!(inq!("a/n").scan::<u8>(text).unwrap(), [1]);
    assert_eq!(inq!("a<$.n == 1>/n").scan::<u8>(text).unwrap(), [1]);
    assert_eq!(inq!("//n").scan::<u8>(text).unwrap(), [1]);
    assert_eq!(inq!("<$.cut == 'x'>").scan::<Value>(text).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn scan_one_and_scan_optional_are_one_and_optional() {
    let query = inq!("a/n");
    for text in [
        r#"{"a": {"n": 1}}"#,
        "{}",
        r#"{"a": [{"n": 1}, {"n": 2}]}"#,
        r#"{"a": {"n": "x"}}"#,
        r#"{"a": [{"n": 1}, {"n": 2}], "a": {"n": 3}}"#,
    ] {
        let doc = parse(text);
        assert_eq!(
            format!("{:?}", query.scan_one::<u8>(text)),
            format!("{:?}", query.one::<u8>(&doc))
        );
        assert_eq!(
            format!("{:?}", query.scan_optional::<u8>(text)),
            format!("{:?}", query.optional::<u8>(&doc))
        );
    }
}

#[test]
fn a_syntax_error_comes_before_any_other() {
    let text = r#"{"a": ["x", "y"], "b": }"#;
    assert_eq!(inq!("a/0..").scan::<u8>(text).unwrap_err().kind(), ErrorKind::Syntax);
    assert_eq!(inq!("a/0..").scan_one::<&str>(text).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn a_value_that_is_not_read_does_not_hide_a_wrong_type() {
    let text = r#"{"a": [1, "x", 1e999, "\ud83d"]}"#;
    assert_eq!(inq!("a/0..2").scan::<u8>(text).unwrap_err().kind(), ErrorKind::WrongType);
    let found: Vec<_> = inq!("a/0..2").lines::<u8>(text.as_bytes()).collect();
    assert!(matches!(&found[..], [Ok(1), Err(error)] if error.kind() == ErrorKind::WrongType));
    assert_eq!(inq!("a/0..4").scan::<u8>(text).unwrap_err().kind(), ErrorKind::Syntax);
}

#[test]
fn a_value_that_does_not_fit_has_its_line_and_column() {
    #[derive(Debug, inquiry::Extract)]
    struct Port(#[inq("n")] u16);
    #[derive(Debug, inquiry::Extract)]
    struct Server(#[inq("ports")] Vec<Port>);
    let text = "\u{feff}{\"ports\": [\n  {\"n\": 1},\n  {\"é\": 0, \"n\": \"x\"}\n]}";
    let errors = [
        inq!("ports/n").scan::<u16>(text).unwrap_err(),
        inq!("ports/n").scan_one::<u16>(text).unwrap_err(),
        inq!("ports/1").scan_one::<std::collections::BTreeMap<String, u8>>(text).unwrap_err(),
        inq!("ports/n>{($,)}").scan::<(u16,)>(text).unwrap_err(),
        Server::scan(text).unwrap_err(),
    ];
    for error in &errors {
        assert_eq!((error.line(), error.column()), (Some(3), Some(17)), "{error}");
    }
    assert_eq!(
        format!("{:#}", errors[0]),
        r#"`ports/n`: line 3, column 17: at ports[1].n: wanted u16, found "x""#
    );
    assert_eq!(Server::scan(&text.replace("\"x\"", "2")).unwrap().0[1].0, 2);
}

#[test]
fn a_whole_match_is_what_the_value_gives_whatever_its_type_does() {
    use serde::{Deserialize, Deserializer};

    fn or_none<'de, D: Deserializer<'de>>(from: D) -> Result<Option<Vec<u8>>, D::Error> {
        Ok(Vec::deserialize(from).ok())
    }
    /// The members in the order in which it is given them.
    fn in_order<'de, D: Deserializer<'de>>(from: D) -> Result<String, D::Error> {
        serde_norway::Mapping::deserialize(from).map(|map| format!("{map:?}"))
    }
    #[derive(Debug, PartialEq, Deserialize)]
    struct Row {
        #[serde(default, deserialize_with = "or_none")]
        lenient: Option<Vec<u8>>,
        #[serde(default, deserialize_with = "in_order")]
        map: String,
        pair: Option<(u8, String)>,
    }
    let rows = [
        r#"{"lenient": [1, "x", [2]], "pair": [1, "a\n"], "other": [{"b": []}]}"#,
        r#"{"lenient": {"a": 1}, "map": {"z": 1, "a": 2, "z": 3}}"#,
        r#"{"pair": "x", "pair": [2, ""], "lenient": [1]}"#,
        r#"{"pair": [1, "a", 2]}"#,
        r#"[[1], {}, null]"#,
    ];
    for row in rows {
        let text = format!("[{row}, {row}]");
        let doc: serde_json::Value = serde_json::from_str(&text).unwrap();
        let expected = format!("{:?}", inq!("0..").all::<Row>(&doc));
        assert_eq!(format!("{:?}", inq!("0..").scan::<Row>(&text)), expected);
        let tested = inq!("0..<$self.len() > 0>").scan::<Row>(&text);
        assert_eq!(tested.ok(), inq!("0..").all::<Row>(&doc).ok());
    }
}

#[test]
fn elements_inside_long_elements_are_found() {
    let list = format!("[{}\"]\"]", "1,".repeat(200));
    let level = |inner: String, id| format!(r#"{{"a": {list}, "child": {inner}, "id": {id}}}"#);
    let text = (0..20).fold("{}".to_owned(), level);
    let query = inq!("//child<$.id % 2 == 0>/id");
    let expected = Vec::from_iter((0..10).rev().map(|half| half * 2));
    assert_eq!(query.scan::<u8>(&text).unwrap(), expected);
    assert_eq!(query.stream::<u8>(text.as_bytes()).flatten().count(), expected.len());
}

#[test]
fn a_number_with_many_digits_is_the_same_at_each_use() {
    let text = format!(r#"{{"min": 2.{}1, "xs": [1, 2, 3]}}"#, "0".repeat(400));
    let doc: serde_json::Value = serde_json::from_str(&text).unwrap();
    let query = inq!("xs<$ < $root.min>");
    assert_eq!(query.scan::<u8>(&text).unwrap(), query.all::<u8>(&doc).unwrap());
    assert_eq!(inq!("min").scan_one::<serde_json::Value>(&text).unwrap(), doc["min"]);
}

#[test]
fn scan_first_reads_no_further_than_the_element_of_its_match() {
    let first = inq!("rows<$.on>/name");
    let text = [br#"{"rows": [{"name": "a"}, {"name": "b", "on": true}"#, &b"\xFF?"[..]].concat();
    assert_eq!(first.scan_first::<&str>(&text).unwrap(), Some("b"));
    for len in 0..1_100 {
        let text =
            format!(r#"{{"pad": "{}é", "rows": {{"on": 1, "name": "😀"}}}}"#, "x".repeat(len));
        assert_eq!(first.scan_first::<&str>(&text).unwrap(), Some("😀"));
        let wide = crate::support::utf16(&text, u16::to_le_bytes);
        assert_eq!(first.scan_first::<String>(&wide).unwrap().unwrap(), "😀");
        assert_eq!(inq!("absent").scan_first::<u8>(&text).unwrap(), None);
    }
    let errors = [
        first.scan_first::<u8>("{\"rows\":\n {\"on\": 1, \"name\": \"a\"}}").unwrap_err(),
        first.scan_first::<u8>("{\"rows\": []}\n1").unwrap_err(),
        inq!("n").scan_first::<u8>("{\n\"n\": 12").unwrap_err(),
        inq!("n").scan_first::<u8>(b"{\"a\":\n\"\xFF\", \"n\": 1}").unwrap_err(),
    ];
    assert_eq!(errors.map(|error| error.line()), [Some(2); 4]);
}
