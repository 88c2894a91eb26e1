//! Queries over one text, beside derived structs.

use inquiry::{Pattern, Query, inq, json_query};
use serde_json::Value;

use crate::data::{self, Files};
use crate::harness::Race;
use crate::structs::{Billed, Catalog, Derived, Located, Orders, Record, Sale, Service};
use crate::trees::names;

fn race<'a, T: Derived<'a>>(
    name: &'static str,
    text: &'a str,
    query: Query<impl Pattern + Copy + 'a>,
    [for_scan, for_stream]: [f64; 2],
) -> Race<'a> {
    let bytes = text.as_bytes();
    Race::new(name)
        .with("serde structs", move |sink| {
            serde_json::from_slice::<T>(bytes).expect("the text fits").report(sink)
        })
        .with("scan", move |sink| {
            query.scan::<T::Match>(bytes).expect("the text fits").iter().for_each(|it| sink.see(it))
        })
        .target(for_scan)
        .with("stream", move |sink| {
            query.stream::<T::Owned>(bytes).for_each(|found| sink.see(&found.ok()))
        })
        .target(for_stream)
        .with("Value, then find", move |sink| {
            query
                .find(&serde_json::from_slice::<Value>(bytes).expect("valid JSON"))
                .for_each(|found| sink.see(found));
        })
        .with("sonic-rs structs", move |sink| {
            sonic_rs::from_slice::<T>(bytes).expect("the text fits").report(sink)
        })
}

pub fn run(files: &Files) -> Result<(), String> {
    let text = &data::orders_text(20_000);
    race::<Orders<Located>>("gather", text, inq!("orders/customer/city"), [0.45, 0.55])
        .with_gjson("orders.#.customer.city", text)
        .with_rsonpath("$.orders[*].customer.city", text)
        .run()?;
    race::<Orders<Billed>>(
        "filter",
        text,
        inq!("orders<$.status == $1 && $.total > 900>/id").bind("shipped"),
        [0.45, 0.55],
    )
    .with_gjson(r#"orders.#(status=="shipped")#|#(total>900)#.id"#, text)
    .run()?;
    group(text).run()?;
    records(text).run()?;
    nested(&nested_text()).run()?;
    if let Some((text, _)) = &data::read(files.citm.as_deref(), "--citm")? {
        race::<Catalog>("citm", text, inq!("performances/prices/amount"), [0.55, 0.9])
            .with_gjson("performances.#.prices.#.amount", text)
            .with_rsonpath("$.performances[*].prices[*].amount", text)
            .run()?;
        descent(text).with_rsonpath("$..name", text).run()?;
    }
    if let Some((text, _)) = &data::read(files.s3.as_deref(), "--s3")? {
        race::<Service>("s3", text, inq!("shapes/*/error/httpStatusCode"), [0.7, 0.9])
            .unordered()
            // gjson's wildcard gives only the first match.
            .with("gjson", |sink| {
                gjson::get(text, "shapes").each(|_, shape| {
                    let status = shape.get("error.httpStatusCode");
                    status.exists().then(|| sink.see(&status.u64()));
                    true
                });
            })
            .with_rsonpath("$.shapes.*.error.httpStatusCode", text)
            .run()?;
    }
    Ok(())
}

fn group(text: &str) -> Race<'_> {
    let totals = json_query!(".orders | groupBy(.customer.city) | mapValues(map(.total) | sum())");
    Race::new("group")
        .with("serde structs", |sink| {
            let orders: Orders<Sale<'_>> =
                serde_json::from_slice(text.as_bytes()).expect("the text fits");
            sink.see(&orders.totals_by_city());
        })
        .with("scan", move |sink| sink.see(&totals.scan(text).ok()))
        .target(0.6)
}

fn records(text: &str) -> Race<'_> {
    Race::new("whole records")
        .with("serde structs", |sink| {
            let orders: Orders<Record<'_>> =
                serde_json::from_slice(text.as_bytes()).expect("the text fits");
            sink.see(&orders.orders);
        })
        .with("scan", move |sink| sink.see(&inq!("orders/0..").scan::<Record<'_>>(text).ok()))
        .target(1.2)
}

/// Objects 100 deep, around 200 KB of numbers.
fn nested_text() -> String {
    let levels: String = (0..100).map(|id| format!(r#"{{"id":{id},"child":"#)).collect();
    format!(r#"{levels}{{"list":[{}0]}}{}"#, "1,".repeat(100_000), "}".repeat(100))
}

fn nested(text: &str) -> Race<'_> {
    let query = inq!("//child<$.id == 2>");
    Race::new("nested elements")
        .with("Value, then all", move |sink| {
            let doc: Value = serde_json::from_str(text).expect("valid JSON");
            sink.see(&query.all::<Value>(&doc).ok());
        })
        .with("scan", move |sink| sink.see(&query.scan::<Value>(text).ok()))
        .target(1.0)
}

fn descent(text: &str) -> Race<'_> {
    Race::new("descent")
        .unordered()
        .with("Value, then recursion", |sink| {
            names(&serde_json::from_str(text).expect("valid JSON"), sink)
        })
        .with("scan", move |sink| {
            let found = inq!("//name").scan::<Value>(text).expect("the text fits");
            found.iter().for_each(|it| sink.see(it));
        })
        .target(0.08)
}
