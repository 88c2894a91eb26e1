//! Work that must be linear: ten times the input may take fifteen times as long.

use std::hint::black_box;
use std::time::{Duration, Instant};

use inquiry::{inq, json_query};
use serde_json::{Value, json};

use crate::data;
use crate::harness::Race;

const SIZES: [(&str, usize); 4] = [
    ("200 records", 200),
    ("2,000 records", 2_000),
    ("20,000 records", 20_000),
    ("200,000 records", 200_000),
];

pub fn run() -> Result<(), String> {
    // Until it has freed a large block, glibc returns the larger run's memory to the system after
    // each run but keeps the smaller one's, and the ratio would measure page faults.
    drop(black_box(vec![0_u8; 30 << 20]));

    let numbers = |count| (0..count).collect();
    scale("remove every second element", numbers, |doc| {
        let mut doc = doc.clone();
        timed(|| inq!("<$i % 2 == 0>").remove(&mut doc).len())
    })?;
    scale("self-join", data::people, |doc| {
        timed(|| inq!("people[..<$.name == $$.name && $i != $$i>]").find(doc).count())
    })?;
    let rows = |count| (0..count).map(|at| json!({"key": at / 2})).collect();
    scale("uniq", rows, |doc| timed(|| size(json_query!("uniq() | size()").run(doc))))?;
    scale("groupBy", rows, |doc| {
        timed(|| size(json_query!("groupBy(.key) | keys() | size()").run(doc)))
    })
}

fn size(result: inquiry::Result<Value>) -> usize {
    result.ok().and_then(|size| size.as_u64()).map_or(0, |size| size as usize)
}

/// How many results some work had, and how long it took.
type Outcome = (usize, Duration);

fn timed(work: impl FnOnce() -> usize) -> Outcome {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}

fn scale(
    name: &'static str,
    make: fn(usize) -> Value,
    work: fn(&Value) -> Outcome,
) -> Result<(), String> {
    let contender = |count| {
        let doc = make(count);
        if work(&doc).0 < count / 10 {
            return Err(format!("{name}: too few results for {count} records"));
        }
        Ok(move |times| (0..times).map(|_| work(black_box(&doc)).1).sum())
    };
    for &[(small_name, small), (large_name, large)] in
        SIZES.windows(2).filter_map(|pair| pair.first_chunk())
    {
        let race = Race::new(name).with_timed(small_name, contender(small)?);
        race.with_timed(large_name, contender(large)?).target(15.0).time();
    }
    Ok(())
}
