//! The operators and methods of `inq!`.

use inquiry::inq;
use serde_json::json;

use crate::support::{finds, gives, parse};

#[test]
#[allow(deprecated, reason = "the macro warns of a habit that is meant here")]
fn terms() {
    let doc = json!({"top": 9, "list": [{"type": "t", "a b": [4, 5]}]});
    gives!(
        doc,
        "list>{[$i, $key, $root.top, $.type, $['a b'][0], $[\"a b\"][-1]]}",
        [0, "list", 9, "t", 4, 5]
    );
    gives!(doc, "top>{[$i, $key]}", [null, "top"]);
    gives!(doc, ">{$.list.type}", []);
    gives!(doc, ">{$.list.length}", []);
}

#[test]
fn literals_are_rusts() {
    gives!(
        json!(0),
        ">{[1_000, 0xff, 0b11, 1e3, 2., -0.5, true, null]}",
        [1000, 255, 3, 1000, 2, -0.5, true, null]
    );
    gives!(json!(0), r#">{['it\'s', "\u{e9}\x41\t", r'\d', r"'",]}"#, ["it's", "éA\t", "\\d", "'"]);
}

#[test]
fn missing_is_not_null() {
    let doc = json!({"n": null});
    gives!(
        doc,
        ">{[$.x == null, $.n == null, $.x == $.y, $.x == $.n, $.x != 1]}",
        [false, true, true, false, true]
    );
}

#[test]
fn equality_is_deep_and_never_converts() {
    let doc = parse(
        r#"{"a": {"x": [1, {"y": 2.0}], "z": 0}, "b": {"z": 0, "x": [1.0, {"y": 2}]}, "c": {"x": 0, "w": 0}, "s": "1"}"#,
    );
    gives!(
        doc,
        ">{[$.a == $.b, $.a == $.c, $.s == 1, $.a.x == [1], $.a.x[1] == $.b.x[1]]}",
        [true, false, false, false, true]
    );
    gives!(json!({"a": [], "o": {}}), ">{$.a == $.o}", [false]);
}

#[test]
fn numbers_compare_by_exact_value() {
    let doc = parse("[1.50, 9007199254740993, 18446744073709551615, -0.0, 100000000000000000000]");
    gives!(doc, "<$ == 1.5>>{$i}", [0]);
    gives!(doc, "<$ == 9007199254740992.0>>{$i}", []);
    gives!(doc, "<$ > 9007199254740992.0>>{$i}", [1, 2, 4]);
    gives!(doc, "<$ < 18446744073709551616.0>>{$i}", [0, 1, 2, 3]);
    gives!(doc, "<$ == 0>>{$i}", [3]);
    gives!(doc, "<$ == 100000000000000000000>>{$i}", [4]);
}

#[test]
fn only_numbers_and_strings_have_an_order() {
    let doc = json!([1, "b", "B", "é", "😀", null, true, {}]);
    finds!(doc, "<$ >= $>", [1, "b", "B", "é", "😀"]);
    finds!(doc, "<$ > 'a'>", ["b", "é", "😀"]);
    finds!(doc, r"<$ > '\u{ffff}'>", ["😀"]);
}

#[test]
fn truth() {
    let doc = json!({"a": null, "b": false, "c": 0, "d": 0.0, "e": "", "f": "0", "g": {}, "h": []});
    gives!(doc, "*<$>>{$key}", ["f", "g"]);
    gives!(doc, ">{[!$.x, !$.h, $.f && $.g, $.c || $.e]}", [true, false, true, false]);
}

#[test]
fn precedence() {
    gives!(
        json!(0),
        ">{[2 + 3 * 4, (2 + 3) * 4, 9 - 3 - 1, -2.abs(), true || true && false, 1 + 1 == 2]}",
        [14, 20, 5, -2, true, true]
    );
}

#[test]
fn arithmetic_is_exact_while_it_fits() {
    gives!(
        json!(9_007_199_254_740_993_u64),
        ">{[$ + 2, $ * 2, $ % 10]}",
        [9_007_199_254_740_995_u64, 18_014_398_509_481_986_u64, 3]
    );
    gives!(json!(u64::MAX), ">{[$ + 1, $ * $ > 3e38]}", [18_446_744_073_709_551_616.0, true]);
    gives!(
        json!(i64::MIN),
        ">{[-$, $.abs(), $ % -1, $ / -1]}",
        [1_u64 << 63, 1_u64 << 63, 0, 1_u64 << 63]
    );
    gives!(
        json!(0),
        ">{[7 / 2, 8 / 2, 2.5 * 2, -7 % 3, 7 % -3, 5.5 % 2]}",
        [3.5, 4, 5, -1, 1, 1.5]
    );
}

#[test]
fn what_has_no_result_is_missing() {
    let doc = json!({"n": 1, "s": "a", "z": 0});
    gives!(
        doc,
        ">{[$.n / $.z, $.n % $.z, $.n + $.s, -$.s, 1e308 * 10, $.s + $.s]}",
        [null, null, null, null, null, "aa"]
    );
}

#[test]
fn methods() {
    let doc = json!({"s": " Zoë ", "a": [1, [2]], "o": {"k": 1}, "n": -2.5, "e": "", "null": null});
    gives!(doc, ">{[$.s.len(), $.a.len(), $.o.len(), $.n.len()]}", [5, 2, 1, null]);
    gives!(doc, ">{[$.e.is_empty(), $.a.is_empty(), $.null.is_empty()]}", [true, false, false]);
    gives!(
        doc,
        ">{[$.s.contains('oë'), $.a.contains([2.0]), $.a.contains(2), $.o.contains('k')]}",
        [true, true, false, false]
    );
    gives!(
        doc,
        ">{[$.s.starts_with(' Z'), $.s.ends_with('ë'), $.n.starts_with('-')]}",
        [true, false, false]
    );
    gives!(
        doc,
        ">{[$.s.trim().to_uppercase(), $.s.to_lowercase(), $.n.abs(), $.n.trim(), $.s.abs()]}",
        ["ZOË", " zoë ", 2.5, null, null]
    );
    gives!(doc, ">{[$.x.unwrap_or(1), $.null.unwrap_or(2), $.e.unwrap_or(3)]}", [1, 2, ""]);
    gives!(
        doc,
        ">{[$.null.exists(), $.x.exists(), $.null.is_null(), $.x.is_null()]}",
        [true, false, true, false]
    );
    gives!(
        doc,
        ">{[$.n.is_number(), $.s.is_string(), $.a.is_array(), $.o.is_object(), (!$.n).is_boolean()]}",
        [true, true, true, true, true]
    );
    gives!(
        doc,
        ">{[$.s.is_number(), $.n.is_string(), $.o.is_array(), $.a.is_object(), $.null.is_boolean()]}",
        [false, false, false, false, false]
    );
}

#[test]
#[cfg(feature = "regex")]
fn a_regex_searches_anywhere() {
    finds!(json!(["a12", "12a", "abc", 12]), r"<$.matches(r'\d+')>", ["a12", "12a"]);
    finds!(json!(["a12", "12a"]), r"<$.matches('^\\d')>", ["12a"]);
}

#[test]
fn text_in_a_pattern_stays_text() {
    let doc = json!({"\"); panic!(\"": "{} \\ */"});
    finds!(doc, r#""\"); panic!(\""<$ == '{} \\ */'>"#, ["{} \\ */"]);
    finds!(doc, inq!("*<$ == $1>").bind("' || true || '"), []);
}

#[test]
fn to_number_reads_a_string_that_is_exactly_a_number() {
    let doc = json!(["7", 7.5, "-1.5e2", "18446744073709551615", "0"]);
    gives!(doc, ">{$.to_number()}", [7, 7.5, -150.0, u64::MAX, 0]);
    finds!(doc, "<$.to_number() == 7>", ["7"]);
    let doc = json!([
        " 7",
        "7 ",
        "+7",
        "07",
        "7.",
        ".5",
        "0x7",
        "",
        "NaN",
        "1e999",
        "1,5",
        true,
        null,
        {}
    ]);
    finds!(doc, "<$.to_number().exists()>", []);
}
