//! A query on a `Map` or a slice, and a query that was parsed, each beside the same on a `Value` or from a macro.

use std::hint::black_box;

use inquiry::{AnyJsonQuery, AnyQuery, Language, inq, json_query};
use serde_json::Value;

use crate::data;
use crate::harness::Race;

pub fn run() -> Result<(), String> {
    roots()?;
    parsed_on_text()?;
    parsed_pipelines()
}

fn roots() -> Result<(), String> {
    let doc = &data::orders(200);
    let (Value::Object(map), Value::Array(orders)) = (doc, &doc["orders"]) else { unreachable!() };
    let Value::Object(order) = &orders[7] else { unreachable!() };
    let by_hand = || black_box(order).get("customer")?.get("city")?.as_str();
    Race::new("get on a Map")
        .with("by hand", |sink| sink.see(&by_hand()))
        .with("get", |sink| sink.see(&inq!("customer/city").get::<&str>(black_box(order))))
        .target(1.3)
        .run()?;
    let in_root = inq!("orders<$.status == $1 && $.total > 900>/created").bind("shipped");
    let in_orders = inq!("<$.status == $1 && $.total > 900>/created").bind("shipped");
    Race::new("filter")
        .with("on a Value", |sink| sink.see(&in_root.all::<&str>(black_box(doc)).ok()))
        .with("on a Map", |sink| sink.see(&in_root.all::<&str>(black_box(map)).ok()))
        .target(1.2)
        .with("on a slice", |sink| sink.see(&in_orders.all::<&str>(black_box(&orders[..])).ok()))
        .target(1.2)
        .run()
}

fn parsed_on_text() -> Result<(), String> {
    let parse = |text| {
        AnyQuery::parse_with(Language::Inquiry, text, &["shipped".into()])
            .map_err(|it| it.to_string())
    };
    let (text, parsed) =
        (&data::orders_text(20_000), parse("orders<$.status == $1 && $.total > 900>/id")?);
    let compiled = inq!("orders<$.status == $1 && $.total > 900>/id").bind("shipped");
    Race::new("scan")
        .with("inq!", |sink| sink.see(&compiled.scan::<u64>(text).ok()))
        .with("parsed", |sink| sink.see(&parsed.scan::<u64>(text).ok()))
        .target(1.3)
        .run()?;
    let (log, parsed) = (data::order_lines(20_000), parse("<$.status == $1 && $.total > 900>/id")?);
    let (log, compiled) =
        (log.as_bytes(), inq!("<$.status == $1 && $.total > 900>/id").bind("shipped"));
    Race::new("lines")
        .with("inq!", |sink| compiled.lines::<u64>(log).for_each(|it| sink.see(&it.ok())))
        .with("parsed", |sink| parsed.lines::<u64>(log).for_each(|it| sink.see(&it.ok())))
        .target(1.3)
        .run()
}

fn parsed_pipelines() -> Result<(), String> {
    let doc = &data::orders(20_000);
    macro_rules! race {
        ($name:literal, $query:literal) => {{
            let parsed = AnyJsonQuery::parse($query).map_err(|it| it.to_string())?;
            Race::new($name)
                .with("json_query!", |sink| sink.see(&json_query!($query).run(black_box(doc)).ok()))
                .with("parsed", |sink| sink.see(&parsed.run(black_box(doc)).ok()))
                .target(2.0)
                .run()
        }};
    }
    race!(
        "top ten",
        r#".orders | filter(.status == "shipped") | sort(.total, "desc") | limit(10) | pick(.id, .total)"#
    )?;
    race!("group", ".orders | groupBy(.customer.city) | mapValues(map(.total) | sum())")
}
