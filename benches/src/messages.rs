//! A small text, where setting up would cost more than reading.

use std::hint::black_box;

use inquiry::{Extract, inq};
use serde::Deserialize;

use crate::harness::Race;

/// 112 bytes.
const MESSAGE: &str = r#"{"type":"trade","id":48213,"symbol":"ACME","side":"buy","price":101.25,"qty":40,"venue":"X","ok":true,"ts":1766}"#;
const FITS: &str = "the message fits";

#[derive(Deserialize)]
struct One {
    qty: u64,
}

#[derive(Deserialize)]
struct Three<'a> {
    id: u64,
    symbol: &'a str,
    price: f64,
}

#[derive(Extract)]
struct Extracted<'a> {
    id: u64,
    symbol: &'a str,
    price: f64,
}

pub fn run() -> Result<(), String> {
    const { assert!(MESSAGE.len() == 112) };
    Race::new("one member")
        .with("serde struct", |sink| {
            sink.see(&serde_json::from_str::<One>(black_box(MESSAGE)).expect(FITS).qty)
        })
        .with("scan_one", |sink| {
            sink.see(&inq!("qty").scan_one::<u64>(black_box(MESSAGE)).expect(FITS))
        })
        .target(0.8)
        .run()?;
    Race::new("three members")
        .with("serde struct", |sink| {
            let Three { id, symbol, price } = serde_json::from_str(black_box(MESSAGE)).expect(FITS);
            sink.see(&(id, symbol, price));
        })
        .with("scan", |sink| {
            let Extracted { id, symbol, price } = Extracted::scan(black_box(MESSAGE)).expect(FITS);
            sink.see(&(id, symbol, price));
        })
        .target(0.8)
        .with("from_str", |sink| {
            let Extracted { id, symbol, price } =
                serde_json::from_str(black_box(MESSAGE)).expect(FITS);
            sink.see(&(id, symbol, price));
        })
        .target(1.5)
        .run()
}
