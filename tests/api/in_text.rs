//! What the edits on a text write, byte for byte.

use inquiry::{ErrorKind, inq, json_match, json_path};
use serde_json::{Value, json};

/// Checks the text that an edit leaves.
macro_rules! gives {
    ($before:expr, $query:expr, $edit:ident($($argument:expr)?), $after:expr) => {
        let mut text = String::from($before);
        $query.in_text(&mut text).$edit($($argument)?).unwrap();
        assert_eq!(text, $after);
    };
}

/// The error of an edit, which must leave the text alone.
macro_rules! error {
    ($before:expr, $query:expr, $edit:ident($($argument:expr)?)) => {{
        let mut text = String::from($before);
        let error = $query.in_text(&mut text).$edit($($argument)?).unwrap_err();
        assert_eq!(text, $before);
        error
    }};
}

#[test]
fn other_values_keep_their_order_and_spelling() {
    let text = |new| {
        format!(
            r#"{{"z": 1.10, "v": {new}, "a": ["\u00e9", 1e3, 123456789012345678901234567890]}}"#
        )
    };
    gives!(text(1), inq!("v"), set(2), text(2));
    gives!(text(1), json_path!("$.v"), put(2), text(2));
    gives!(text(1), json_match!("v"), set(2), text(2));
    gives!(text(1), inq!("."), update(|all| all["v"] = json!(2)), text(2));
}

#[test]
fn new_text_follows_the_file() {
    let new = || json!({"k": [1, 2]});
    gives!(r#"{"a":1}"#, inq!("b"), put(new()), r#"{"a":1,"b":{"k":[1,2]}}"#);
    gives!(r#"{"a": 1}"#, inq!("b"), put(new()), r#"{"a": 1, "b": {"k": [1, 2]}}"#);
    gives!("[1, 2]", inq!("."), push(new()), r#"[1, 2, {"k": [1, 2]}]"#);
    gives!(r#"{"a": [1,2], "b": 0}"#, inq!("a"), push(3), r#"{"a": [1,2,3], "b": 0}"#);
    gives!(
        "{\r\n\t\"a\": []\r\n}",
        inq!("a"),
        push(json!([1])),
        "{\r\n\t\"a\": [\r\n\t\t[\r\n\t\t\t1\r\n\t\t]\r\n\t]\r\n}"
    );
    gives!(
        "{\n /* x\n  */\n    \"a\": [ // none\n    ]\n}",
        inq!("a"),
        push(1),
        "{\n /* x\n  */\n    \"a\": [ // none\n        1\n    ]\n}"
    );
    gives!("[1, 2 /* two */,]", inq!("."), push(3), "[1, 2 /* two */, 3,]");
}

#[test]
fn a_text_without_a_value_is_an_empty_object_to_put_and_push() {
    gives!("\u{feff}", inq!("a"), push(1), "\u{feff}{\n  \"a\": [\n    1\n  ]\n}\n");
    gives!("// mine", inq!("a"), put(1), "// mine\n{\n  \"a\": 1\n}\n");
    gives!("", inq!("<$.ok>/a"), put(1), "");
    assert_eq!(error!("", inq!("a"), set(1)).kind(), ErrorKind::Syntax);
}

#[test]
fn a_removed_child_takes_one_comma_and_its_own_lines() {
    gives!("[1, 2, 3]", inq!("1"), remove(), "[1, 3]");
    gives!("[ 1, 2 ]", inq!("0.."), remove(), "[]");
    gives!("[\n  1, 2,\n  3, 4\n]", inq!("<$ != 3>"), remove(), "[\n  3\n]");
    gives!("[ 1\n, 2\n, 3\n]", inq!("1.."), remove(), "[ 1\n]");
    gives!("[1, // one\n 2, 3,\n 4]", inq!("1.."), remove(), "[1 // one\n]");
    gives!("[\n  // why\n  1 // one\n]", inq!("0"), remove(), "[\n  // why\n]");
    gives!("{} // root", inq!("."), remove(), "null // root");
}

#[test]
fn update_adds_and_removes_in_one_object() {
    let swap = |all: &mut Value| *all = json!({"keep": all["keep"], "new": true});
    gives!(
        "{\n  \"keep\": 1.50, // why\n  \"old\": 0\n}",
        inq!("."),
        update(swap),
        "{\n  \"keep\": 1.50, // why\n  \"new\": true\n}"
    );
}

#[test]
fn a_repeated_name_is_an_error_only_where_it_matters() {
    let text = "{\"a\": {\"pw\": 1},\n \"//\": 0, \"//\": 0,\n \"\\u0061\": {}}";
    assert_eq!(
        error!(text, inq!("a/pw"), remove()).to_string(),
        "`a/pw`: line 3, column 2: the name a is in this object twice, first on line 1; take one of them out"
    );
    assert_eq!(error!(text, inq!("//pw"), set(0)).line(), Some(3));
    assert_eq!(
        error!(r#"[{"n": 1, "n": 2, "x": 0}]"#, inq!("<$.n == 1>/x"), set(1)).kind(),
        ErrorKind::Unwritable
    );
    assert_eq!(
        error!(r#"{"n": 1, "n": 2}"#, inq!("."), update(|all| *all = json!({}))).line(),
        Some(1)
    );

    gives!(
        r#"{"//": 0, "//": 0, "pw": 1}"#,
        inq!("//pw"),
        set(2),
        r#"{"//": 0, "//": 0, "pw": 2}"#
    );
    gives!(r#"{"a": {"n": 1, "n": 2}}"#, inq!("a"), set(0), r#"{"a": 0}"#);
    gives!(
        r#"{"n": 1, "n": 2}"#,
        inq!("."),
        update(|all| all["m"] = json!(3)),
        r#"{"n": 1, "n": 2, "m": 3}"#
    );
}

#[test]
fn an_error_has_its_line() {
    let error = error!("{ // list\n  \"tags\": {\"a\": 1}\n}", inq!("tags"), push(1));
    assert_eq!(
        format!("{error:#}"),
        r#"`tags`: line 2, column 11: at tags: wanted an array to push to, found {"a":1}"#
    );
    let error = error!("{ // list\n  \"tags\" []\n}", inq!("tags"), push(1));
    assert_eq!(error.to_string(), "`tags`: line 2, column 10: expected `:`, found '['");
}

#[test]
fn an_edit_does_not_nest_a_text_beyond_what_can_be_read() {
    let nested = |depth| (0..depth).fold(json!(0), |inner, _| Value::Array(vec![inner]));
    let mut text = String::from("[0]");
    inq!("0").in_text(&mut text).set(nested(127)).unwrap();
    assert_eq!(inq!("0").in_text(&mut text).remove().unwrap(), 1);
    assert_eq!(error!("[0]", inq!("0"), set(nested(128))).kind(), ErrorKind::TooDeep);
    assert_eq!(error!("{}", inq!("a/b"), put(nested(100_000))).kind(), ErrorKind::TooDeep);
    assert_eq!(
        error!("{}", inq!("."), update(|all| *all = nested(100_000))).kind(),
        ErrorKind::TooDeep
    );
}
