//! Runs a pattern on a file, and prints each match with its path. It is also a way to try a pattern before
//! compiling it: `cargo run --features parse --example try_pattern -- inq 'users/name' users.json`.

mod support;

use std::io::{Write, stdout};
use std::process::ExitCode;

use inquiry::{AnyQuery, Language, inq};
use serde_json::Value;
use support::Outcome;

fn main() -> ExitCode {
    support::exit(run())
}

fn run() -> Outcome<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [language, pattern, file] = &arguments[..] else {
        return Err("give a language (inq, json_path or json_match), a pattern and a file".into());
    };
    let language = match language.as_str() {
        "inq" => Language::Inquiry,
        "json_path" => Language::JsonPath,
        "json_match" => Language::JsonMatch,
        other => return Err(format!("`{other}` is not inq, json_path or json_match").into()),
    };
    let query = AnyQuery::parse(language, pattern).map_err(|mistake| format!("{mistake:#}"))?;
    query.warnings().iter().for_each(|warning| eprintln!("warning: {warning:#}"));

    let text = std::fs::read(file).map_err(support::unreadable(file))?;
    let doc: Value = inq!(".").scan_one(&text).map_err(|error| format!("{file}: {error}"))?;
    if !query.exists(&doc) {
        // The error says how far the pattern got.
        query.one::<Value>(&doc)?;
    }
    let mut out = stdout().lock();
    Ok(query.locate(&doc).try_for_each(|(path, value)| writeln!(out, "{path}: {value}"))?)
}
