//! Prints the records of one level from a JSON Lines log, as they arrive. A line that is not JSON is
//! reported on standard error, and passed over.
//!
//! `cargo run --example log_filter -- LEVEL [FILE]` reads standard input if there is no file.

use std::error::Error;
use std::fs::File;
use std::io::{self, Read, Write};
use std::process::ExitCode;

use inquiry::{ErrorKind, inq};
use serde_json::Value;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn Error>> {
    let mut arguments = std::env::args().skip(1);
    let level = arguments.next().ok_or("usage: log_filter LEVEL [FILE]")?;
    let input: Box<dyn Read> = match arguments.next() {
        Some(file) => {
            Box::new(File::open(&file).map_err(|error| format!("cannot read {file}: {error}"))?)
        }
        None => Box::new(io::stdin()),
    };
    let at_level = inq!("<$.level.to_lowercase() == $1.to_lowercase()>").bind(level);
    for record in at_level.lines::<Value>(input) {
        let written = match record {
            Ok(record) => writeln!(io::stdout(), "{record}"),
            Err(error) if error.kind() == ErrorKind::Io => return Err(error.into()),
            Err(error) => writeln!(io::stderr(), "skipped: {error}"),
        };
        match written {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => break,
            outcome => outcome?,
        }
    }
    Ok(())
}
