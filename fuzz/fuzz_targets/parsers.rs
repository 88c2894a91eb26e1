//! Any text as a query of each language. It is a mistake that can be drawn, or else it runs.
#![no_main]

use inquiry::{AnyQuery, Language};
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

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Err(mistake) = inquiry_frontend::json_query(text) {
        assert!(mistake.render(text).contains('^'));
    }
    for language in [Language::Inquiry, Language::JsonPath, Language::JsonMatch] {
        let arguments = [json!("a")];
        match AnyQuery::parse_with(language, text, &arguments[..usize::from(text.contains("$1"))]) {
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
