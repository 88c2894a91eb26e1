//! Hides the secrets in JSON Lines, and keeps every other byte: `cargo run --example redact -- [FILE]`.
//!
//! A line that cannot be read may hold a secret too, so it is reported and left out.

mod support;

use std::fs::File;
use std::io::{BufRead, BufReader, BufWriter, Write, stdout};
use std::process::ExitCode;

use inquiry::inq;
use support::Outcome;

const SAMPLE: &str = r#"{"database": {"host": "localhost", "password": "correct horse"}, "load": 0.50}
{"env": [{"name": "API_KEY", "value": "1234"}, {"name": "LANG", "value": "C"}], "tokens": ["a", "b"]}
"#;

fn is_secret(name: &str) -> bool {
    let name = name.to_lowercase().replace(['_', '-'], "");
    ["password", "secret", "token", "apikey"].iter().any(|word| name.contains(word))
}

fn redact(line: Vec<u8>) -> Outcome<String> {
    let mut line = String::from_utf8(line)?;
    if !line.trim().is_empty() {
        // Pairs such as {"name": "API_KEY", "value": "…"}.
        inq!("//<is_secret($.name as &str)>/value").in_text(&mut line).set("***")?;
        inq!("//*<is_secret($key as &str)>").in_text(&mut line).set("***")?;
    }
    Ok(line)
}

fn main() -> ExitCode {
    support::exit(run())
}

fn run() -> Outcome<()> {
    let mut log: Box<dyn BufRead> = match std::env::args().nth(1) {
        Some(file) => {
            Box::new(BufReader::new(File::open(&file).map_err(support::unreadable(&file))?))
        }
        None => Box::new(SAMPLE.as_bytes()),
    };
    let (mut out, mut bad_lines) = (BufWriter::new(stdout().lock()), 0);
    for number in 1.. {
        let mut line = Vec::new();
        if log.read_until(b'\n', &mut line)? == 0 {
            break;
        }
        match redact(line) {
            Ok(line) => out.write_all(line.as_bytes())?,
            Err(error) => {
                eprintln!("left out line {number}: {error}");
                bad_lines += 1;
            }
        }
    }
    out.flush()?;
    if bad_lines > 0 { Err(format!("lines left out: {bad_lines}").into()) } else { Ok(()) }
}
