//! Queries over a parsed `Value`, beside the loop that one would write with `.get()`.

use std::hint::black_box;

use inquiry::{AnyQuery, Pattern, Query, inq, json_match};
use serde_json::{Map, Value};

use crate::data::{self, Files};
use crate::harness::{Race, Sink};

const BY_HAND: &str = "by hand";

/// With `preserve_order` the baseline hashes each name, which a short scan beats.
const LOOKUP_TARGET: f64 = if cfg!(feature = "preserve_order") { 0.6 } else { 1.1 };

pub fn run(files: &Files) -> Result<(), String> {
    const {
        assert!(
            cfg!(feature = "preserve_order") == (size_of::<Map<String, Value>>() > 24),
            "a peer changed the map"
        )
    };
    let (few, many) = (data::orders(200), data::orders(20_000));
    point(&many).run()?;
    get("get, present", &few["orders"][7]).run()?;
    get("get, absent", &few["orders"][7]["items"][0]).run()?;
    gather(&few).run()?;
    typed(&few).run()?;
    filter(&few).run()?;
    subquery(&few).run()?;
    first(&few).run()?;
    parsed("gather, parsed", "$.orders[*].customer.city", &few).run()?;
    parsed("filter, parsed", "$.orders[?@.status == 'shipped' && @.total > 900].id", &few).run()?;
    parsed("subquery, parsed", "$.orders[?@.items[?@.qty >= 9]].id", &few).run()?;
    parsed("point, parsed", "$.orders[100].customer.city", &few).run()?;
    if let Some((_, citm)) = data::read(files.citm.as_deref(), "--citm")? {
        descent(&citm).run()?;
    }
    let people = data::people(2_000);
    let jq =
        ".people as $all | $all[] | .name as $name | select([$all[] | select(.name == $name)][1])";
    self_join(&people).target(0.02).with_jaq(jq, &people).run()?;
    small_join("self-join of 8", &data::people(8)).run()?;
    small_join("self-join of 30", &data::people(30)).run()
}

impl<'a> Race<'a> {
    /// Adds a query twice: through `for_each`, and in a `for` loop, which may take a fifth more.
    fn with_query(
        self,
        names: [&'static str; 2],
        query: Query<impl Pattern + Copy + 'a>,
        doc: &'a Value,
        target: f64,
    ) -> Self {
        self.with(names[0], move |sink| {
            black_box(query).find(black_box(doc)).for_each(|found| sink.see(found))
        })
        .target(target)
        .with(names[1], move |sink| {
            for found in black_box(query).find(black_box(doc)) {
                sink.see(found);
            }
        })
        .target((target * 120.0).round() / 100.0)
    }

    fn with_json_path(
        self,
        (query, text): (Query<impl Pattern + Copy + 'a>, &str),
        doc: &'a Value,
        target: f64,
    ) -> Self {
        self.with_query(JSON_PATH, query, doc, target).with_json_path_peers(text, doc)
    }
}

/// One text, compiled for us and left as it is for the peers.
macro_rules! json_paths {
    ($text:literal) => {
        (inquiry::json_path!($text), $text)
    };
}

const INQ: [&str; 2] = ["inq!", "inq!, for loop"];
const JSON_PATH: [&str; 2] = ["json_path!", "json_path!, for loop"];
const JSON_MATCH: [&str; 2] = ["json_match!", "json_match!, for loop"];

fn elements<'a>(value: &'a Value, name: &str) -> &'a [Value] {
    black_box(value).get(name).and_then(Value::as_array).map_or(&[], Vec::as_slice)
}

fn city(order: &Value) -> Option<&Value> {
    order.get("customer")?.get("city")
}

fn see(found: Option<&Value>, sink: &mut Sink) {
    if let Some(found) = found {
        sink.see(found);
    }
}

fn point(doc: &Value) -> Race<'_> {
    Race::new("point")
        .with(BY_HAND, |sink| see(elements(doc, "orders").get(10_000).and_then(city), sink))
        .with("inq!, first", |sink| {
            see(inq!("orders/10000/customer/city").first(black_box(doc)), sink)
        })
        .target(LOOKUP_TARGET)
        .with_query(INQ, inq!("orders/10000/customer/city"), doc, LOOKUP_TARGET)
        .with_json_path_peers("$.orders[10000].customer.city", doc)
        .with_jaq(".orders[10000].customer.city", doc)
}

fn gather(doc: &Value) -> Race<'_> {
    Race::new("gather")
        .with(BY_HAND, |sink| {
            elements(doc, "orders").iter().for_each(|order| see(city(order), sink))
        })
        .with_query(INQ, inq!("orders/customer/city"), doc, LOOKUP_TARGET)
        .with_query(JSON_MATCH, json_match!("orders[*].customer.city"), doc, LOOKUP_TARGET)
        .with_json_path(json_paths!("$.orders[*].customer.city"), doc, 1.0)
        .with_jaq(".orders[].customer.city", doc)
}

/// Both parse the text once, before the race.
fn parsed<'a>(name: &'static str, text: &str, doc: &'a Value) -> Race<'a> {
    let peer = serde_json_path::JsonPath::parse(text).expect("a valid JSONPath");
    let query: AnyQuery<'_> = text.parse().expect("a valid JSONPath");
    Race::new(name)
        .with("serde_json_path", move |sink| {
            peer.query(doc).iter().for_each(|found| sink.see(found))
        })
        .with("AnyQuery::parse", move |sink| query.find(doc).for_each(|found| sink.see(found)))
        .target(0.7)
}

fn typed(doc: &Value) -> Race<'_> {
    Race::new("all::<&str>")
        .with(BY_HAND, |sink| {
            sink.see(
                &elements(doc, "orders")
                    .iter()
                    .filter_map(|order| city(order)?.as_str())
                    .collect::<Vec<_>>(),
            );
        })
        .with("inq!", |sink| {
            sink.see(&inq!("orders/customer/city").all::<&str>(black_box(doc)).ok())
        })
        .target(1.3)
}

fn filter(doc: &Value) -> Race<'_> {
    Race::new("filter")
        .with(BY_HAND, |sink| {
            let status = black_box("shipped");
            for order in elements(doc, "orders") {
                if order.get("status").and_then(Value::as_str) == Some(status)
                    && order.get("total").and_then(Value::as_f64).is_some_and(|total| total > 900.0)
                {
                    see(order.get("id"), sink);
                }
            }
        })
        .with_query(
            INQ,
            inq!("orders<$.status == $1 && $.total > 900>/id").bind("shipped"),
            doc,
            LOOKUP_TARGET,
        )
        .with_query(
            JSON_MATCH,
            json_match!("orders[status == $1][total > 900].id").bind("shipped"),
            doc,
            LOOKUP_TARGET,
        )
        .with_json_path(
            json_paths!("$.orders[?@.status == 'shipped' && @.total > 900].id"),
            doc,
            1.0,
        )
        .with_jaq(r#".orders[] | select(.status == "shipped" and .total > 900).id"#, doc)
}

fn subquery(doc: &Value) -> Race<'_> {
    let is_bulk =
        |item: &Value| item.get("qty").and_then(Value::as_u64).is_some_and(|qty| qty >= 9);
    Race::new("subquery")
        .with(BY_HAND, move |sink| {
            for order in elements(doc, "orders") {
                if order
                    .get("items")
                    .and_then(Value::as_array)
                    .is_some_and(|items| items.iter().any(is_bulk))
                {
                    see(order.get("id"), sink);
                }
            }
        })
        .with_query(INQ, inq!("orders[items<$.qty >= 9>]/id"), doc, LOOKUP_TARGET)
        .with_json_path(json_paths!("$.orders[?@.items[?@.qty >= 9]].id"), doc, 1.0)
        .with_jaq(".orders[] | select(any(.items[]; .qty >= 9)).id", doc)
}

fn first(doc: &Value) -> Race<'_> {
    Race::new("first")
        .with(BY_HAND, |sink| {
            let id = black_box(100);
            see(
                elements(doc, "orders")
                    .iter()
                    .find(|order| order.get("id").and_then(Value::as_u64) == Some(id)),
                sink,
            );
        })
        .with("inq!", |sink| {
            see(inq!("orders<$.id == $1>").bind(black_box(100_u64)).first(black_box(doc)), sink)
        })
        .target(LOOKUP_TARGET)
        .with_json_path_peers("$.orders[?@.id == 100]", doc)
        .with_jaq("first(.orders[] | select(.id == 100))", doc)
}

pub fn names(value: &Value, sink: &mut Sink) {
    match value {
        Value::Array(elements) => elements.iter().for_each(|element| names(element, sink)),
        Value::Object(map) => {
            see(map.get("name"), sink);
            map.values().for_each(|member| names(member, sink));
        }
        _ => {}
    }
}

fn descent(doc: &Value) -> Race<'_> {
    Race::new("descent")
        .unordered()
        .with(BY_HAND, |sink| names(black_box(doc), sink))
        .with_query(INQ, inq!("//name"), doc, 0.9)
        .with_json_path(json_paths!("$..name"), doc, 0.7)
        .with_jaq(r#".. | objects | select(has("name")).name"#, doc)
}

fn self_join(doc: &Value) -> Race<'_> {
    Race::new("self-join")
        .with("nested loops", |sink| {
            let people = elements(doc, "people");
            for (i, person) in people.iter().enumerate() {
                let name = person.get("name");
                if people.iter().enumerate().any(|(j, other)| other.get("name") == name && i != j) {
                    sink.see(person);
                }
            }
        })
        .with("inq!", |sink| {
            inq!("people[..<$.name == $$.name && $i != $$i>]")
                .find(black_box(doc))
                .for_each(|found| sink.see(found));
        })
}

/// A join against the same test in a form that is never indexed.
fn small_join<'a>(name: &'static str, doc: &'a Value) -> Race<'a> {
    let plain = inq!("people[..<($.name == $$.name || false) && $i != $$i>]");
    let joined = inq!("people[..<$.name == $$.name && $i != $$i>]");
    Race::new(name)
        .with("not rewritten", move |sink| plain.find(black_box(doc)).for_each(|it| sink.see(it)))
        .with("inq!", move |sink| joined.find(black_box(doc)).for_each(|it| sink.see(it)))
}

fn get<'a>(name: &'static str, doc: &'a Value) -> Race<'a> {
    Race::new(name)
        .with("indexing", move |sink| sink.see(&black_box(doc)["customer"]["city"].as_str()))
        .with("get", move |sink| sink.see(&inq!("customer/city").get::<&str>(black_box(doc))))
        .target(1.1)
}
