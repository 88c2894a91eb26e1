//! The documents: generated from a seed, or read from a path.

use fastrand::Rng;
use serde::Serialize;
use serde_json::{Value, json};

#[derive(Default)]
pub struct Files {
    pub citm: Option<String>,
    pub s3: Option<String>,
    pub events: Option<String>,
}

/// The text of a file, or `None` with a note if no path was given.
pub fn read_text(path: Option<&str>, option: &str) -> Result<Option<String>, String> {
    let Some(path) = path else {
        println!("  (one workload is left out: it needs {option} FILE)");
        return Ok(None);
    };
    std::fs::read_to_string(path).map(Some).map_err(|error| format!("{path}: {error}"))
}

/// The same, with its tree.
pub fn read(path: Option<&str>, option: &str) -> Result<Option<(String, Value)>, String> {
    let Some(text) = read_text(path, option)? else { return Ok(None) };
    let tree = serde_json::from_str(&text).map_err(|error| format!("{option}: {error}"))?;
    Ok(Some((text, tree)))
}

/// A struct, so that the members are in this order in the text whatever map serde_json uses.
#[derive(Serialize)]
pub struct Order {
    id: usize,
    status: &'static str,
    total: f64,
    currency: &'static str,
    created: String,
    customer: Value,
    items: Vec<Value>,
    paid: bool,
    priority: u8,
    tags: Vec<&'static str>,
    warehouse: String,
    note: String,
}

const CITIES: [&str; 16] = [
    "Accra", "Bergen", "Cusco", "Dakar", "Espoo", "Fez", "Graz", "Hue", "Izmir", "Jaipur", "Kyoto",
    "Lyon", "Malmö", "Nantes", "Osaka", "Porto",
];
const WORDS: [&str; 8] = ["leave", "at", "the", "door", "fragile", "call", "before", "delivery"];

pub fn each_order(count: usize) -> impl Iterator<Item = Order> {
    let mut rng = Rng::with_seed(7);
    (0..count).map(move |id| {
        let mut word = || WORDS[rng.usize(..WORDS.len())];
        let (tags, note) = (vec![word(), word()], [(); 8].map(|()| word()).join(" "));
        let item = |rng: &mut Rng| {
            json!({"sku": format!("SKU-{:05}", rng.u32(..100_000)), "qty": rng.u8(1..=10), "price": cents(rng, 200)})
        };
        Order {
            id,
            status: ["new", "paid", "shipped", "returned"][rng.usize(..4)],
            total: cents(&mut rng, 1000),
            currency: "EUR",
            created: format!("2026-{:02}-{:02}T10:00:00Z", rng.u8(1..=12), rng.u8(1..=28)),
            customer: json!({
                "name": format!("Customer {}", rng.u32(..50_000)),
                "city": CITIES[rng.usize(..CITIES.len())],
                "tier": rng.u8(1..=3),
            }),
            items: (0..rng.u8(1..=5)).map(|_| item(&mut rng)).collect(),
            paid: rng.bool(),
            priority: rng.u8(..5),
            tags,
            warehouse: format!("W{}", rng.u8(..20)),
            note,
        }
    })
}

fn cents(rng: &mut Rng, most: u32) -> f64 {
    f64::from(rng.u32(..=most * 100)) / 100.0
}

pub fn orders_text(count: usize) -> String {
    let orders: Vec<_> = each_order(count).collect();
    format!(r#"{{"orders":{}}}"#, serde_json::to_string(&orders).expect("an order is plain data"))
}

pub fn order_lines(count: usize) -> String {
    let line = |order| serde_json::to_string(&order).expect("an order is plain data") + "\n";
    each_order(count).map(line).collect()
}

/// Parsed from text, so that it lies in memory as a user's document would.
pub fn orders(count: usize) -> Value {
    serde_json::from_str(&orders_text(count)).expect("serde_json reads what it wrote")
}

/// About one record in five shares its name with another.
pub fn people(count: usize) -> Value {
    let mut rng = Rng::with_seed(11);
    let people = (0..count).map(
        |_| json!({"name": format!("Person {}", rng.usize(..count * 4)), "age": rng.u8(..90)}),
    );
    json!({"people": people.collect::<Vec<_>>()})
}
