//! Answers questions about a Cargo project's dependencies.
//!
//! `cargo run --example cargo_metadata` asks Cargo about the current project, and
//! `cargo run --example cargo_metadata -- FILE` reads saved output of `cargo metadata`.

mod support;

use std::collections::BTreeSet;
use std::process::{Command, ExitCode};

use inquiry::inq;
use serde_json::Value;
use support::Outcome;

fn main() -> ExitCode {
    support::exit(run())
}

fn run() -> Outcome<()> {
    let metadata = match std::env::args().nth(1) {
        Some(file) => support::read_document(&file)?,
        None => ask_cargo()?,
    };
    if !inq!("packages<$.id>").exists(&metadata) {
        return Err("this JSON has no packages, so it is not from `cargo metadata`".into());
    }
    let show = |question: &str, names: Vec<String>| {
        let names = Vec::from_iter(BTreeSet::from_iter(names));
        println!("{question} ({}): {}", names.len(), names.join(", "));
    };
    show(
        "In the workspace",
        inq!("packages<$root.workspace_members.contains($.id)>/name").all(&metadata)?,
    );
    let with_target = inq!("packages[targets<$.kind.contains($1)>]/name");
    show("Procedural macros", with_target.bind("proc-macro").all(&metadata)?);
    show("With a build script", with_target.bind("custom-build").all(&metadata)?);
    let repeated = inq!("packages[..<$.name == $$.name && $i != $$i>]>{$.name + ' ' + $.version}");
    show("In several versions", repeated.all(&metadata)?);
    let not_mit = inq!(
        "packages!<$.license.contains('MIT')>>{$.name + ' (' + $.license.unwrap_or('none') + ')'}"
    );
    show("Not under the MIT licence", not_mit.all(&metadata)?);
    Ok(())
}

fn ask_cargo() -> Outcome<Value> {
    let output = Command::new("cargo").args(["metadata", "--format-version", "1"]).output();
    let output = output.map_err(|error| format!("cannot run cargo: {error}"))?;
    if !output.status.success() {
        return Err(format!(
            "cargo metadata failed: {}",
            String::from_utf8_lossy(&output.stderr).trim()
        )
        .into());
    }
    Ok(serde_json::from_slice(&output.stdout)?)
}
