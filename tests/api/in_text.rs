//! What the edits on a text write, byte for byte.

use inquiry::{ErrorKind, inq, json_match, json_path};
use serde_json::{Value, json};

use crate::support::parse;

/// Checks the text that an edit leaves.
macro_rules! gives {
    ($before:expr, $query:expr, $($edit:ident($($argument:expr)?)).+, $after:expr) => {
        let mut text = String::from($before);
        $query.in_text(&mut text)$(.$edit($($argument)?))+.unwrap();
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
fn a_long_number_that_update_moves_keeps_its_digits() {
    let [a, b] = ["12345678901234567890123", "0.1234567890123456789012"];
    let drop_and_change = |all: &mut Value| {
        all.as_array_mut().unwrap().remove(0);
        all[0]["n"] = 3.into();
    };
    let rows = format!(r#"[{{"id":{a},"n":1}},{{"id":{b},"n":2}}]"#);
    gives!(rows, inq!("."), update(drop_and_change), format!(r#"[{{"id":{b},"n":3}}]"#));

    let wrap = |all: &mut Value| all["list"] = json!([0, 1, [all["id"].take()]]);
    let after = format!(r#"{{"id":null,"list":[0,1,[{a}]]}}"#);
    gives!(format!(r#"{{"id":{a},"list":[0,1]}}"#), inq!("."), update(wrap), after);
}

#[test]
fn update_does_not_guess_between_numbers_that_round_alike() {
    let [a, b] = ["12345678901234567890123", "12345678901234567890124"];
    let row = |id, n| format!(r#"{{"id":{id},"n":{n}}}"#);
    let rows = |first: String, second: String| format!("[{first},{second}]");
    let reverse = |all: &mut Value| all.as_array_mut().unwrap().reverse();
    gives!(rows(row(a, 1), row(b, 2)), inq!("."), update(reverse), rows(row(b, 2), row(a, 1)));
    let change = |all: &mut Value| all[1]["n"] = 3.into();
    gives!(rows(row(a, 1), row(b, 2)), inq!("."), update(change), rows(row(a, 1), row(b, 3)));

    let drop_first = |all: &mut Value| drop(all.as_array_mut().unwrap().remove(0));
    let copy = |all: &mut Value| *all = json!({"last": all[1]});
    let before = rows(a.into(), b.into());
    if parse(a) == parse(b) {
        for edit in [drop_first, copy] {
            let error = error!(&*before, inq!("."), update(edit));
            assert_eq!(error.kind(), ErrorKind::Unwritable);
            assert!(error.to_string().contains(&format!("`{a}` and `{b}` are equal as a `Value`")));
        }
    } else {
        gives!(&*before, inq!("."), update(drop_first), format!("[{b}]"));
        gives!(&*before, inq!("."), update(copy), format!(r#"{{"last":{b}}}"#));
    }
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

#[test]
fn an_error_counts_the_characters_of_a_comment() {
    assert_eq!(error!("/*é😀é*/ {\"a\" 1}", inq!("a"), set(1)).column(), Some(14));
    assert_eq!(error!("/*é😀é*/ {\"a\": 1}", inq!("a"), push(1)).column(), Some(15));
}

#[test]
fn a_comment_that_is_not_closed_is_called_so() {
    for text in ["{/* hi\n\"a\": 1}", "{\"a\": 1} /* hi", "{/ hi\n}"] {
        let error = error!(text, inq!("a"), put(2)).to_string();
        assert!(error.ends_with("starts no comment, or one that is never closed"), "{error}");
    }
}

#[test]
fn what_an_edit_does_not_read_cannot_fail_it() {
    gives!(r#"{"a":1,"a":2,"b":1}"#, inq!("$1").bind("b"), set(2), r#"{"a":1,"a":2,"b":2}"#);
    gives!(
        r#"{"a":{"c":1,"c":2},"b":{}}"#,
        json_path!("$[$1,'x'].c").bind("b"),
        remove(),
        r#"{"a":{"c":1,"c":2},"b":{}}"#
    );
    assert_eq!(
        error!(r#"{"a":1,"a":2}"#, inq!("$1").bind("a"), set(2)).kind(),
        ErrorKind::Unwritable
    );
    gives!(
        r#"{"a":1,"b":["\ud83d",1e999]}"#,
        inq!("a"),
        rename("c"),
        r#"{"c":1,"b":["\ud83d",1e999]}"#
    );
    assert_eq!(
        error!(r#"{"a":1,"b":"\ud83d"}"#, inq!("<$.b != ''>/a"), rename("c")).kind(),
        ErrorKind::Syntax
    );
}

#[test]
fn an_equal_value_changes_nothing() {
    let text = "{\"o\": {\n  // keep\n  \"a\": [1.50, \"\\u00e9\"]\n}}";
    gives!(text, inq!("o"), put(json!({"a": [parse("1.50"), "é"]})), text);
    gives!(text, inq!("o/a/1"), set("é"), text);
    gives!("[1.0, 0.0]", inq!("0"), set(1), "[1, 0.0]");
    gives!("[1.0, 0.0]", inq!("1"), set(-0.0), "[1.0, -0.0]");
    gives!(r#"{"a": {"a": 1}}"#, inq!("//a"), set(json!({"a": 1})), r#"{"a": {"a": 1}}"#);
    gives!(r#"[{"a": 0, "a": 1}]"#, inq!("0"), set(json!({"a": 1})), r#"[{"a": 1}]"#);
}

fn with(change: impl Fn(&mut Vec<Value>)) -> impl Fn(&mut Value) {
    move |array| change(array.as_array_mut().unwrap())
}

#[test]
fn update_moves_an_element_with_its_comments() {
    let (reverse, text) =
        (with(|all| all.reverse()), "[\n  // about b\n  \"b\", // B\n  1e0 /* one */\n]");
    gives!(text, inq!("."), update(&reverse), "[\n  1e0, /* one */\n  // about b\n  \"b\" // B\n]");
    gives!("[1, 2 // two\n]", inq!("."), update(&reverse), "[2, // two\n 1\n]");
    gives!(
        text,
        inq!("."),
        update(with(|all| all.insert(0, json!(0)))),
        text.replace('[', "[\n  0,")
    );
    let change_and_move = |all: &mut Value| *all = json!([3, [2, 1]]);
    gives!(
        "[[1 /* 1 */, 2], 3 /* 3 */]",
        inq!("."),
        update(change_and_move),
        "[3 /* 3 */, [2, 1 /* 1 */]]"
    );
}

#[test]
fn among_equal_elements_the_fewest_move() {
    let text = "[0 /*a*/, 0 /*b*/, 1, 0 /*c*/, 0 /*d*/]";
    let cases = [
        (json!([0, 5, 1, 5, 0]), "[0 /*a*/, 5 /*b*/, 1, 5 /*c*/, 0 /*d*/]"),
        (json!([0, 1, 0, 0]), "[0 /*a*/, 1, 0 /*c*/, 0 /*d*/]"),
        (json!([0, 0, 0, 1, 0, 0]), "[0 /*a*/, 0 /*b*/, 0, 1, 0 /*c*/, 0 /*d*/]"),
        (json!([1, 0, 0, 0, 0]), "[1, 0 /*a*/, 0 /*b*/, 0 /*c*/, 0 /*d*/]"),
    ];
    for (new, after) in cases {
        gives!(text, inq!("."), update(|all| *all = new.clone()), after);
    }
}

#[test]
fn only_the_elements_of_a_match_can_move() {
    let swap = |n: &mut Value| *n = json!(3 - n.as_i64().unwrap());
    gives!(
        r#"[{"n": 1, "id": "a"}, {"n": 2}]"#,
        inq!("n"),
        update(swap),
        r#"[{"n": 2, "id": "a"}, {"n": 1}]"#
    );
    gives!("[1 /*a*/, 2 /*b*/]", inq!("0.."), update(swap), "[2 /*a*/, 1 /*b*/]");
}

#[test]
fn a_sorted_member_goes_before_the_first_greater_name() {
    gives!(
        "{\n  \"a\": 1, // A\n\n  // Z\n  \"\\u007a\": 1\n}",
        inq!("m"),
        sorted().put(0),
        "{\n  \"a\": 1, // A\n\n  \"m\": 0,\n  // Z\n  \"\\u007a\": 1\n}"
    );
    gives!(
        r#"{"B": 1, "b": 1}"#,
        json_match!("[c, a, A]"),
        sorted().put(0),
        r#"{"A": 0, "B": 1, "a": 0, "b": 1, "c": 0}"#
    );
    gives!(
        r#"{"b":1,"c":1}"#,
        inq!("."),
        sorted().update(|all| *all = json!({"a": 0, "c": 1})),
        r#"{"a":0,"c":1}"#
    );
}

#[test]
fn only_an_empty_root_is_indented() {
    gives!("[]\n", inq!("."), indented().push(1), "[\n  1\n]\n");
    gives!("[0]\n", inq!("."), indented().push(1), "[0,1]\n");
}

#[test]
fn exists_and_try_update_leave_a_text_alone() {
    let exists =
        |text: &str| inq!("a").in_text(&mut text.to_owned()).exists().map_err(|it| it.kind());
    assert_eq!(
        ["// none", "\u{feff}{\"a\": 1,} // one", "{"].map(exists),
        [Ok(false), Ok(true), Err(ErrorKind::Syntax)]
    );

    let (mut text, mut calls) = (String::from("[1, null, 3]"), 0);
    let mut double = |n: &mut Value| -> Result<(), Box<dyn std::error::Error>> {
        calls += 1;
        *n = json!(2 * n.as_i64().ok_or("no number")?);
        Ok(())
    };
    let (query, mut doc) = (inq!("0..").boxed(), parse(&text));
    assert_eq!(
        query.in_text(&mut text).try_update(&mut double).unwrap_err().to_string(),
        "no number"
    );
    assert!(query.try_update(&mut doc, &mut double).is_err());
    assert_eq!(inq!("0").try_update(&mut doc, &mut double).unwrap(), 1);
    assert_eq!((&*text, doc, calls), ("[1, null, 3]", json!([4, null, 3]), 5));
}

#[test]
fn new_text_follows_its_neighbours() {
    let new = || json!({"k": [1]});
    gives!("{\n  \"a\": { \"b\": 0 }\n}", inq!("a"), set(new()), "{\n  \"a\": { \"k\": [1] }\n}");
    gives!("[\n  {\"a\": 0}\n]", inq!("."), push(new()), "[\n  {\"a\": 0},\n  {\"k\": [1]}\n]");
    gives!(
        "[{\n\t\"a\" : 0\n}]",
        inq!("."),
        push(json!({"k": 1})),
        "[{\n\t\"a\" : 0\n}, {\n\t\"k\" : 1\n}]"
    );
    gives!("{\n  \"a\": {},\n}", inq!("a/k"), put(1), "{\n  \"a\": {\n    \"k\": 1,\n  },\n}");
    let mixed = |new| format!("{{\n\t\"a\": {{\n\t    \"b\": {new}\n\t}}\n}}");
    gives!(mixed("[]"), inq!("a/b"), push(1), mixed("[\n\t        1\n\t    ]"));
}

#[test]
fn a_removal_leaves_no_stray_comment_and_no_stray_line() {
    gives!("[1 /* one */, 2 /* two */]", inq!("1"), remove(), "[1 /* one */]");
    gives!("[\n  10, // a\n      // b\n  // c\n  2\n]", inq!("0"), remove(), "[\n  // c\n  2\n]");
    gives!("[\n  10, // a\n     // b\n  2\n]", inq!("0"), remove(), "[\n     // b\n  2\n]");
    gives!("[\n  1\n  ,\n  2\n]", inq!("1"), remove(), "[\n  1\n]");
    gives!("[\n  1 // one\n  ,\n  2\n]", inq!("1"), remove(), "[\n  1 // one\n]");
    gives!("[1 // one\n,\n2]", inq!("1"), remove(), "[1 // one\n]");
    let groups = "[\r\n  1,\r\n\r\n  2,\r\n  3,\r\n\r\n  4\r\n]";
    gives!(groups, inq!("1..3"), remove(), "[\r\n  1,\r\n\r\n  4\r\n]");
    gives!(groups, inq!("..3"), remove(), "[\r\n  4\r\n]");
    gives!(groups, inq!("1.."), remove(), "[\r\n  1\r\n]");
    gives!(groups, inq!("1"), remove(), "[\r\n  1,\r\n\r\n  3,\r\n\r\n  4\r\n]");
}
