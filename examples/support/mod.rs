//! What the examples that take a file share.

use std::process::ExitCode;

pub type Outcome<T> = Result<T, Box<dyn std::error::Error>>;

pub fn unreadable(file: &str) -> impl Fn(std::io::Error) -> String {
    move |error| format!("cannot read {file}: {error}")
}

pub fn exit(outcome: Outcome<()>) -> ExitCode {
    outcome
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
