//! Documents far deeper than the stack.

use inquiry::{ErrorKind, inq, json_match, json_query};
use serde_json::{Value, json};

const DEPTH: usize = 100_000;

/// serde_json recurses to drop a value, so these are never dropped.
fn nested(wrap: impl Fn(Value) -> Value) -> &'static mut Value {
    Box::leak(Box::new((0..DEPTH).fold(json!({"x": 1}), |inner, _| wrap(inner))))
}

fn in_array(inner: Value) -> Value {
    Value::Array(vec![inner])
}

fn in_object(inner: Value) -> Value {
    Value::from_iter([("a", inner)])
}

#[test]
fn descent_and_spreading() {
    for doc in [&*nested(in_array), nested(in_object)] {
        assert_eq!(inq!("//x").all::<u8>(doc).unwrap(), [1]);
        assert_eq!(inq!("//<$ == 1>/../x").find(doc).count(), 1);
        assert_eq!(json_match!("..x").find(doc).count(), 1);
        assert_eq!(inq!("//x").locate(doc).next().unwrap().0.depth(), DEPTH + 1);
    }
    assert_eq!(inq!("x").all::<u8>(nested(in_array)).unwrap(), [1]);
}

#[test]
fn the_search_for_a_name_that_was_meant() {
    let error = inq!("//X").one::<u8>(nested(in_object)).unwrap_err();
    assert!(error.to_string().ends_with("did you mean `x`?"), "{error}");
}

#[test]
fn a_derived_struct() {
    #[derive(Debug, inquiry::Extract)]
    struct Leaf(
        #[inq("//x")]
        u8,
    );
    let doc = &*nested(in_array);
    assert_eq!(Leaf::extract(doc).unwrap().0, 1);
    let error = <Leaf as serde::Deserialize>::deserialize(doc).unwrap_err();
    assert_eq!(error.to_string(), "the value nests deeper than 256");
}

#[test]
fn equality_and_hashing() {
    for wrap in [in_array, in_object] {
        let pair = Box::leak(Box::new(Value::from_iter([
            ("l", nested(wrap).take()),
            ("r", nested(wrap).take()),
        ])));
        assert!(inq!("<$.l == $.r>").exists(pair));
        assert_eq!(json_query!("values() | uniq() | size()").run(&*pair).unwrap(), 1);
        assert_eq!(inq!("r//x").set(pair, 2), 1);
        assert!(inq!("<$.l != $.r>").exists(pair));
    }
}

#[test]
fn copies() {
    let doc = &*nested(in_object);
    for copy in [inq!(">{$}").first(doc).unwrap(), json_query!("get()").run(doc).unwrap()] {
        assert!(inq!("<$ == $1>").bind(&*Box::leak(Box::new(copy))).exists(doc));
    }
    assert!(inq!(">{[$, $]}").exists(doc));
}

#[test]
fn copies_that_a_query_drops() {
    let doc = &*nested(in_object);
    assert!(!inq!("$($.a.unwrap_or('x'))").exists(doc));
    assert!(inq!("<$1([$.a])>").bind(Value::is_array).exists(doc));
    assert_eq!(json_query!("$1([.a])").bind(Value::is_array).run(doc).unwrap(), true);

    let copy = |value: &Value| inq!(">{$}").first(value);
    assert!(inq!("<copy($).a>").exists(doc) && inq!("<$1($root).a>").bind(copy).exists(doc));
}

#[test]
fn edits() {
    let doc = nested(in_object);
    assert_eq!(inq!("//a").update(doc, |value| value["seen"] = json!(true)), DEPTH);
    assert_eq!(inq!("a").set(doc, 0), 1);
    assert_eq!(*doc, json!({"a": 0}));
    assert_eq!(inq!("//a").remove(nested(in_object)).len(), DEPTH);
}

#[test]
fn typed_results_refuse_instead_of_overflowing() {
    let doc = &*nested(in_array);
    assert_eq!(inq!(".").one::<Value>(doc).unwrap_err().kind(), ErrorKind::TooDeep);
    assert!(inq!(".").one::<u8>(doc).unwrap_err().to_string().len() < 200);
}
