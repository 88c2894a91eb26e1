//! What the examples that take a file share.

use std::process::ExitCode;

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

pub fn read(file: &str) -> Outcome<Vec<u8>> {
    Ok(std::fs::read(file).map_err(|error| format!("cannot read {file}: {error}"))?)
}

pub fn exit(outcome: Outcome<()>) -> ExitCode {
    outcome
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
