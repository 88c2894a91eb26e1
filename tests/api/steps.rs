//! The steps and predicates of `inq!`.

use inquiry::inq;
use serde_json::json;

use crate::support::{finds, gives};

#[test]
fn a_name_finds_its_member_whatever_the_value() {
    let doc = json!({"none": null, "zero": 0, "off": false});
    finds!(doc, "none", [null]);
    finds!(doc, "zero", [0]);
    finds!(doc, "off", [false]);
    finds!(doc, "absent", []);
    finds!(doc, "none/deeper", []);
}

#[test]
fn a_name_spreads_through_nested_arrays() {
    finds!(json!([{"n": 1}, [[{"n": 2}], 9, [], {"n": 3}], null, {"n": 4}]), "n", [1, 2, 3, 4]);
}

#[test]
fn a_match_that_is_an_array_stays_whole() {
    finds!(json!({"a": [1, [2]]}), "a", [[1, [2]]]);
    finds!(json!({"a": [1, [2]]}), "a/0..", [1, [2]]);
}

#[test]
#[allow(deprecated, reason = "the macro warns of a habit that is meant here")]
fn bare_names_hold_most_characters() {
    let doc = json!({"it's": 1, "go!": [2], "two words": 3, "$ref": 4, "a.b": 5, "größe": 6, "$1x": 7, "1 .. 2": 8});
    finds!(doc, "it's", [1]);
    finds!(doc, "go!", [[2]]);
    finds!(doc, "go!!<$ == 0>", [2]);
    finds!(doc, "  two words  ", [3]);
    finds!(doc, "$ref", [4]);
    finds!(doc, "a.b", [5]);
    finds!(doc, "größe", [6]);
    finds!(doc, "$1x", [7]);
    finds!(doc, "1 .. 2", [8]);
}

#[test]
fn an_escaped_name_is_only_a_name() {
    let doc = json!([{"0": "a", "*": "b", "..": "c", "1..": "d", "": "e", "é": "f", "x ": "g", "😀": "h"}]);
    finds!(doc, r#""0""#, ["a"]);
    finds!(doc, "`0", ["a"]);
    finds!(doc, "%30", ["a"]);
    finds!(doc, "`*", ["b"]);
    finds!(doc, ".%2E", ["c"]);
    finds!(doc, "`1..", ["d"]);
    finds!(doc, r#""""#, ["e"]);
    finds!(doc, "%C3%A9", ["f"]);
    finds!(doc, "x`  ", ["g"]);
    finds!(doc, r#""\ud83d\ude00""#, ["h"]);
}

#[test]
fn a_wildcards_prefix_and_suffix_do_not_overlap() {
    let doc = json!({"ab": 1, "abab": 2, "abxab": 3, "b": 4});
    finds!(doc, "ab*ab", [2, 3]);
    finds!(doc, "*b", [1, 2, 3, 4]);
    finds!(doc, "abx*", [3]);
    finds!(json!([doc, 5]), "*", [1, 2, 3, 4]);
}

#[test]
fn indexes_and_ranges() {
    let list = json!(["a", "b", "c", "d"]);
    finds!(list, "1", ["b"]);
    finds!(list, "-1", ["d"]);
    finds!(list, "4", []);
    finds!(list, "-5", []);
    finds!(list, "99999999999999999999999999999999999999999", []);
    finds!(list, "1..3", ["b", "c"]);
    finds!(list, "..2", ["a", "b"]);
    finds!(list, "-2..", ["c", "d"]);
    finds!(list, "-9..-3", ["a"]);
    finds!(list, "2..99", ["c", "d"]);
    finds!(list, "3..1", []);
}

#[test]
fn on_an_object_an_index_is_its_spelling() {
    let doc = json!({"01": "a", "1": "b", "-1": "c", "1..3": "d"});
    finds!(doc, "01", ["a"]);
    finds!(doc, "-1", ["c"]);
    finds!(doc, "1..3", ["d"]);
}

#[test]
fn computed_steps() {
    let doc = json!({"pick": "b", "b": [{"x": 1}, {"x": 2}], "7": "seven", "*": "star"});
    finds!(doc, inq!("b/$1").bind("x"), [1, 2]);
    finds!(doc, inq!("b/$1/x").bind(-1), [2]);
    finds!(doc, inq!("$1").bind(7), ["seven"]);
    finds!(doc, inq!("$1").bind("*"), ["star"]);
    finds!(doc, inq!("b/$1").bind(0.5), []);
    finds!(doc, inq!("b/$1").bind(true), []);
    finds!(doc, "$($.pick)/$($.len() - 1)/x", [2]);
    // The key comes from the array, not from each element.
    finds!(json!([{"k": "v", "v": 1}, {"k": "w", "v": 2}]), "$($[0].k)", [1, 2]);
}

#[test]
fn the_parent_of_an_element_is_its_array() {
    let doc = json!({"id": 1, "list": [{"x": 0}, {"x": 0}]});
    finds!(doc, "/", [doc]);
    finds!(doc, "list/0/..", [doc["list"]]);
    finds!(doc, "list/x/../../../id", [1, 1]);
    finds!(doc, "id/../..", []);
    finds!(json!([[[[[[[1]]]]]], 2]), "0/0/0/0/0/0/0/../../../../../../../1", [2]);
}

#[test]
fn descent_gives_parents_first_and_nothing_twice() {
    let doc = json!({"a": {"b": [{"n": 2}, [{"n": 3}]]}, "n": 1, "z": {"n": {"n": 4}}});
    finds!(doc, "//n", [1, 2, 3, {"n": 4}, 4]);
    finds!(doc, "a//n", [2, 3]);
    finds!(json!([[1], {"a": 2}]), "//.", [1, {"a": 2}, 2]);
    finds!(json!([[1], {"a": 2}]), "//{$.is_number()}", [1, 2]);
    finds!(json!([[1], [2]]), "//0", [[1], 1, 2]);
}

#[test]
fn descent_keeps_its_order_in_a_wide_object() {
    let mut doc: serde_json::Value = (10..90).map(|n| (format!("k{n}"), json!({"n": n}))).collect();
    doc["n"] = json!(9);
    assert!(inq!("//n").all::<u8>(&doc).unwrap().into_iter().eq(9..90));
}

#[test]
fn predicates_test_elements_or_the_value() {
    let doc = json!({"list": [1, [2, [3]], 4], "one": 5});
    finds!(doc, "list<$ > 1>", [2, 3, 4]);
    finds!(doc, "list!{$ > 1}", [1]);
    finds!(doc, "list<$ > 1><$ < 4>!<$ == 2>", [3]);
    finds!(doc, "one<$ == 5>", [5]);
}

#[test]
fn a_closing_angle_is_told_from_the_operator() {
    let doc = json!([{"a": 2, "s": ">"}, {"a": 0}]);
    finds!(doc, "<$.a > 1>/a", [2]);
    finds!(doc, "<$.a>-1>/a", [2, 0]);
    finds!(doc, "<$.a>=2>[s]/a", [2]);
    finds!(doc, "<$.a < 1>![s]/a", [0]);
    finds!(doc, "<$.s == '>'>{$.a}/a", [2]);
    finds!(doc, "<($.a > [1][0])>/a", [2]);
    finds!(doc, "[a<$ > 1>]/a", [2]);
    gives!(doc, "<$.a > 1>>{$.s}", [">"]);
}

#[test]
fn sub_queries_see_each_enclosing_node() {
    let doc =
        json!({"rows": [{"k": 1, "cells": [{"k": 2, "bits": [3, 9]}]}, {"k": 5, "cells": []}]});
    finds!(doc, "rows[cells[bits<$ == $$.k + $$$.k>]]/k", [1]);
    finds!(doc, "rows[/cells/0]/k", [1]);
    finds!(doc, "*[k<$$i == 1 && $key == 'k'>]/k", [5]);
    finds!(json!({"x": {"y": 1}}), "*[y<$$key == 'x'>]", [{"y": 1}]);
}

#[test]
fn a_transform_spreads_its_input_and_its_result() {
    let doc = json!([{"a": [1, [2]]}, [{"a": 3}], {}]);
    gives!(doc, ">{$.a}", [1, [2], 3]);
    gives!(doc, "2>{[$.a, $i]}", [null, 2]);
}
