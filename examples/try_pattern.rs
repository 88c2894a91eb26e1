//! Runs a query of any of the four languages on a file, which may have comments. With `-` for the file, it reads a
//! log of JSON Lines from standard input, one line at a time. It is also a way to try a pattern before compiling it:
//! `cargo run --features parse --example try_pattern -- inq 'users/name' users.json`.

mod support;

use std::io::{Write, stdin, stdout};
use std::process::ExitCode;

use inquiry::{AnyJsonQuery, AnyQuery, Error, Language, inq, strip_comments};
use serde_json::Value;
use support::Outcome;

const LANGUAGES: &str = "inq, json_path, json_match or json_query";

fn main() -> ExitCode {
    support::exit(run())
}

fn run() -> Outcome<()> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [language, pattern, file] = &arguments[..] else {
        return Err(format!("give a language ({LANGUAGES}), a pattern, and a file or -").into());
    };
    if language == "json_query" {
        let query = AnyJsonQuery::parse(pattern).map_err(drawn)?;
        warn(query.warnings());
        let result = if file == "-" { query.lines(stdin())? } else { query.run(&read(file)?)? };
        return Ok(writeln!(stdout(), "{result:#}")?);
    }
    let language: Language =
        language.parse().map_err(|_| format!("`{language}` is not {LANGUAGES}"))?;
    let query = AnyQuery::parse(language, pattern).map_err(drawn)?;
    warn(query.warnings());
    if file == "-" { on_log(&query) } else { on_document(&query, &read(file)?) }
}

/// Prints each match with its path.
fn on_document(query: &AnyQuery<'_>, doc: &Value) -> Outcome<()> {
    if !query.exists(doc) {
        // The error says how far the pattern got.
        query.one::<Value>(doc)?;
    }
    let mut out = stdout().lock();
    Ok(query.locate(doc).try_for_each(|(path, value)| writeln!(out, "{path}: {value}"))?)
}

/// Prints each match, and reports each bad line.
fn on_log(query: &AnyQuery<'_>) -> Outcome<()> {
    let (mut out, mut bad_lines) = (stdout().lock(), 0);
    for found in query.lines::<Value>(stdin()) {
        match found.inspect_err(|error| eprintln!("{error}")) {
            Ok(value) => writeln!(out, "{value}")?,
            Err(_) => bad_lines += 1,
        }
    }
    if bad_lines == 0 {
        Ok(())
    } else {
        Err(format!("{bad_lines} of the lines could not be read").into())
    }
}

fn read(file: &str) -> Outcome<Value> {
    let bytes = std::fs::read(file).map_err(support::unreadable(file))?;
    let plain = str::from_utf8(&bytes).map(strip_comments);
    let json = plain.as_deref().map_or(&bytes[..], str::as_bytes);
    Ok(inq!(".").scan_one(json).map_err(|error| format!("{file}: {error}"))?)
}

fn drawn(mistake: Error) -> String {
    format!("{mistake:#}")
}

fn warn(warnings: &[Error]) {
    warnings.iter().for_each(|warning| eprintln!("warning: {warning:#}"));
}
