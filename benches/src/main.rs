//! Inquiry beside hand-written Rust and its peers. `docs/performance.md` has the method.

mod bytes;
mod data;
mod edits;
mod harness;
mod inputs;
mod logs;
mod memory;
mod messages;
mod peers;
mod pipelines;
mod replies;
mod scaling;
mod structs;
mod trees;

use std::process::ExitCode;

use crate::data::Files;

const USAGE: &str = "usage: inquiry-benches [--citm FILE] [--s3 FILE] [--events FILE] [trees|edits|pipelines|bytes|logs|messages|replies|inputs|scaling|memory]...";

fn main() -> ExitCode {
    match run(std::env::args().skip(1)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("error: {message}");
            ExitCode::FAILURE
        }
    }
}

fn run(mut arguments: impl Iterator<Item = String>) -> Result<(), String> {
    // Memory comes first, because the peak of a process never falls.
    const GROUPS: [&str; 10] = [
        "memory",
        "trees",
        "edits",
        "pipelines",
        "bytes",
        "logs",
        "messages",
        "replies",
        "inputs",
        "scaling",
    ];
    let (mut files, mut chosen) = (Files::default(), Vec::new());
    while let Some(argument) = arguments.next() {
        match argument.as_str() {
            "--citm" => files.citm = Some(arguments.next().ok_or(USAGE)?),
            "--s3" => files.s3 = Some(arguments.next().ok_or(USAGE)?),
            "--events" => files.events = Some(arguments.next().ok_or(USAGE)?),
            group if GROUPS.contains(&group) => chosen.push(argument),
            _ => return Err(USAGE.to_owned()),
        }
    }
    for group in
        GROUPS.into_iter().filter(|group| chosen.is_empty() || chosen.iter().any(|it| it == group))
    {
        println!("\n{group}");
        match group {
            "memory" => memory::run()?,
            "trees" => trees::run(&files)?,
            "edits" => edits::run()?,
            "pipelines" => pipelines::run()?,
            "bytes" => bytes::run(&files)?,
            "logs" => logs::run(&files)?,
            "messages" => messages::run()?,
            "replies" => replies::run(&files)?,
            "inputs" => inputs::run()?,
            _ => scaling::run()?,
        }
    }
    Ok(())
}
