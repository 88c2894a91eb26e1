//! The peak memory of the process while a gigabyte passes through a query.

use std::io::{self, Read};

use inquiry::{inq, json_query};

use crate::data;

const GIGABYTE: usize = 1_000_000_000;
const TARGET_MB: f64 = 32.0;

pub fn run() -> Result<(), String> {
    let lines = data::order_lines(1_000);
    let (elements, blocks) = (lines.replace('\n', ","), GIGABYTE.div_ceil(lines.len()));
    let log = || Repeated { block: lines.as_bytes(), rest: &[], left: blocks };
    let array = Repeated { block: elements.as_bytes(), ..log() };
    let array = r#"{"orders":["#.as_bytes().chain(array).chain("{}]}".as_bytes());

    let in_array = inq!("orders<$.status == 'shipped' && $.total > 900>/id");
    let on_lines = inq!("<$.status == 'shipped' && $.total > 900>/id");
    let expected = blocks * in_array.find(&data::orders(1_000)).count();
    report("lines", on_lines.lines::<u64>(log()).flatten().count(), expected)?;
    report("stream of lines", on_lines.stream::<u64>(log()).flatten().count(), expected)?;
    report("stream of an array", in_array.stream::<u64>(array).flatten().count(), expected)?;

    let counts = json_query!("groupBy(.customer.city) | mapValues(size()) | values() | sum()");
    let total = counts.lines(log()).map_err(|error| error.to_string())?;
    report("total by group", total.as_u64().unwrap_or(0) as usize, blocks * 1_000)
}

fn report(name: &str, found: usize, expected: usize) -> Result<(), String> {
    if found == 0 || found != expected {
        return Err(format!("{name}: {found} records, not {expected}"));
    }
    match peak_megabytes() {
        Some(peak) => {
            let verdict = if peak < TARGET_MB { "met" } else { "MISSED" };
            println!("  {name:<20} peak {peak:.1} MB  target {TARGET_MB}: {verdict}");
        }
        None => println!("  {name:<20} the peak is known only on Linux"),
    }
    Ok(())
}

fn peak_megabytes() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.split_once("VmHWM:")?.1.split_whitespace().next()?;
    Some(kibibytes.parse::<f64>().ok()? * 1024.0 / 1e6)
}

struct Repeated<'a> {
    block: &'a [u8],
    rest: &'a [u8],
    left: usize,
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.left > 0 {
            (self.rest, self.left) = (self.block, self.left - 1);
        }
        self.rest.read(buffer)
    }
}
