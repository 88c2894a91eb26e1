//! Adds a server to a settings file, and keeps its comments and its layout:
//! `cargo run --example add_server -- [FILE NAME COMMAND]`.

mod support;

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use inquiry::inq;
use support::Outcome;

const SAMPLE: &str = r#"{
    // The editor starts these.
    "servers": {
        "search": {"command": "search-server"}, // slow to start
    },
}
"#;

fn add_server(settings: &mut String, name: &str, command: &str) -> inquiry::Result<usize> {
    inq!("servers/$($1)/command").bind(name).in_text(settings).put(command)
}

/// Writes a new file beside the old one and renames it, so that a crash leaves one of the two whole.
fn replace(file: &Path, text: &str) -> io::Result<()> {
    // If the file is a link, its target is the one to replace.
    let file = fs::canonicalize(file).unwrap_or_else(|_| file.to_owned());
    let draft = file.with_extension(format!("{}.tmp", std::process::id()));
    let mut out = File::create_new(&draft)?;
    let mut write = || {
        if let Ok(old) = fs::metadata(&file) {
            out.set_permissions(old.permissions())?;
        }
        out.write_all(text.as_bytes())?;
        out.sync_all()?;
        fs::rename(&draft, &file)
    };
    write().inspect_err(|_| drop(fs::remove_file(&draft)))
}

fn main() -> ExitCode {
    support::exit(run())
}

fn run() -> Outcome<()> {
    match &std::env::args().skip(1).collect::<Vec<_>>()[..] {
        [] => {
            let mut settings = SAMPLE.to_owned();
            add_server(&mut settings, "docs", "docs-server")?;
            print!("{settings}");
        }
        [file, name, command] => {
            let mut settings = match fs::read_to_string(file) {
                Err(error) if error.kind() == ErrorKind::NotFound => String::new(),
                read => read.map_err(support::unreadable(file))?,
            };
            add_server(&mut settings, name, command)
                .map_err(|error| format!("{file}: {error:#}"))?;
            replace(file.as_ref(), &settings)
                .map_err(|error| format!("cannot write {file}: {error}"))?;
        }
        _ => return Err("give a file, the name of a server, and its command".into()),
    }
    Ok(())
}
