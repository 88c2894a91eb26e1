//! What the generated code looks like.

use quote::quote;

use super::expansion;
use crate::expand::Language::{self, Inquiry, JsonMatch, JsonPath, JsonQuery};

fn code(language: Language, pattern: &str) -> String {
    let expression = expansion(language, pattern, &quote!()).unwrap();
    prettyplease::unparse(&syn::parse2(quote!(fn expansion() #expression)).unwrap())
}

/// `SNAPSHOTS=overwrite cargo test -p inquiry-macros` rewrites the files.
#[test]
fn snapshots() {
    let cases = [
        ("filter", Inquiry, "presidents<$.lastName == $1>/firstName"),
        ("join", Inquiry, "people[..<$.name == $$.name && $i != $$i>]"),
        ("union", JsonMatch, "friends[0, age > 35].name"),
        ("pipeline", JsonQuery, ".orders | filter(.paid) | limit(10) | map(.total) | sum()"),
    ];
    for (name, language, pattern) in cases {
        let file = format!("{}/snapshots/{name}.txt", env!("CARGO_MANIFEST_DIR"));
        if std::env::var_os("SNAPSHOTS").is_some_and(|mode| mode == "overwrite") {
            std::fs::write(&file, code(language, pattern)).unwrap();
        }
        assert_eq!(code(language, pattern), std::fs::read_to_string(file).unwrap());
    }
}

#[test]
fn only_an_expression_that_can_repeat_a_path_keeps_a_set() {
    for pattern in [
        "a[*].b",
        "a[b > 1][c?]",
        "..a",
        "..a.b[0]",
        "..*",
        "a[b, c.d, c.e]",
        "a[0, 1:3, 3:]",
        "[-1, -2]",
    ] {
        assert!(!code(JsonMatch, pattern).contains("Seen"), "{pattern}");
    }
    for pattern in
        ["a[0, -1]", "[a, a]", "[a, *]", "a[b > 1, c?]", "..a..b", "..*.a", "[0:2, 1]", "[$1, 0]"]
    {
        assert!(code(JsonMatch, pattern).contains("Seen"), "{pattern}");
    }
}

#[test]
fn only_an_equality_over_a_shared_set_is_a_join() {
    for pattern in
        ["a[..<$.k == $$.k>]", "a![../../b<$.x><$$.k + 1 == $.k>/c]", "a[..!<$.k != $$.k || $.x>]"]
    {
        assert!(code(Inquiry, pattern).contains("Join"), "{pattern}");
    }
    let others = [
        "a[b<$.k == $$.k>]",
        "a[..<$.k == $$.k || $.x>]",
        "a[..<($.k == $$.k) == true>]",
        "a[../$($$.n)<$ == $$>]",
    ];
    for pattern in others {
        assert!(!code(Inquiry, pattern).contains("Join"), "{pattern}");
    }
}

#[test]
fn a_bare_name_that_looks_like_something_else_warns() {
    for pattern in ["a[x == 1]", "a[x==1]", "a[$.x]", "a/1..=2", "a/$1..$2", "a/..$1", "a[1:2]"] {
        assert!(code(Inquiry, pattern).contains("deprecated"), "{pattern}");
    }
    for pattern in [r#"a["x == 1"]"#, "a/YQ==", "a/12:30", "$ref", "a/1..2"] {
        assert!(!code(Inquiry, pattern).contains("deprecated"), "{pattern}");
    }
}

#[test]
fn a_query_from_the_root_runs_once_whatever_it_holds() {
    assert!(code(JsonPath, "$.a[?count($.b[?@.c[*]]) > @.d]").contains("Option<Held<'a, D>>"));
    assert!(!code(JsonPath, "$.a[?count(@.b[?@.c[*]]) > @.d]").contains("get_or_insert_with"));
}

#[test]
fn a_habit_in_json_path_warns() {
    for query in ["$.a.length", "$[?@.a.length > 1]", "$[::0]", "$[?count(@.*) == '1']"] {
        assert!(code(JsonPath, query).contains("deprecated"), "{query}");
    }
    for query in ["$.a['length']", "$.length.unit", "$..length", "$[?value(@.*) == '1']"] {
        assert!(!code(JsonPath, query).contains("deprecated"), "{query}");
    }
}

#[test]
fn the_code_grows_linearly() {
    let size = |pattern: String| expansion(Inquiry, &pattern, &quote!()).unwrap().to_string().len();
    let steps = |count| size("0/a<$.b>/".repeat(count) + "c");
    let nested = |depth| size("a[..<$.k == $$.k>/".repeat(depth) + "c" + &"]".repeat(depth));
    assert!(steps(200) < 11 * steps(20) && nested(60) < 11 * nested(6));
}
