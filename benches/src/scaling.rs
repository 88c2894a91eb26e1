//! Work that must be linear: ten times the input may take fifteen times as long.

use std::hint::black_box;
use std::time::Instant;

use inquiry::{inq, json_query};
use serde_json::{Value, json};

use crate::data;
use crate::harness::Race;

const SMALL: usize = 2_000;

pub fn run() -> Result<(), String> {
    let numbers = |count| (0..count).collect();
    let rows = |count| (0..count).map(|at| json!({"key": at / 2})).collect();
    scale("remove every second element", numbers, |doc| inq!("<$i % 2 == 0>").remove(doc).len())?;
    scale("self-join", data::people, |doc| {
        inq!("people[..<$.name == $$.name && $i != $$i>]").find(&*doc).count()
    })?;
    scale("uniq", rows, |doc| size(json_query!("uniq() | size()").run(&*doc)))?;
    scale("groupBy", rows, |doc| size(json_query!("groupBy(.key) | keys() | size()").run(&*doc)))
}

fn size(result: inquiry::Result<Value>) -> usize {
    result.ok().and_then(|size| size.as_u64()).map_or(0, |size| size as usize)
}

/// `work` gives how many results it had, and gets a fresh copy of the document each time.
fn scale(
    name: &'static str,
    make: fn(usize) -> Value,
    work: fn(&mut Value) -> usize,
) -> Result<(), String> {
    let timed = |count| {
        let doc = make(count);
        if work(&mut doc.clone()) < count / 10 {
            return Err(format!("{name}: too few results for {count} records"));
        }
        Ok(move |times| {
            let once = |_| {
                let mut doc = doc.clone();
                let start = Instant::now();
                black_box(work(&mut doc));
                start.elapsed()
            };
            (0..times).map(once).sum()
        })
    };
    Race::new(name)
        .with_timed("2,000 records", timed(SMALL)?)
        .with_timed("20,000 records", timed(10 * SMALL)?)
        .target(15.0)
        .time();
    Ok(())
}
