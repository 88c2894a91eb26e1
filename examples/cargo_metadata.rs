//! Extracts a struct of answers about a Cargo project's dependencies, in one pass over the text.
//!
//! `cargo run --example cargo_metadata` asks Cargo about the current project, and
//! `cargo run --example cargo_metadata -- FILE` reads saved output of `cargo metadata`.

mod support;

use std::collections::BTreeSet;
use std::process::{Command, ExitCode};

use inquiry::Extract;
use support::Outcome;

#[derive(Extract)]
struct Project {
    workspace_root: String,
    #[inq(all = "packages<$root.workspace_members.contains($.id)>")]
    members: Vec<Member>,
    #[inq(all = "packages[targets<$.kind.contains('proc-macro')>]/name")]
    macros: BTreeSet<String>,
    #[inq(all = "packages[targets<$.kind.contains('custom-build')>]/name")]
    with_build_script: BTreeSet<String>,
    #[inq(all = "packages[..<$.name == $$.name && $i != $$i>]>{$.name + ' ' + $.version}")]
    repeated: BTreeSet<String>,
    #[inq(
        all = "packages!<$.license.contains('MIT')>>{$.name + ' (' + $.license.unwrap_or('none') + ')'}"
    )]
    not_mit: BTreeSet<String>,
}

#[derive(Extract)]
struct Member {
    name: String,
    version: String,
    #[inq(all = "dependencies<$.kind == null>/name")]
    dependencies: BTreeSet<String>,
}

fn main() -> ExitCode {
    support::exit(run())
}

fn run() -> Outcome<()> {
    let text = match std::env::args().nth(1) {
        Some(file) => std::fs::read(&file).map_err(support::unreadable(&file))?,
        None => ask_cargo()?,
    };
    let project = Project::scan(&text)
        .map_err(|error| format!("this is not the output of `cargo metadata`: {error}"))?;
    println!("{}", project.workspace_root);
    for Member { name, version, dependencies } in project.members {
        show(&format!("{name} {version} depends on"), dependencies);
    }
    show("Procedural macros", project.macros);
    show("With a build script", project.with_build_script);
    show("In several versions", project.repeated);
    show("Not under the MIT licence", project.not_mit);
    Ok(())
}

fn show(title: &str, names: BTreeSet<String>) {
    println!("{title} ({}): {}", names.len(), Vec::from_iter(names).join(", "));
}

fn ask_cargo() -> Outcome<Vec<u8>> {
    let output = Command::new("cargo").args(["metadata", "--format-version", "1"]).output();
    let output = output.map_err(|error| format!("cannot run cargo: {error}"))?;
    if !output.status.success() {
        let complaint = String::from_utf8_lossy(&output.stderr);
        return Err(format!("cargo metadata failed: {}", complaint.trim()).into());
    }
    Ok(output.stdout)
}
