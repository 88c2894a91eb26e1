//! Queries over JSON Lines, beside `read_line` into one buffer and then derived structs.

use std::io::BufRead;

use inquiry::{Pattern, Query, inq};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::data::{self, Files};
use crate::harness::{Race, Sink};
use crate::structs::{Billed, Event, Named};

pub fn run(files: &Files) -> Result<(), String> {
    let filter = inq!("<$.status == $1 && $.total > 900>/id").bind("shipped");
    let orders = &data::order_lines(20_000);
    race::<u64>("filter", orders, filter, [0.55, 0.4], |line, sink| {
        serde_json::from_str::<Billed<'_>>(line).expect("the line fits").report(sink)
    })?;
    edit_each_line(orders)?;
    // One name in every 2,500 lines becomes the one that is looked for.
    let rename = |(at, line): (usize, &str)| {
        line.replacen(
            "Customer ",
            if at % 2_500 == 0 { "Ada\",\"was\":\"" } else { "Customer " },
            1,
        )
    };
    let orders: String = orders.split_inclusive('\n').enumerate().map(rename).collect();
    let customer = inq!("<$.customer.name == $1>/id").bind("Ada");
    race::<u64>("one customer", &orders, customer, [0.8, 0.15], |line, sink| {
        let order: Named<'_> = serde_json::from_str(line).expect("the line fits");
        (order.customer.name == "Ada").then(|| sink.see(&order.id));
    })?;
    let Some(log) = data::read_text(files.events.as_deref(), "--events")? else { return Ok(()) };
    race::<String>("events", &log, inq!("sender/login"), [0.8, 0.8], |line, sink| {
        serde_json::from_str::<Event<'_>>(line).expect("the line fits").report(sink)
    })
}

fn edit_each_line(log: &str) -> Result<(), String> {
    let name = inq!("customer/name");
    Race::new("replace a name in each line")
        .with("parse, set and write a Value", |sink| {
            for line in log.lines() {
                let mut order: Value = serde_json::from_str(line).expect("the line is JSON");
                name.set(&mut order, "***");
                sink.see(&serde_json::to_string(&order).expect("a Value can be written").len());
            }
        })
        .with("in_text", |sink| {
            for mut line in log.lines().map(str::to_owned) {
                name.in_text(&mut line).set("***").expect("the line is JSON");
                sink.see(&line.len());
            }
        })
        .target(0.25)
        .run()
}

fn race<T: DeserializeOwned + Serialize>(
    name: &'static str,
    log: &str,
    query: Query<impl Pattern + Copy>,
    [for_lines, for_lossy]: [f64; 2],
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
        .target(for_lines)
        .with("lines_lossy", |sink| {
            query.lines_lossy::<T>(log).for_each(|found| sink.see(&found.ok()))
        })
        .target(for_lossy)
        .with("stream", |sink| query.stream::<T>(log).for_each(|found| sink.see(&found.ok())))
        .target(0.8)
        .run()
}
