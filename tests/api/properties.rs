//! Seeded random documents, on which every way to run a pattern must agree with `find`.

use fastrand::Rng;
use inquiry::{Pattern, Query, inq, json_match};
use serde_json::Value;

use crate::support::{random_value, trickle};

fn sorted(values: impl IntoIterator<Item = Value>) -> Vec<String> {
    let mut texts: Vec<_> = values.into_iter().map(|value| value.to_string()).collect();
    texts.sort();
    texts
}

#[track_caller]
fn holds_for(query: Query<impl Pattern + Copy>) {
    let mut rng = Rng::with_seed(5);
    let mut total = 0;
    for round in 0..150 {
        let doc = random_value(&mut rng, 4);
        let text = if round % 2 == 0 { format!("{doc}") } else { format!("{doc:#}") };
        let found: Vec<_> = query.find(&doc).cloned().collect();
        total += found.len();

        assert_eq!(query.locate(&doc).count(), found.len());
        for ((path, value), same) in query.locate(&doc).zip(query.find(&doc)) {
            assert!(
                std::ptr::eq(path.get(&doc).unwrap(), value) && std::ptr::eq(value, same),
                "{path} in {doc}"
            );
            assert!(std::ptr::eq(doc.pointer(&path.to_pointer().unwrap()).unwrap(), value));
        }

        assert_eq!(query.scan::<Value>(&text).unwrap(), found, "scan of {doc}");
        let stream = |size| {
            query
                .stream::<Value>(trickle(text.as_bytes(), size))
                .map(Result::unwrap)
                .collect::<Vec<_>>()
        };
        assert_eq!(sorted(stream(usize::MAX)), sorted(found), "stream of {doc}");
        assert_eq!(stream(1 + round % 9), stream(usize::MAX));

        let mut edited = doc.clone();
        match query.put(&mut edited, "new") {
            Ok(count) => assert_eq!(count > 0, edited.to_string().contains("new")),
            Err(_) => assert_eq!(edited.to_string(), doc.to_string(), "a failed put"),
        }

        let mut rest = doc.clone();
        let removed = query.remove(&mut rest);
        let nodes = |value: &Value| json_match!("..").find(value).count() + 1;
        let root_is_gone = query.locate(&doc).any(|(path, _)| path.is_root());
        assert_eq!(
            nodes(&rest) + removed.iter().map(nodes).sum::<usize>(),
            nodes(&doc) + usize::from(root_is_gone)
        );
    }
    assert!(total >= 5, "{query:?} finds too little to show anything");
}

#[test]
fn plain_steps() {
    holds_for(inq!("a/b"));
    holds_for(inq!("*/0/a*"));
    holds_for(inq!("*/-1"));
    holds_for(inq!("1../*/..2"));
    holds_for(inq!("$1/$2").bind("é\"", 0));
    holds_for(inq!("*/$($.len() - 1)"));
}

#[test]
#[allow(deprecated, reason = "the macro warns of a habit that is meant here")]
fn predicates() {
    holds_for(inq!("*<$.a == $.b || $.c.len() > 1>/ab"));
    holds_for(inq!("*<$i == 1 || $key == 'b'>!<$[0].is_array()>"));
    holds_for(inq!("*[*<$ == $$.a.unwrap_or($root.b)>]"));
    holds_for(inq!("*/a[../../b]/../c"));
    holds_for(inq!("*<$.b.contains(1) || $[$key]>"));
}

#[test]
fn predicates_on_arrays() {
    holds_for(inq!("*<$key != 'a'>/0..<$self.len() != 1>"));
    holds_for(inq!("*<$key != 'a' && $ != 1>[..<$$key == 'b' || $key == 'c'>]"));
    holds_for(inq!("*/0<$key.exists() && $ != 1>"));
    holds_for(inq!("//<$self.is_array() || $key == 'a'><$ != 1 && $key != 'b'>"));
    holds_for(inq!("//*<$key < 'b' && $i != 0>"));
}

#[test]
fn descents() {
    holds_for(inq!("//a"));
    holds_for(inq!("//0/b"));
    holds_for(inq!("*//*//a"));
    holds_for(inq!("//<$.a>/../c"));
    holds_for(inq!("//b<$ > 0>"));
}

#[test]
fn json_match_steps() {
    holds_for(json_match!("..a.b"));
    holds_for(json_match!("..[0, a]..b"));
    holds_for(json_match!("*[a > 0, b?, c.ab]"));
    holds_for(json_match!("*.*[$1, 1:]").bind(0));
    holds_for(json_match!("..[a != b].c"));
}
