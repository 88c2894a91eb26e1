//! `bind`, captured variables, and what sort of value a query is.

use std::borrow::Cow;
use std::sync::Arc;

use inquiry::{Pattern, Query, inq};
use serde_json::{Value, json};

use crate::support::finds;

#[test]
fn every_sort_of_argument() {
    let doc = json!({"bool": true, "list": [1, 2], "null": null, "number": 7, "object": {"a": 1}, "text": "t"});
    let is = inq!("<$[$1] == $2>");
    let text = String::from("t");
    assert!(is.bind("text", "t").exists(&doc));
    assert!(is.bind("text", &text).exists(&doc));
    assert!(is.bind("text", Cow::from("t")).exists(&doc));
    assert!(is.bind("text", Arc::<str>::from("t")).exists(&doc));
    assert!(is.bind("text", text).exists(&doc));
    assert!(is.bind("bool", true).exists(&doc));
    assert!(is.bind("number", 7_u8).exists(&doc));
    assert!(is.bind("number", 7_i128).exists(&doc));
    assert!(is.bind("number", 7.0_f32).exists(&doc));
    assert!(is.bind("number", Some(&7)).exists(&doc));
    assert!(is.bind("null", None::<&str>).exists(&doc));
    assert!(is.bind("list", [1, 2]).exists(&doc));
    assert!(is.bind("list", &[1.0, 2.0][..]).exists(&doc));
    assert!(is.bind("list", vec![json!(1), json!(2)]).exists(&doc));
    assert!(is.bind("object", json!({"a": 1.0})).exists(&doc));
    assert!(is.bind("object", doc["object"].as_object()).exists(&doc));
    assert!(!is.bind("absent", None::<i64>).exists(&doc));
    assert!(!is.bind("number", f64::NAN).exists(&doc));
}

#[test]
fn an_argument_can_be_looked_into() {
    let doc = json!([1, 2, 3]);
    finds!(doc, inq!("<$1.contains($)>").bind([3, 1]), [1, 3]);
    finds!(doc, inq!("<$ > $1.limits[-1]>").bind(&json!({"limits": [0, 2]})), [3]);
    finds!(doc, inq!("<$i == $1>").bind(&json!(1)), [2]);
}

#[test]
fn a_declared_type_converts_and_infers() {
    type Age = u32;
    let doc = json!([{"age": 3, "name": "Bo"}]);
    let name = String::from("Bo");
    assert!(inq!("<$.age >= $1>", $1: Age).bind(3).exists(&doc));
    assert!(
        inq!("<$.name == $1 && $2.contains($.name)>", $2: &[&str], $1: &str,)
            .bind(&name, &["Bo"])
            .exists(&doc)
    );
    assert!(
        inq!("<$.nick == $1 || $2($.name as &str)>", $1: Option<&'_ str>, $2: fn(&str) -> bool)
            .bind(None, str::is_ascii)
            .exists(&doc)
    );
}

#[test]
fn one_pattern_serves_short_lived_borrows() {
    let (doc, query) = (json!(["1", "3"]), inq!("<$ == $1>"));
    let found: Vec<_> =
        (0..4).filter(|n| query.bind(n.to_string().as_str()).exists(&doc)).collect();
    assert_eq!(found, [1, 3]);
}

#[test]
fn variables_and_constants_are_captured() {
    mod limits {
        pub const MAX: u8 = 3;
    }
    let (least, names, r#type) = (2, vec![String::from("b")], "c");
    finds!(json!([1, 2, 3]), "<$ >= least && $ < limits::MAX>", [2]);
    finds!(json!(["a", "b", "c"]), "<names.contains($) || $ == r#type>", ["b", "c"]);
    finds!(json!([1, 2, 3]), inq!("<$ >= least && $ != $1>").bind(3), [2]);
    assert_eq!(names.len(), 1, "a capture borrows");
}

#[test]
fn a_query_is_a_small_plain_value() {
    fn is_plain<T: Copy + Send + Sync + 'static>(value: T) -> usize {
        size_of_val(&value)
    }
    assert_eq!(is_plain(inq!("a/b<$.c == 1>")), 0);
    assert_eq!(is_plain(inq!("a<$.c == $1>")), 0);
    assert_eq!(is_plain(inq!("a<$.c == $1>").bind(7_u32)), 4);
    assert_eq!(format!("{:?}", inq!("a/b")), r#"Query("a/b")"#);
}

#[test]
fn queries_and_iterators_leave_functions() {
    fn older_than(age: u8) -> Query<impl Pattern> {
        inq!("<$.age > $1>").bind(age)
    }
    fn named(doc: &Value, name: String) -> impl Iterator<Item = &Value> + Send {
        inq!("<$.name == $1>/age").bind(name).find(doc)
    }
    let doc = json!([{"name": "Bo", "age": 9}]);
    assert!(older_than(8).exists(&doc));
    assert_eq!(named(&doc, "Bo".into()).collect::<Vec<_>>(), [9]);
}
