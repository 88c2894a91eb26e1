//! Predicates that see an array: `$self`, and `$key` with or without `$`. And tuples.

use inquiry::inq;
use serde_json::{Value, json};

use crate::support::{finds, gives, parse};

#[test]
fn a_test_of_the_key_alone_finds_members_whole() {
    let mut doc = json!({"name": "n", "tags": ["x"]});
    finds!(doc, "*<$key == 'tags'>", [["x"]]);
    assert_eq!(inq!("*<$key != 'tags'>").remove(&mut doc), ["n"]);
    assert_eq!(doc, json!({"tags": ["x"]}));

    let mut doc = json!({"secret": ["k"], "list": [{"old_secret": []}]});
    assert_eq!(inq!("//*<$key.contains('secret')>").set(&mut doc, "***"), 2);
    assert_eq!(doc, json!({"secret": "***", "list": [{"old_secret": "***"}]}));
}

#[test]
fn self_is_the_node_even_if_it_is_an_array() {
    let doc = json!({"rows": [[1, 2], [], [3, [], 5]]});
    finds!(doc, "rows/0..<$self.len() > 2>", [[3, [], 5]]);
    finds!(doc, "rows/0..<$self[0] == 1 || $i == 1>", [[1, 2], []]);
    finds!(doc, "rows<$self.len() == 3><$ > 2>", [3, 5]);
    finds!(doc, "//<$self == []>", [[], []]);
    finds!(doc, "//<$.is_empty()>", []);
    gives!(doc, "rows/0..>{$self.len()}", [2, 0, 3]);
}

#[test]
fn the_elements_that_a_step_spreads_to_share_its_key() {
    let doc = json!({"a": [1, [2]], "b": 3, "c": [{"n": 4}], "d": {"0": [5]}});
    finds!(doc, "*<$key != 'b' && $.is_number()>", [1, 2]);
    finds!(doc, "*<$ != 1><$key < 'c'>", [2, 3]);
    finds!(doc, "*[n<$$key == 'c' && $key == 'n'>]/n", [4]);
    gives!(doc, "*<$.is_number()>>{$key}", ["a", "a", "b"]);
    gives!(doc, "d/0<$ > 0>>{$key}", ["0"]);
}

#[test]
fn a_step_that_finds_an_element_has_no_key() {
    let doc = json!({"a": [1, [2], {"n": 3}]});
    gives!(doc, "a/0..<$ != 0>>{$key}", []);
    gives!(doc, "a<$key == 'a' && $ != 0>/.>{$key}", []);
    gives!(doc, "a<$key == 'a' && $.n>/n/..<$.n>>{$key}", []);
    gives!(doc, "//<$ != 0>>{$key}", ["n"]);
}

#[test]
fn a_stream_shares_the_same_keys() {
    let text = r#"{"a": [1, [2]], "b": 3}"#.as_bytes();
    let keys: Vec<String> = inq!("*<$ > 0>>{$key}").stream(text).flatten().collect();
    assert_eq!(keys, ["a", "a", "b"]);
    assert_eq!(inq!("a/1<$ > 0>>{$key}").stream::<Value>(text).count(), 0);
}

#[test]
fn a_tuple_is_one_match_for_each_node() {
    let doc = json!({"red": [{"name": "Ada", "goals": 3}, {"name": "Bo"}]});
    gives!(doc, "*>{($key, $.name, $.goals)}", [["red", "Ada", 3], ["red", "Bo", null]]);
    gives!(doc, "red>{($self.len(),)}", [[2]]);
    gives!(doc, "red>{($.name)}", ["Ada", "Bo"]);
    let error = inq!("red>{($.name, $.goals)}").all::<(&str, u8)>(&doc).unwrap_err().to_string();
    assert!(
        error.ends_with(
            r#"at red[1]: wanted (&str, u8), found ["Bo",null], where [1] is null (expected u8)"#
        ),
        "{error}"
    );
}

#[test]
fn computed_values_lend_the_strings_of_the_document() {
    let text =
        r#"{"tea": {"price": 2.5, "tags": [" hot "]}, "toast": {"price": 4, "note": "dry"}}"#;
    let doc = parse(text);
    macro_rules! lends {
        ($pattern:literal, $type:ty, $expected:expr) => {
            assert_eq!(inq!($pattern).all::<$type>(&doc).unwrap(), $expected);
            assert_eq!(inq!($pattern).scan::<$type>(text).unwrap(), $expected);
        };
    }
    lends!("*>{($key, $.price)}", (&str, f64), [("tea", 2.5), ("toast", 4.0)]);
    lends!("tea>{$key}", &str, ["tea"]);
    lends!("*>{$.tags}", &str, [" hot "]);
    lends!("*>{$.tags[0].trim()}", &str, ["hot"]);
    lends!("*>{$.note.unwrap_or('none')}", &str, ["none", "dry"]);
    lends!(
        "tea>{($root.toast.note, [$key], $.tags)}",
        (&str, [&str; 1], Vec<&str>),
        [("dry", ["tea"], vec![" hot "])]
    );

    let made = inq!("tea>{$key + '!'}");
    assert_eq!(made.one::<String>(&doc).unwrap(), "tea!");
    assert!(made.one::<&str>(&doc).unwrap_err().to_string().contains("ask for a String"));
}
