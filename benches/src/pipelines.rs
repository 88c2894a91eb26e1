//! JSON Query beside hand-written Rust and jaq.

use std::collections::HashMap;
use std::hint::black_box;

use inquiry::json_query;
use serde_json::{Value, json};

use crate::data;
use crate::harness::Race;

pub fn run() -> Result<(), String> {
    let doc = &data::orders(20_000);
    let top_ten = json_query!(
        r#".orders | filter(.status == "shipped") | sort(.total, "desc") | limit(10) | pick(.id, .total)"#
    );
    Race::new("top ten")
        .with("by hand", |sink| sink.see(&top_ten_by_hand(black_box(doc))))
        .with("json_query!", |sink| sink.see(&top_ten.run(black_box(doc)).ok()))
        .target(1.2)
        .with_jaq(r#".orders | map(select(.status == "shipped")) | sort_by(-.total) | .[:10] | map({id, total})"#, doc)
        .run()?;
    let group = json_query!(".orders | groupBy(.customer.city) | mapValues(map(.total) | sum())");
    Race::new("group")
        .with("by hand", |sink| sink.see(&group_by_hand(black_box(doc))))
        .with("json_query!", |sink| sink.see(&group.run(black_box(doc)).ok()))
        .target(1.3)
        .with_jaq(".orders | group_by(.customer.city) | map({(.[0].customer.city): (map(.total) | add)}) | add", doc)
        .run()
}

fn top_ten_by_hand(doc: &Value) -> Option<Value> {
    let orders = doc.get("orders")?.as_array()?.iter();
    let shipped =
        orders.filter(|order| order.get("status").and_then(Value::as_str) == Some("shipped"));
    let mut keyed: Vec<_> =
        shipped.filter_map(|order| Some((order.get("total")?.as_f64()?, order))).collect();
    keyed.sort_by(|a, b| b.0.total_cmp(&a.0));
    Some(
        keyed
            .iter()
            .take(10)
            .map(|(_, order)| json!({"id": order["id"], "total": order["total"]}))
            .collect(),
    )
}

fn group_by_hand(doc: &Value) -> Option<Value> {
    let mut totals: HashMap<&str, f64> = HashMap::new();
    for order in doc.get("orders")?.as_array()? {
        *totals.entry(order.get("customer")?.get("city")?.as_str()?).or_default() +=
            order.get("total")?.as_f64()?;
    }
    Some(totals.into_iter().collect())
}
