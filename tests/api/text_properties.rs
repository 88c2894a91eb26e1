//! Seeded random texts, whole, damaged and cut into chunks.

use fastrand::Rng;
use inquiry::{Feed, Pattern, Query, inq, json_match};
use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::{Value, json};

use crate::random::damage;
use crate::support::{parse, random_text, random_value, shown, trickle};

fn fed(
    mut feed: Feed<impl Pattern, u8>,
    mut rest: &[u8],
    mut size: impl FnMut() -> usize,
) -> String {
    let mut items = Vec::new();
    while !rest.is_empty() {
        items.extend(feed.push(rest.split_off(..size().min(rest.len())).unwrap()));
    }
    items.extend(feed.finish());
    format!("{items:?}")
}

#[track_caller]
fn holds_for(query: Query<impl Pattern + Copy>) {
    let (mut rng, mut total) = (Rng::with_seed(9), 0);
    for _ in 0..300 {
        let text = random_text(&mut rng, 4);
        let (scanned, doc) = (query.scan::<Value>(&text).unwrap(), parse(&text));
        total += scanned.len();
        // As text, so that the order of members counts.
        assert_eq!(
            json!(scanned).to_string(),
            json!(query.all::<Value>(&doc).unwrap()).to_string(),
            "{text}"
        );
        assert_eq!(
            format!("{:?}", query.scan::<u8>(&text)),
            format!("{:?}", query.all::<u8>(&doc)),
            "{text}"
        );
        assert_eq!(shown(query.lines(text.as_bytes())), json!(scanned), "{text}");

        let mut texts = format!("{text}\n{}", random_text(&mut rng, 2)).into_bytes();
        (0..rng.u8(..2)).for_each(|_| damage(&mut rng, &mut texts));
        let limit = if rng.bool() { usize::MAX } else { rng.usize(..100) };
        for feed in [Query::feed, Query::feed_lines] {
            let whole = fed(feed(query).with_limit(limit), &texts, || usize::MAX);
            let cut = fed(feed(query).with_limit(limit), &texts, || rng.usize(..12));
            assert_eq!(cut, whole, "within {limit}: {}", texts.escape_ascii());
        }
    }
    assert!(total >= 5, "{query:?} finds too little to show anything");
}

#[test]
fn names_and_positions() {
    holds_for(inq!("a/b"));
    holds_for(inq!("*/*"));
    holds_for(inq!("a*/-2../b"));
    holds_for(inq!("$1/$2").bind("a", -1));
    holds_for(inq!("*<$.a != $.b>/0"));
}

#[test]
fn descents() {
    holds_for(inq!("//a"));
    holds_for(inq!("//a//b<$ != 1>"));
    holds_for(inq!("*//0/*"));
    holds_for(inq!("//$1").bind(-1));
}

#[test]
fn json_match_steps() {
    holds_for(json_match!("a.b"));
    holds_for(json_match!("..a.b"));
    holds_for(json_match!("*..[a != 1]"));
    holds_for(json_match!("*[b?, a > 0].a"));
}

#[test]
fn one_damaged_line_costs_no_match_of_another() {
    let (query, mut rng, mut bad) = (inq!("//a"), Rng::with_seed(10), 0);
    let matches = |lines: &[Vec<u8>]| {
        lines.iter().flat_map(|line| query.scan::<Value>(line).unwrap()).collect::<Vec<_>>()
    };
    for _ in 0..2_000 {
        let mut lines: Vec<_> =
            (0..4).map(|_| format!("[{}]", random_text(&mut rng, 2)).into_bytes()).collect();
        let at = rng.usize(..lines.len());
        let (before, after) = (matches(&lines[..at]), matches(&lines[at + 1..]));
        let len = lines[at].len();
        if rng.bool() {
            lines[at].truncate(rng.usize(..len))
        } else {
            damage(&mut rng, &mut lines[at])
        }
        let log = lines.join(&b'\n');
        let items: Vec<_> = query.lines::<Value>(trickle(&log, rng.usize(1..99))).collect();
        bad += usize::from(items.iter().any(Result::is_err));
        let found: Vec<_> = items.into_iter().flatten().collect();
        assert!(
            found.starts_with(&before) && found[before.len()..].ends_with(&after),
            "{}",
            log.escape_ascii()
        );
    }
    assert!(bad > 1_000, "only {bad} lines went bad");
}

/// A text may also be taken if all that no `Value` can hold is where the query does not read.
#[test]
fn on_damaged_texts_the_verdict_is_serde_jsons() {
    let (query, mut rng, mut valid) = (inq!("a<$.b != 1>"), Rng::with_seed(6), 0);
    for _ in 0..10_000 {
        let doc = json!({"a": random_value(&mut rng, 2), "z": random_value(&mut rng, 2)});
        let mut text = doc.to_string().into_bytes();
        (0..rng.u8(1..3)).for_each(|_| damage(&mut rng, &mut text));
        let (parsed, escaped) = (serde_json::from_slice::<Value>(&text).ok(), text.escape_ascii());
        valid += usize::from(parsed.is_some());
        let copied = parsed.as_ref().map(|doc| Value::deserialize(doc).unwrap());
        assert_eq!(inq!(".").scan_one::<Value>(&text).ok(), copied, "{escaped}");
        let is_json =
            str::from_utf8(&text).is_ok_and(|it| serde_json::from_str::<IgnoredAny>(it).is_ok());
        assert_eq!(inq!("absent").scan::<Value>(&text).is_ok(), is_json, "{escaped}");
        match (parsed, query.scan::<Value>(&text).ok()) {
            (Some(doc), scanned) => assert_eq!(scanned, query.all(&doc).ok(), "{escaped}"),
            (None, scanned) => assert!(scanned.is_none() || is_json, "{escaped}"),
        }

        let stream = |size| shown(query.stream(trickle(&text, size)));
        assert_eq!(stream(rng.usize(1..9)), stream(usize::MAX), "{escaped}");
        let mut texts = serde_json::Deserializer::from_slice(&text).into_iter::<Value>();
        let mut roots = inq!(".").stream::<Value>(&text[..]);
        assert_eq!(roots.all(|it| it.is_ok()), texts.all(|it| it.is_ok()), "{escaped}");
    }
    assert!(valid > 1_000, "only {valid} texts stayed valid");
}
