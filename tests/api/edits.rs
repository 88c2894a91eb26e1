//! The methods that change a document.

use std::panic::{AssertUnwindSafe, catch_unwind};

use inquiry::{ErrorKind, inq, json_match};
use serde_json::{Value, json};

use crate::support::parse;

#[test]
fn first_mut_takes_the_first_match() {
    let mut doc = json!([1, 5, 6]);
    *inq!("<$ > 2>").first_mut(&mut doc).unwrap() = json!(0);
    assert_eq!(doc, json!([1, 0, 6]));
    assert_eq!(inq!("<$ > 9>").first_mut(&mut doc), None);
}

#[test]
fn matches_are_found_on_the_unchanged_document() {
    let mut doc = json!([1, 1, 1]);
    assert_eq!(inq!("[..<$ == $$ && $i != $$i>]").set(&mut doc, 2), 3);
    assert_eq!(doc, json!([2, 2, 2]));
}

#[test]
fn each_place_is_touched_once_and_the_innermost_first() {
    let mut doc = json!({"a": {"a": {"a": 1}}});
    let mut seen = Vec::new();
    let count = inq!("//a").update(&mut doc, |value| {
        seen.push(value.clone());
        *value = json!([value.take()]);
    });
    assert_eq!((count, json!(seen)), (3, json!([1, {"a": [1]}, {"a": [{"a": [1]}]}])));
    assert_eq!(inq!("0../..").update(&mut json!([1, 2, 3]), |_| ()), 1);
}

#[test]
fn deeper_matches_go_first_even_where_none_lies_inside_another() {
    let (mut doc, mut order) = (json!({"a": 1, "b": [2, [3], 4], "c": 5}), Vec::new());
    inq!("*<$ > 0>").update(&mut doc, |found| order.push(found.take()));
    assert_eq!(order, [3, 2, 4, 1, 5]);
}

#[test]
fn an_edit_reaches_through_any_depth_of_arrays_and_tests_each_value_once() {
    let nested = |leaf| (0..200).fold(leaf, |inner, _| json!([inner]));
    let mut doc = json!([{"n": 1}, nested(json!({"n": 2}))]);
    assert_eq!(inq!("<$.n > 0>/m").put(&mut doc, 0).unwrap(), 2);
    assert_eq!(doc, json!([{"n": 1, "m": 0}, nested(json!({"n": 2, "m": 0}))]));

    let calls = std::cell::Cell::new(0);
    let counts = |_: u8| calls.replace(calls.get() + 1) >= 0;
    assert_eq!((inq!("<counts($.n as u8)>/m").set(&mut doc, 1), calls.get()), (2, 2));
}

#[test]
fn a_row_of_elements_that_fail_a_test_ends_at_an_array_and_keeps_their_indexes() {
    let mut doc = json!([0, 0, 0, 0, [0, 0, 0], 0, [], 0, 0, 0]);
    assert_eq!(inq!("<$i % 3 == 2>").set(&mut doc, 1), 4);
    assert_eq!(doc, json!([0, 0, 1, 0, [0, 0, 1], 1, [], 0, 1, 0]));
}

#[test]
fn a_panic_in_update_loses_nothing() {
    let mut doc = json!({"a": {"b": [1, 2]}, "c": 3});
    let before = doc.clone();
    let outcome =
        catch_unwind(AssertUnwindSafe(|| inq!("a/b/1").update(&mut doc, |_| panic!("on purpose"))));
    assert!(outcome.is_err());
    assert_eq!(doc, before);
}

#[test]
fn set_creates_nothing() {
    let mut doc = json!([{"a": 1}, {}]);
    assert_eq!(inq!("a").set(&mut doc, json!([0])), 1);
    assert_eq!(doc, json!([{"a": [0]}, {}]));
    assert_eq!((inq!("/").set(&mut doc, "root"), doc), (1, json!("root")));
}

#[test]
fn removal_is_not_fooled_by_shifting_indexes() {
    let mut doc = json!([0, 1, 2, 3, 4, [5, 6, 7]]);
    assert_eq!(inq!("<$ != 2 && $ != 6>").remove(&mut doc), [0, 1, 3, 4, 5, 7]);
    assert_eq!(doc, json!([2, [6]]));
}

#[test]
fn a_node_reached_twice_is_removed_once() {
    let mut doc = json!(["a", "b", "c"]);
    assert_eq!(inq!("0../../0").remove(&mut doc), ["a"]);
    assert_eq!(json_match!("[-1, 1]").remove(&mut doc), ["c"]);
    assert_eq!(doc, json!(["b"]));
}

#[test]
fn removed_values_come_in_the_order_of_the_matches() {
    let mut doc = json!(["a", "b", "c"]);
    assert_eq!(json_match!("[2, 0]").remove(&mut doc), ["c", "a"]);
}

#[test]
fn a_match_inside_another_is_taken_out_of_it() {
    let mut doc = json!({"x": {"keep": 1, "x": 2}, "y": 3});
    assert_eq!(inq!("//x").remove(&mut doc), [json!({"keep": 1}), json!(2)]);
    assert_eq!(doc, json!({"y": 3}));
    assert_eq!((inq!(".").remove(&mut doc), doc), (vec![json!({"y": 3})], json!(null)));
}

#[test]
fn the_remaining_members_keep_their_order() {
    let mut doc = parse(r#"{"e": 1, "d": 0, "c": 1, "b": 0, "a": 1, "f": 1}"#);
    inq!("*<$ == 0>").remove(&mut doc);
    assert_eq!(doc.to_string(), parse(r#"{"e": 1, "c": 1, "a": 1, "f": 1}"#).to_string());
}

#[test]
fn put_creates_the_names_that_end_the_pattern() {
    let mut doc = json!({"pods": [{"id": 1}, {"id": 1, "max": {"cpu": 1, "ram": 2}}, {"id": 2}]});
    assert_eq!(inq!("pods<$.id == 1>/max/cpu").put(&mut doc, 9).unwrap(), 2);
    let expected =
        json!([{"id": 1, "max": {"cpu": 9}}, {"id": 1, "max": {"cpu": 9, "ram": 2}}, {"id": 2}]);
    assert_eq!(doc["pods"], expected);

    let mut doc = json!({"list": [{}, [{}]]});
    assert_eq!(inq!("list/$1").bind("a/b").put(&mut doc, 1).unwrap(), 2);
    assert_eq!(doc, json!({"list": [{"a/b": 1}, [{"a/b": 1}]]}));
    assert_eq!(inq!("list/0../../../new").put(&mut doc, 1).unwrap(), 1);
}

#[test]
fn put_creates_nothing_else() {
    let mut doc = json!({"list": []});
    assert_eq!(inq!("absent<$.id == 1>/a").put(&mut doc, 1).unwrap(), 0);
    assert_eq!(inq!("absent/0/a").put(&mut doc, 1).unwrap(), 0);
    assert_eq!(inq!("list/0").put(&mut doc, 1).unwrap(), 0);
    assert_eq!(inq!("absent/*").put(&mut doc, 1).unwrap(), 0);
    assert_eq!(inq!("//absent").put(&mut doc, 1).unwrap(), 0);
    assert_eq!(doc, json!({"list": []}));
}

#[test]
fn put_names_the_scalar_in_its_way_and_changes_nothing() {
    let mut doc = json!([{}, {"max": "none"}, {"max": null}]);
    let before = doc.clone();
    let error = inq!("max/cpu").put(&mut doc, 1).unwrap_err();
    assert_eq!(
        error.to_string(),
        r#"`max/cpu`: at [1].max: wanted an object to hold cpu, found "none""#
    );
    assert_eq!(inq!("2/max/cpu").put(&mut doc, 1).unwrap_err().kind(), ErrorKind::Unwritable);
    assert_eq!(doc, before);
}

#[test]
fn push_appends_to_each_array_once_and_creates_what_put_would() {
    let mut doc = json!({"a": [{"b": {"tags": [1]}}, {"b": {"tags": []}}, {}]});
    assert_eq!(inq!("a/b/tags").push(&mut doc, json!([2])).unwrap(), 3);
    let tags = |tags| json!({"b": {"tags": tags}});
    assert_eq!(doc["a"], json!([tags(json!([1, [2]])), tags(json!([[2]])), tags(json!([[2]]))]));
    assert_eq!(inq!("absent/0/tags").push(&mut doc, 1).unwrap(), 0);

    let mut doc = json!([[1], [[2]]]);
    assert_eq!(inq!("0../..").push(&mut doc, 0).unwrap(), 1);
    assert_eq!(inq!("//<$self.is_array()>").push(&mut doc, 9).unwrap(), 4);
    assert_eq!(doc, json!([[1, 9], [[2, 9], 9], 0, 9]));
}

#[test]
fn push_names_what_is_not_an_array_and_changes_nothing() {
    let mut doc = json!([{"tags": []}, {}, {"_key": "k", "tags": null}]);
    let before = doc.clone();
    let error = json_match!("tags").push(&mut doc, 1).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Unwritable);
    assert_eq!(
        error.to_string(),
        r#"`tags`: at [_key=="k"].tags: wanted an array to push to, found null"#
    );
    assert_eq!(inq!("2/_key/tags").push(&mut doc, 1).unwrap_err().kind(), ErrorKind::Unwritable);
    assert_eq!(doc, before);
}

#[test]
fn rename_keeps_the_value_and_the_place() {
    let mut doc = parse(r#"{"z": 0, "old": {"y": 1, "old": [2], "a": 3}, "b": 4}"#);
    assert_eq!(inq!("//old").rename(&mut doc, "new").unwrap(), 2);
    let expected = parse(r#"{"z": 0, "new": {"y": 1, "new": [2], "a": 3}, "b": 4}"#);
    assert_eq!(doc.to_string(), expected.to_string());
    assert_eq!(inq!("new/*/..").rename(&mut doc, String::from("new")).unwrap(), 1);
    assert_eq!(inq!("absent").rename(&mut doc, "z").unwrap(), 0);
    assert_eq!(doc.to_string(), expected.to_string());
}

#[test]
fn rename_loses_no_member() {
    let mut doc = json!({"rows": [{"a": 1}, {"a": 2, "b": 3}]});
    let before = doc.clone();
    let errors = [
        inq!("rows/a").rename(&mut doc, "b"),
        inq!("rows/*").rename(&mut doc, "c"),
        inq!("rows/1/*").rename(&mut doc, "a"),
        inq!("rows<$key == 'rows' && $i == 0>").rename(&mut doc, "c"),
        inq!("/").rename(&mut doc, "c"),
    ];
    assert_eq!(
        errors.map(|result| result.unwrap_err().to_string()),
        [
            "`rows/a`: at rows[1].a: the name b is taken by 3",
            "`rows/*`: at rows[1].b: the name c is taken by an earlier match in the same object",
            "`rows/1/*`: at rows[1].b: the name a is taken by 2",
            "`rows<$key == 'rows' && $i == 0>`: at rows[0]: wanted a member to rename, found an element of an array",
            "`/`: at the root: wanted a member to rename, found the root",
        ]
    );
    assert_eq!(doc, before);
}

#[test]
fn elements_that_pass_a_test_are_removed_in_order_whatever_holds_them() {
    let remove =
        |mut doc: Value| (inq!("$1/n<$ > 1 && $i != 2>").bind("a").remove(&mut doc).into(), doc);
    let flat = json!({"a": [{"n": [2, 1, 3, 4]}, {"n": [5]}]});
    assert_eq!(remove(flat), (json!([2, 4, 5]), json!({"a": [{"n": [1, 3]}, {"n": []}]})));
    let mixed = json!({"a": [{"n": [2, [3]]}, {"n": 5}]});
    assert_eq!(remove(mixed), (json!([2, 3, 5]), json!({"a": [{"n": [[]]}, {}]})));
}
