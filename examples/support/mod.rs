//! What the examples that take a file share.

use std::process::ExitCode;

use inquiry::inq;
use serde_json::Value;

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

/// Reads through `scan`, which also takes a byte-order mark and UTF-16.
pub fn read_document(file: &str) -> Outcome<Value> {
    let bytes = std::fs::read(file).map_err(|error| format!("cannot read {file}: {error}"))?;
    Ok(inq!("/").scan_one(&bytes).map_err(|error| format!("{file} is not valid JSON: {error}"))?)
}

pub fn exit(outcome: Outcome<()>) -> ExitCode {
    outcome
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
