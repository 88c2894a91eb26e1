//! Hides the secrets in a document: `cargo run --example redact -- [FILE]`.

mod support;

use std::process::ExitCode;

use inquiry::inq;
use serde_json::json;
use support::Outcome;

fn is_secret(name: &str) -> bool {
    let name = name.to_lowercase().replace(['_', '-'], "");
    ["password", "secret", "token", "apikey"].iter().any(|word| name.contains(word))
}

fn main() -> ExitCode {
    support::exit(run())
}

fn run() -> Outcome<()> {
    let mut doc = match std::env::args().nth(1) {
        // A scan also takes a byte-order mark and UTF-16.
        Some(file) => inq!("/")
            .scan_one(&support::read(&file)?)
            .map_err(|error| format!("{file} is not valid JSON: {error}"))?,
        None => json!({
            "database": {"host": "localhost", "password": "correct horse"},
            "env": [{"name": "API_KEY", "value": "1234"}, {"name": "LANG", "value": "C"}],
            "tokens": ["a", "b"],
        }),
    };
    // Pairs such as {"name": "API_KEY", "value": "…"}.
    let pairs = inq!("//<is_secret($.name as &str)>/value").set(&mut doc, "***");
    let members = inq!("//*<is_secret($key as &str)>").set(&mut doc, "***");

    eprintln!("redacted {} values", pairs + members);
    println!("{doc:#}");
    Ok(())
}
