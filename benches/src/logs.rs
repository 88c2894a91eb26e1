//! Queries over JSON Lines, beside `read_line` into one buffer and then derived structs.

use std::io::BufRead;

use inquiry::{Pattern, Query, inq};
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::data::{self, Files};
use crate::harness::{Race, Sink};
use crate::structs::{Billed, Event};

pub fn run(files: &Files) -> Result<(), String> {
    let filter = inq!("<$.status == $1 && $.total > 900>/id").bind("shipped");
    race::<u64>("filter", &data::order_lines(20_000), filter, |line, sink| {
        serde_json::from_str::<Billed<'_>>(line).expect("the line fits").report(sink)
    })?;
    let Some(log) = data::read_text(files.events.as_deref(), "--events")? else { return Ok(()) };
    race::<String>("events", &log, inq!("sender/login"), |line, sink| {
        serde_json::from_str::<Event<'_>>(line).expect("the line fits").report(sink)
    })
}

fn race<T: DeserializeOwned + Serialize>(
    name: &'static str,
    log: &str,
    query: Query<impl Pattern + Copy>,
    by_hand: impl Fn(&str, &mut Sink),
) -> Result<(), String> {
    let log = log.as_bytes();
    Race::new(name)
        .with("read_line, then structs", |sink| {
            let (mut reader, mut line) = (log, String::new());
            while reader.read_line(&mut line).expect("the log is UTF-8") > 0 {
                by_hand(&line, sink);
                line.clear();
            }
        })
        .with("lines", |sink| query.lines::<T>(log).for_each(|found| sink.see(&found.ok())))
        .target(0.8)
        .with("stream", |sink| query.stream::<T>(log).for_each(|found| sink.see(&found.ok())))
        .target(0.8)
        .run()
}
