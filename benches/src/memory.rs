//! The peak memory of the process while a filter streams over a gigabyte.

use std::io::{self, Read};

use inquiry::{Pattern, Query, inq};

use crate::data;

const GIGABYTE: usize = 1_000_000_000;
const TARGET_MB: f64 = 32.0;

pub fn run() -> Result<(), String> {
    let orders: Vec<_> =
        data::each_order(1_000).filter_map(|order| serde_json::to_string(&order).ok()).collect();
    let in_array = inq!("orders<$.status == 'shipped' && $.total > 900>/id");
    let per_block = in_array.find(&data::orders(1_000)).count();
    let on_lines = inq!("<$.status == 'shipped' && $.total > 900>/id");
    measure("JSON Lines", on_lines, ["", &(orders.join("\n") + "\n"), ""], per_block)?;
    measure("one array", in_array, [r#"{"orders":["#, &(orders.join(",") + ","), "{}]}"], per_block)
}

fn measure(
    name: &str,
    query: Query<impl Pattern>,
    [head, block, tail]: [&str; 3],
    per_block: usize,
) -> Result<(), String> {
    let blocks = GIGABYTE.div_ceil(block.len());
    let body = Repeated { block: block.as_bytes(), rest: &[], left: blocks };
    let mut found = 0;
    for id in query.stream::<u64>(head.as_bytes().chain(body).chain(tail.as_bytes())) {
        id.map_err(|error| error.to_string())?;
        found += 1;
    }
    if found == 0 || found != blocks * per_block {
        return Err(format!("{name}: {found} matches, not {}", blocks * per_block));
    }
    match peak_megabytes() {
        Some(peak) => {
            let verdict = if peak < TARGET_MB { "met" } else { "MISSED" };
            println!(
                "  {name:<12} {found} matches, peak {peak:.1} MB  target {TARGET_MB}: {verdict}"
            );
        }
        None => println!("  {name:<12} {found} matches; the peak is known only on Linux"),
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
