//! `AnyQuery`, `erased` and `boxed`.

use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use inquiry::{AnyQuery, Pattern, Query, inq, json_match};
use serde_json::{Value, json};

use crate::support::random_value;

const ROOT: u8 = 0;
static RULES: [AnyQuery<'_>; 4] = [
    inq!("users<$.uid == 0>").erased(),
    json_match!("users[shell?]").erased(),
    inq!("users<$.uid != ROOT>").erased(),
    inq!("users<$.shell == $1 && is_odd($.uid as u8)>").bind("sh").erased(),
];

fn is_odd(n: u8) -> bool {
    n % 2 == 1
}

#[test]
fn a_static_holds_any_pattern() {
    let doc = json!({"users": [{"uid": 0}, {"uid": 1, "shell": "sh"}, {"uid": 2, "shell": "sh"}]});
    assert_eq!(RULES.each_ref().map(|rule| rule.find(&doc).count()), [1, 2, 2, 1]);
    assert_eq!(format!("{:?}", RULES[1].clone()), r#"AnyQuery("users[shell?]")"#);
}

#[test]
fn a_query_without_inputs_needs_no_variable_and_a_match_outlives_its_query() {
    let (doc, name) = (json!({"a": 1, "b": 2}), String::from("b"));
    let table: Vec<AnyQuery<'static>> = vec![inq!("a").erased()];
    let found: Vec<_> = {
        let borrowing = inq!("$1").bind(&name).boxed();
        table.iter().chain([&borrowing]).flat_map(|query| query.find(&doc)).collect()
    };
    assert_eq!(found, [1, 2]);
}

#[test]
fn its_iterators_are_lazy() {
    let (calls, doc) = (AtomicUsize::new(0), json!([1, 2, 3]));
    let query = inq!("<$1($)>").bind(|_| calls.fetch_add(1, Ordering::Relaxed) < 9).boxed();
    assert!(query.find(&doc).next().is_some() && query.locate(&doc).next().is_some());
    assert_eq!(calls.load(Ordering::Relaxed), 2);
}

#[tokio::test]
async fn its_iterators_can_be_held_across_an_await_in_a_spawned_task() {
    fn twins() -> Query<impl Pattern> {
        inq!("//<$1.contains($.n)>[..<$.n == $$.n && $i != $$i>]").bind(vec![1, 2])
    }
    let task = tokio::spawn(async {
        let (query, doc) = (twins().boxed(), json!([{"n": 1}, {"n": 2}, {"n": 1}]));
        let mut paths = Vec::new();
        for (_, (path, _)) in query.find(&doc).zip(query.locate(&doc)) {
            tokio::task::yield_now().await;
            paths.push(path.to_string());
        }
        paths
    });
    assert_eq!(task.await.unwrap(), ["[0]", "[2]"]);
}

#[test]
fn every_method_does_what_it_does_on_a_query() {
    macro_rules! outcomes {
        ($query:expr, $doc:expr) => {{
            let (query, doc): (_, &Value) = ($query, $doc);
            let edited = |edit: &dyn Fn(&mut Value) -> String| {
                let mut copy = doc.clone();
                format!("{} {copy}", edit(&mut copy))
            };
            [
                format!(
                    "{:?}",
                    (query.find(doc).collect::<Vec<_>>(), query.first(doc), query.exists(doc))
                ),
                format!(
                    "{:?}",
                    (query.one::<i8>(doc), query.optional::<&str>(doc), query.all::<u8>(doc))
                ),
                format!("{:?}", query.locate(doc).collect::<Vec<_>>()),
                edited(&|doc| format!("{:?}", query.first_mut(doc).map(Value::take))),
                edited(&|doc| format!("{:?}", query.update(doc, |it| *it = json!([it.take()])))),
                edited(&|doc| format!("{:?}", query.set(doc, 7))),
                edited(&|doc| format!("{:?}", query.put(doc, 7))),
                edited(&|doc| format!("{:?}", query.push(doc, 7))),
                edited(&|doc| format!("{:?}", query.rename(doc, "c"))),
                edited(&|doc| format!("{:?}", query.remove(doc))),
            ]
        }};
    }
    fn agree(query: Query<impl Pattern + Copy + Send + Sync>) {
        let mut rng = Rng::with_seed(14);
        let twins = json!([{"_key": "k"}, {"_key": "k", "a": 1}]);
        for doc in (0..300).map(|_| random_value(&mut rng, 3)).chain([twins]) {
            assert_eq!(
                outcomes!(query.erased(), &doc),
                outcomes!(query, &doc),
                "{query:?} on {doc}"
            );
        }
    }
    agree(inq!("//<$i != 1>/../a/b"));
    agree(json_match!("[a, b[$1]]").bind(0));
}

#[tokio::test]
async fn a_spawned_task_can_hold_its_iterators() {
    let doc = json!({"people": [{"age": 52}]});
    let task = tokio::spawn(async move {
        let query = inq!("people<$.age >= $1>/age").bind(18).boxed();
        let (found, located, typed) =
            (query.find(&doc), query.locate(&doc), query.get_all::<u8>(&doc));
        tokio::task::yield_now().await;
        (found.count(), located.count(), typed.sum::<u8>())
    });
    assert_eq!(task.await.unwrap(), (1, 1, 52));
}
