//! `scan` beside derived structs that have only the needed fields.

use std::collections::HashMap;

use inquiry::{Pattern, Query, inq};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::data::{self, Files};
use crate::harness::{Race, Sink};

/// The structs for a workload, and the loop over them.
trait Derived<'a>: Deserialize<'a> {
    /// What `scan` is asked for.
    type Match: Deserialize<'a> + Serialize;

    fn report(self, sink: &mut Sink);
}

fn race<'a, T: Derived<'a>>(
    name: &'static str,
    text: &'a str,
    query: Query<impl Pattern + Copy + 'a>,
    target: f64,
) -> Race<'a> {
    let bytes = text.as_bytes();
    Race::new(name)
        .with("serde structs", move |sink| {
            serde_json::from_slice::<T>(bytes).expect("the text fits").report(sink)
        })
        .with("scan", move |sink| {
            query.scan::<T::Match>(bytes).expect("the text fits").iter().for_each(|it| sink.see(it))
        })
        .target(target)
        .with("stream", move |sink| {
            query.stream::<Value>(bytes).for_each(|found| sink.see(&found.ok()))
        })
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
    race::<Orders<Located>>("gather", text, inq!("orders/customer/city"), 0.85)
        .with_gjson("orders.#.customer.city", text)
        .with_rsonpath("$.orders[*].customer.city", text)
        .run()?;
    race::<Orders<Billed>>(
        "filter",
        text,
        inq!("orders<$.status == $1 && $.total > 900>/id").bind("shipped"),
        0.75,
    )
    .with_gjson(r#"orders.#(status=="shipped")#|#(total>900)#.id"#, text)
    .run()?;
    if let Some((text, _)) = &data::read(files.citm.as_deref(), "--citm")? {
        race::<Catalog>("citm", text, inq!("performances/prices/amount"), 0.75)
            .with_gjson("performances.#.prices.#.amount", text)
            .with_rsonpath("$.performances[*].prices[*].amount", text)
            .run()?;
    }
    if let Some((text, _)) = &data::read(files.s3.as_deref(), "--s3")? {
        race::<Service>("s3", text, inq!("shapes/*/error/httpStatusCode"), 1.0)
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

#[derive(Deserialize)]
struct Orders<Order> {
    orders: Vec<Order>,
}

#[derive(Deserialize)]
struct Located<'a> {
    #[serde(borrow)]
    customer: Customer<'a>,
}

#[derive(Deserialize)]
struct Customer<'a> {
    city: &'a str,
}

impl<'a> Derived<'a> for Orders<Located<'a>> {
    type Match = &'a str;

    fn report(self, sink: &mut Sink) {
        self.orders.iter().for_each(|order| sink.see(&order.customer.city));
    }
}

#[derive(Deserialize)]
struct Billed<'a> {
    id: u64,
    status: &'a str,
    total: f64,
}

impl<'a> Derived<'a> for Orders<Billed<'a>> {
    type Match = u64;

    fn report(self, sink: &mut Sink) {
        let wanted =
            self.orders.iter().filter(|order| order.status == "shipped" && order.total > 900.0);
        wanted.for_each(|order| sink.see(&order.id));
    }
}

#[derive(Deserialize)]
struct Catalog {
    performances: Vec<Performance>,
}

#[derive(Deserialize)]
struct Performance {
    prices: Vec<Price>,
}

#[derive(Deserialize)]
struct Price {
    amount: u64,
}

impl Derived<'_> for Catalog {
    type Match = u64;

    fn report(self, sink: &mut Sink) {
        self.performances
            .iter()
            .flat_map(|it| &it.prices)
            .for_each(|price| sink.see(&price.amount));
    }
}

#[derive(Deserialize)]
struct Service<'a> {
    #[serde(borrow)]
    shapes: HashMap<&'a str, Shape>,
}

#[derive(Deserialize)]
struct Shape {
    error: Option<Failure>,
}

#[derive(Deserialize)]
struct Failure {
    #[serde(rename = "httpStatusCode")]
    status: Option<u64>,
}

impl<'a> Derived<'a> for Service<'a> {
    type Match = u64;

    fn report(self, sink: &mut Sink) {
        self.shapes
            .values()
            .filter_map(|shape| shape.error.as_ref()?.status)
            .for_each(|status| sink.see(&status));
    }
}
