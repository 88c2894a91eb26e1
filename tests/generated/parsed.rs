//! Each pattern as it is parsed at run time, against the same one as it is compiled.

use fastrand::Rng;
use inquiry::{AnyJsonQuery, AnyQuery, Language};
use random_patterns::{random_patterns, random_pipelines, random_tests};
use serde_json::{Value, json};

use crate::random::{random_text, random_value};
use crate::subject::{Picky, subjects};

/// All that a query says of a document, and makes of it.
fn outcomes(query: &AnyQuery<'_>, doc: &Value) -> Vec<String> {
    let edited = |edit: &dyn Fn(&mut Value) -> String| {
        let mut doc = doc.clone();
        format!("{} {doc}", edit(&mut doc))
    };
    let (text, all) = (doc.to_string(), format!("{:?}", query.all::<Picky>(doc)));
    assert_eq!(format!("{:?}", query.scan::<Picky>(&text)), all, "scan of {query:?} on {doc}");
    assert_eq!(format!("{:?}", query.in_serde(doc).all::<Picky>()), all, "{query:?} on {doc}");
    assert_eq!(query.in_serde(doc).exists().unwrap(), query.exists(doc), "{query:?} on {doc}");
    let mut renamed = text.clone();
    vec![
        format!("{:?} {renamed}", query.in_text(&mut renamed).rename("b")),
        format!("{:?}", Vec::from_iter(query.lines_lossy::<Picky>(format!("> {text}").as_bytes()))),
        format!("{:?}", Vec::from_iter(query.stream::<Picky>(text.as_bytes()))),
        format!("{:?}", Vec::from_iter(query.find(doc))),
        format!("{:?}", Vec::from_iter(query.locate(doc))),
        format!("{:?}", query.one::<Picky>(doc)),
        all,
        edited(&|doc| format!("{:?}", query.put(doc, 7))),
        edited(&|doc| format!("{:?}", query.push(doc, 7))),
        edited(&|doc| format!("{:?}", query.rename(doc, "b"))),
        edited(&|doc| format!("{:?}", query.remove(doc))),
    ]
}

#[test]
fn the_three_languages_give_the_same_matches_paths_edits_and_errors() {
    macro_rules! parsed {
        (inq, $text:literal) => {
            AnyQuery::parse(Language::Inquiry, $text)
        };
        (json_path, $text:literal) => {
            AnyQuery::parse(Language::JsonPath, $text)
        };
        (json_match, $text:literal) => {
            AnyQuery::parse(Language::JsonMatch, $text)
        };
    }
    let mut rng = Rng::with_seed(1);
    for (compiled, parsed) in subjects().iter().zip(random_patterns!(parsed, 1, 300)) {
        let parsed = parsed.unwrap();
        for _ in 0..40 {
            let doc = serde_json::from_str(&random_text(&mut rng, 4)).unwrap();
            assert_eq!(
                outcomes(&parsed, &doc),
                outcomes(&compiled.erased(), &doc),
                "{parsed:?} on {doc}"
            );
        }
    }
}

/// The arrays are long enough for joins and look-ups to build their indexes.
#[test]
#[allow(deprecated, reason = "a random pattern may look like a slip")]
fn so_do_terms_arguments_and_joins() {
    type Compile = fn(Value) -> AnyQuery<'static>;
    macro_rules! both {
        (inq, $text:literal) => {
            ($text, (|argument| inquiry::inq!($text).bind(argument).boxed()) as Compile)
        };
    }
    let (mut rng, mut fruitful) = (Rng::with_seed(2), std::collections::HashSet::new());
    for (text, compile) in random_tests!(both, 2, 90) {
        for round in 0..12 {
            let mut list = |len| Value::from_iter((0..len).map(|_| random_value(&mut rng, 1)));
            let len = if round == 0 { 70 } else { 4 };
            let doc = json!({"a": list(len), "b": list(len), "c": " 12 ", "ab": "-3"});
            let argument = if round % 3 == 0 { list(40) } else { random_value(&mut rng, 1) };
            let parsed =
                AnyQuery::parse_with(Language::Inquiry, text, std::slice::from_ref(&argument))
                    .unwrap();
            assert_eq!(
                outcomes(&parsed, &doc),
                outcomes(&compile(argument.clone()), &doc),
                "{text} with {argument} on {doc}"
            );
            fruitful.extend(parsed.exists(&doc).then_some(text));
        }
    }
    assert!(fruitful.len() > 40, "only {} patterns found anything", fruitful.len());
}

#[test]
#[allow(deprecated, reason = "a random query may look like a slip")]
fn so_does_json_query() {
    type Run = fn(&Value, &Value) -> inquiry::Result<Value>;
    macro_rules! both {
        (json_query, $text:literal) => {
            ($text, (|argument, doc| inquiry::json_query!($text).bind(argument).run(doc)) as Run)
        };
    }
    let (mut rng, mut results) = (Rng::with_seed(3), 0);
    for (text, compiled) in random_pipelines!(both, 3, 50) {
        for _ in 0..40 {
            let list = Value::from_iter((0..rng.u8(..5)).map(|_| random_value(&mut rng, 2)));
            let doc = if text.starts_with(".a") { json!({"a": list}) } else { list };
            let argument = random_value(&mut rng, 0);
            let parsed = AnyJsonQuery::parse_with(text, std::slice::from_ref(&argument)).unwrap();
            let expected = format!("{:?}", compiled(&argument, &doc));
            assert_eq!(
                format!("{:?}", parsed.run(&doc)),
                expected,
                "{text} with {argument} on {doc}"
            );
            assert_eq!(format!("{:?}", parsed.scan(&doc.to_string())), expected, "{text} on {doc}");
            results += usize::from(expected.starts_with("Ok"));
        }
    }
    assert!((600..1_900).contains(&results), "{results} runs gave a value");
}
