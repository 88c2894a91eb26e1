//! Any text as a query of each language: no panic, and every mistake can be drawn.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let planned = [
        inquiry_frontend::inquiry(text, Vec::new()).map(|it| it.1),
        inquiry_frontend::json_match(text).map(|it| it.1),
        inquiry_frontend::json_path(text).map(|it| it.1),
        inquiry_frontend::json_query(text).map(|it| it.1),
    ];
    for finding in planned.into_iter().flat_map(|it| it.unwrap_or_else(|mistake| vec![mistake])) {
        assert!(finding.render(text).contains('^'));
    }
});
