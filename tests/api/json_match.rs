//! The rules that JSONMatch has of its own.

use inquiry::{ErrorKind, json_match};
use serde_json::json;

use crate::json_match_manual::entries;
use crate::support::finds;

#[test]
fn names_and_the_node_itself() {
    let doc = json!({"a b": {"it's": 1}, "$ref": 2, "true": 3});
    finds!(doc, json_match!(r"'a b'.'it\'s'"), [1]);
    finds!(doc, json_match!("$.$ref"), [2]);
    finds!(doc, json_match!("@['true']"), [3]);
    finds!(doc, json_match!(".'a b'.[*]"), [1]);
    finds!(json!({"a": [1]}), json_match!(".."), [[1], 1]);
}

#[test]
fn slices() {
    let list = json!([0, 1, 2, 3]);
    finds!(list, json_match!("[:]"), [0, 1, 2, 3]);
    finds!(list, json_match!("[-2:]"), [2, 3]);
    finds!(list, json_match!("[:-3, 2:9]"), [0, 2, 3]);
    finds!(json!({"0": 1}), json_match!("[0, 0:1]"), []);
}

#[test]
fn a_missing_side_fails_every_comparison() {
    let doc = json!([{"a": 1}, {"a": null}, {}]);
    finds!(doc, json_match!("[a != 1]"), [{"a": null}]);
    finds!(doc, json_match!("[x == y]"), []);
    finds!(doc, json_match!("[a?]"), [{"a": 1}, {"a": null}]);
}

#[test]
#[allow(deprecated, reason = "the macro warns of a habit that is meant here")]
fn only_numbers_have_an_order() {
    finds!(json!(["b", 2, 1.5]), json_match!(r#"[@ > "a", 1.5 < @]"#), [2]);
}

#[test]
fn a_container_equals_only_itself() {
    let doc = json!({"a": [1], "b": [1]});
    finds!(doc, json_match!("[a == b]"), []);
    finds!(doc, json_match!("[a == a][a != b].b"), [[1]]);
}

#[test]
fn a_path_stands_for_its_first_value() {
    finds!(json!([{"t": [{}, {"n": 1}, {"n": 2}]}]), json_match!("[t.n == 1].t[2].n"), [2]);
    finds!(json!([{"t": [{}, {"n": 1}, {"n": 2}]}]), json_match!("[t.n == 2]"), []);
}

#[test]
fn each_path_is_given_once() {
    let doc = json!({"a": {"a": {"b": 1}}, "l": [5, 6]});
    finds!(doc, json_match!("l[1, -1, *, 0:]"), [6, 5]);
    finds!(doc, json_match!("..a..b"), [1]);
    finds!(doc, json_match!("[a, a.a, a.a]"), [doc["a"], {"b": 1}]);
    assert_eq!(entries(json_match!("[x, x].y"), &doc), ["x.y ?"]);
}

#[test]
fn a_row_of_unions_does_not_multiply() {
    let query = json_match!(
        "[@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@]
         [@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@][@,@,@]"
    );
    assert_eq!(query.find(&json!(1)).count(), 1);
}

#[test]
fn parameters_are_values_and_indexes() {
    let doc = json!([{"_key": "k", "n": 1}, {"n": 2}]);
    finds!(doc, json_match!("[n >= $1].n").bind(2), [2]);
    finds!(doc, json_match!("[$1].n").bind(-2), [1]);
    finds!(doc, json_match!("[_key == $1].n").bind("k"), [1]);
    assert_eq!(entries(json_match!("[_key == $1].n").bind("new"), &doc), [r#"[_key=="new"].n ?"#]);
}

#[test]
fn a_negative_index_is_reported_as_a_position() {
    assert_eq!(entries(json_match!("[-1, -3, 2]"), &json!(["a", "b"])), [r#"[1] "b""#, "[2] ?"]);
}

#[test]
fn a_keyed_path_outlasts_a_reordering() {
    let mut doc = json!([{"_key": "a", "n": 1}, {"_key": "b", "n": 2}]);
    let (path, _) = json_match!("[0].n").locate(&doc).next().unwrap();
    doc.as_array_mut().unwrap().reverse();
    assert_eq!(path.get(&doc).unwrap(), 1);
}

#[test]
fn an_edit_tells_elements_with_one_key_apart() {
    let mut doc = json!([{"_key": "a", "n": 1}, {"_key": "a", "n": 2}]);
    assert_eq!(json_match!("[n == 2]").remove(&mut doc), [json!({"_key": "a", "n": 2})]);
}

#[test]
fn put_writes_to_the_entries() {
    let mut doc = json!({"list": [{"_key": "a"}, {"x": {"y": 0}}]});
    assert_eq!(json_match!("list.x[y, z]").put(&mut doc, 1).unwrap(), 4);
    assert_eq!(
        doc,
        json!({"list": [{"_key": "a", "x": {"y": 1, "z": 1}}, {"x": {"y": 1, "z": 1}}]})
    );

    let mut doc = json!({});
    json_match!("[a, a.b]").put(&mut doc, 1).unwrap();
    assert_eq!(doc, json!({"a": 1}), "the outer place has the last word");
}

#[test]
fn put_creates_no_element() {
    let mut doc = json!({"list": [{}]});
    let error = json_match!(r#"list[0, _key == "b"].x"#).put(&mut doc, 1).unwrap_err();
    assert!(
        error.to_string().ends_with(
            r#"at list: there is no element [_key=="b"], and only members can be created"#
        )
    );
    assert_eq!(
        json_match!("list[0, 1].x").put(&mut doc, 1).unwrap_err().kind(),
        ErrorKind::Unwritable
    );
    assert_eq!(json_match!("other[0]").put(&mut doc, 1).unwrap_err().kind(), ErrorKind::Unwritable);
    assert_eq!(doc, json!({"list": [{}]}));
}
