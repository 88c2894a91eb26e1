//! Work that must grow with the input and no faster, counted in reads of the document.

use std::cell::Cell;
use std::rc::Rc;

use inquiry::{Document, Pattern, Query, Scalar, inq, json_query};
use serde_json::{Value, json};

use crate::support::RunEveryWay;

use crate::support::random_value;

thread_local!(static READS: Cell<usize> = const { Cell::new(0) });

/// A document that counts how often it is looked at, and whose parents can share a child.
enum Counted {
    Leaf(Value),
    List(Vec<Counted>),
    Table(Vec<(String, Rc<Counted>)>),
}

impl Counted {
    fn read(&self) -> &Self {
        READS.set(READS.get() + 1);
        self
    }
}

impl From<&Value> for Counted {
    fn from(value: &Value) -> Self {
        let member = |(name, value): (&String, &Value)| (name.clone(), Rc::new(value.into()));
        match value {
            Value::Array(all) => Counted::List(all.iter().map(Counted::from).collect()),
            Value::Object(map) => Counted::Table(map.iter().map(member).collect()),
            leaf => Counted::Leaf(leaf.clone()),
        }
    }
}

impl Document for Counted {
    type Members<'a> = Box<dyn ExactSizeIterator<Item = (&'a str, &'a Self)> + 'a>;

    fn elements(&self) -> Option<&[Self]> {
        if let Counted::List(list) = self.read() { Some(list) } else { None }
    }

    fn members(&self) -> Option<Self::Members<'_>> {
        let Counted::Table(table) = self.read() else { return None };
        Some(Box::new(table.iter().map(|(name, value)| (name.as_str(), value.read()))))
    }

    fn scalar(&self) -> Option<Scalar<'_>> {
        if let Counted::Leaf(leaf) = self.read() { leaf.scalar() } else { None }
    }
}

const SIZE: usize = 1_000;

/// Every tenth order has one of ten users, and the last one is bad.
fn shop() -> Value {
    let order = |n| json!({"uid": n % 100, "n": n, "bad": n == SIZE - 1, "note": {}});
    json!({
        "ids": (0..SIZE).map(|n| n * 2).collect::<Value>(),
        "orders": (0..SIZE).map(order).collect::<Value>(),
        "staff": (0..10).map(|id| json!({"user": {"id": id}})).collect::<Value>(),
    })
}

#[track_caller]
fn is_linear(query: Query<impl Pattern>, matches: usize) {
    let doc = Counted::from(&shop());
    READS.set(0);
    assert_eq!(query.find(&doc).count(), matches);
    assert!(READS.get() < 150 * SIZE, "{} reads", READS.get());
}

#[test]
fn a_join_whose_walk_is_long_and_whose_candidates_are_few() {
    is_linear(inq!("orders![../..//user<$.id == $$.uid>]"), 900);
    is_linear(inq!("orders[../../*/user<$.id == $$.uid>]"), 100);
    is_linear(inq!("orders[..<$.bad && $.uid == $$.uid>]"), 10);
}

#[test]
fn a_sub_query_that_is_the_same_for_all() {
    is_linear(inq!("orders[..<$.bad>]"), SIZE);
    is_linear(inq!("orders![..<$.worse>]"), SIZE);
    is_linear(inq!("orders[note/../../absent]"), 0);
    is_linear(inq!("orders[..<$.bad && $.n > $$.n + 1>]"), SIZE - 2);
    is_linear(inq!("[orders[..<$.n == $$$.ids.len() + 0 || $.worse>]]"), 0);
}

#[test]
fn contains_on_a_list_of_the_document() {
    is_linear(inq!("orders<$root.ids.contains($.n)>"), SIZE / 2);
    is_linear(inq!("[orders<!$$.ids.contains($.n + 0.5)>/absent]"), 0);
}

#[test]
fn an_indexed_list_holds_what_a_searched_one_does() {
    let mut rng = fastrand::Rng::with_seed(4);
    let mut values = |count| (0..count).map(|_| random_value(&mut rng, 1)).collect::<Vec<_>>();
    let (list, doc) =
        (values(60), Value::from_iter(values(300).into_iter().map(|it| json!({"v": it}))));
    let expected: Vec<_> =
        inq!("<$1.unwrap_or($).contains($.v)>").bind(&list).find(&doc).cloned().collect();
    assert!((50..250).contains(&expected.len()));

    let (query, text) = (inq!("<$1.contains($.v)>").bind(&list), doc.to_string());
    assert_eq!(query.all::<Value>(&doc).unwrap(), expected);
    assert!(query.stream::<Value>(text.as_bytes()).flatten().eq(expected.clone()));
    assert_eq!(
        json_query!("filter(.v in $1)").bind(&list).run_every_way(&doc).unwrap(),
        json!(expected)
    );

    let singles: Vec<_> = (0..100_u8).map(|n| f32::from(n) / 10.0).collect();
    let both = json!([singles, (0..100).map(|n| f64::from(n) / 10.0).collect::<Value>()]);
    assert_eq!(inq!("<singles.contains($)>").find(&both).count(), 200);
}

#[test]
fn a_stream_keeps_what_does_not_depend_on_the_document() {
    let calls = Cell::new(0);
    let next = || calls.replace(calls.get() + 1);
    let found = inq!("a<$ > next()>").stream::<u8>(r#"{"a": [1, 1]} {"a": 1}"#.as_bytes());
    assert_eq!((found.count(), calls.get()), (3, 1));
}

#[test]
fn the_paths_of_many_errors_in_one_element_take_one_more_run() {
    let calls = Cell::new(0);
    let counted = |_: &Value| calls.replace(calls.get() + 1) >= 0;
    let text = json!({"ok": true, "ids": (0..500).collect::<Value>()}).to_string();
    let results = inq!("<$.ok>/ids<counted($)>").stream::<String>(text.as_bytes());
    let paths: Vec<_> = results.map(|it| it.unwrap_err().path().unwrap().to_string()).collect();
    assert_eq!(paths, Vec::from_iter((0..500).map(|at| format!("ids[{at}]"))));
    assert_eq!(calls.get(), 1_000);
}

#[test]
fn a_value_that_two_parents_share_is_joined_under_each() {
    let shared = Rc::new(Counted::from(&json!({"xs": (0..100).collect::<Value>()})));
    let parent = |on: bool| {
        let members = [("on", Rc::new(Counted::Leaf(on.into()))), ("s", Rc::clone(&shared))];
        Counted::Table(members.map(|(name, value)| (name.to_owned(), value)).into())
    };
    let doc = Counted::List(vec![parent(false), parent(true), parent(false)]);
    let query = inq!("s/xs[..<$ == $$>/../../..<$.on>]");
    assert_eq!(query.all::<u8>(&doc).unwrap(), Vec::from_iter(0..100));
    assert!(query.locate(&doc).map(|(path, _)| path.slice(..1).to_string()).eq(["[1]"; 100]));
    let error = inq!("s/xs[../../..<$.on>]").all::<bool>(&doc).unwrap_err();
    assert_eq!(error.path().unwrap().to_string(), "[1].s.xs[0]");
    assert_eq!(inq!("s/xs[..<$ == 99>/../../..<$.on>]").find(&doc).count(), 100);
}
