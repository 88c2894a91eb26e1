//! `scan` against serde_json, and the feeds against themselves in other chunks.
#![no_main]

use inquiry::{Feed, Pattern, Query, inq, json_match, json_query};
use serde_json::Value;

fn fed(mut feed: Feed<impl Pattern, Vec<Value>>, bytes: &[u8], size: usize) -> String {
    let mut items = Vec::new();
    bytes.chunks(size).for_each(|chunk| items.extend(feed.push(chunk)));
    items.extend(feed.finish());
    format!("{items:?}")
}

fn check(query: Query<impl Pattern + Copy>, bytes: &[u8], doc: Option<&Value>) {
    let scanned = query.scan::<Value>(bytes).ok();
    if let Some(doc) = doc {
        assert_eq!(scanned, query.all::<Value>(doc).ok());
    }
    let first = query.scan_first::<Value>(bytes);
    if scanned.is_some() && doc.is_some() {
        let streamed = query.stream::<Value>(bytes).next().transpose();
        assert_eq!(first.ok(), streamed.ok());
    }
    // Where every line is JSON, the search must lose none of them.
    if let Ok(strict) = query.lines::<Value>(bytes).collect::<Result<Vec<_>, _>>() {
        assert_eq!(query.lines_lossy::<Value>(bytes).flatten().collect::<Vec<_>>(), strict);
    }
    let (size, limit) = (1 + bytes.len() % 7, [usize::MAX, 5, 40][bytes.len() % 3]);
    for feed in [Query::feed, Query::feed_lines, Query::feed_lines_lossy] {
        let in_chunks = |size| fed(feed(query).with_limit(limit), bytes, size);
        assert_eq!(in_chunks(size), in_chunks(usize::MAX));
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let parsed = serde_json::from_slice::<Value>(bytes);
    if let Err(error) = &parsed {
        let is_marked_or_utf16 = matches!(bytes, [0xEF | 0xFE | 0xFF | 0, ..] | [_, 0, ..]);
        let is_too_deep = error.to_string().contains("recursion limit");
        assert!(inq!(".").scan::<Value>(bytes).is_err() || is_marked_or_utf16 || is_too_deep);
    }
    let doc = parsed.as_ref().ok();
    check(inq!("."), bytes, doc);
    check(inq!("a/1.."), bytes, doc);
    check(inq!("*/-2../*"), bytes, doc);
    check(inq!("*<$.a != 1>/b"), bytes, doc);
    check(inq!("//a"), bytes, doc);
    check(json_match!("..a.b"), bytes, doc);
    check(inq!("<$.a == 'b/'>"), bytes, doc);
    check(inq!("//a<$.b>"), bytes, doc);

    let totals = json_query!(".a | groupBy(.b) | mapValues(map(.a) | sum())");
    let scanned = totals.scan(bytes).ok();
    assert!(doc.is_none_or(|doc| totals.run(doc).ok() == scanned));
});
