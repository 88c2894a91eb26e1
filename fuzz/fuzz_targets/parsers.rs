//! Any text as a query of each language, and as a regex. It is a mistake that can be drawn, or else it runs.
//!
//! Run it with `-timeout=2 -malloc_limit_mb=64 -rss_limit_mb=1024`, to hold it to the manual's limits.
#![no_main]

use inquiry::{AnyJsonQuery, AnyQuery, Language};
use serde_json::{Value, json};

fn run(query: &AnyQuery<'_>) {
    // It is small, since a pattern can multiply the matches with each step.
    let mut doc = json!({"a": [{"_key": "k", "b": 1.5}, "é"], "b": null});
    let found: Vec<_> = query.find(&doc).take(100).collect();
    assert!(query.locate(&doc).take(100).map(|it| it.1).eq(found.iter().copied()));
    if found.len() < 100 {
        let only = query.one::<Value>(&doc).map_err(|error| error.to_string());
        assert_eq!(only.is_ok(), found.len() == 1);
        let _ = query.put(&mut doc, 1);
        query.remove(&mut doc);
    }
}

/// The part between the first two `~` is repeated, since the limits only matter to regexes that are long.
fn as_regex(text: &str) {
    let regex = match text.splitn(3, '~').collect::<Vec<_>>()[..] {
        [head, part, tail] => {
            [head, &part.repeat(text.len().pow(2).min(60_000 / (1 + part.len()))), tail].concat()
        }
        _ => text.to_owned(),
    };
    let doc = json!([{"text": "aé b\n1", "regex": regex}]);
    let literal = Value::from(regex);
    let _ = AnyJsonQuery::parse(&format!(r#"matchAll(.0.text, {literal}, "i")"#))
        .map(|query| query.run(&doc));
    for (language, pattern) in [
        (Language::Inquiry, format!("<$.text.matches({literal})>")),
        (Language::JsonPath, format!("$[?match(@.text, {literal})]")),
        (Language::JsonPath, "$[?search(@.text, @.regex)]".to_owned()),
    ] {
        let _ = AnyQuery::parse(language, &pattern).map(|query| query.exists(&doc));
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    as_regex(text);
    let arguments = &[json!("a")][..usize::from(text.contains("$1"))];
    match AnyJsonQuery::parse_with(text, arguments) {
        // A value can double with each stage.
        Ok(query) if text.matches(['|', '(']).count() < 12 => {
            let doc = json!({"a": [{"a": 2, "b": "é"}, {"b": 1.5}], "b": null});
            assert_eq!(query.run(&doc).ok(), query.scan(&doc.to_string()).ok());
        }
        Ok(_) => {}
        Err(mistake) => assert!(format!("{mistake:#}").contains('^')),
    }
    for language in [Language::Inquiry, Language::JsonPath, Language::JsonMatch] {
        match AnyQuery::parse_with(language, text, arguments) {
            // The time can grow as a power of the number of steps that multiply.
            Ok(query)
                if text.matches(['*', '/', ',']).count() + text.matches("..").count() < 12 =>
            {
                run(&query)
            }
            Ok(_) => {}
            Err(mistake) => assert!(format!("{mistake:#}").contains('^')),
        }
    }
});
