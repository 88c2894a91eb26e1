//! Seeded documents and texts.

use fastrand::Rng;
use serde_json::{Value, json};

/// Names that collide often, and one that needs an escape.
const NAMES: [&str; 6] = ["a", "b", "ab", "0", "é\"", "c"];

pub fn random_value(rng: &mut Rng, depth: usize) -> Value {
    match rng.usize(if depth == 0 { 0..5 } else { 2..13 }) {
        0 => [Value::Null, json!(true), json!(false)][rng.usize(..3)].clone(),
        1 => json!([1.0, 2.5, -0.5, 1e300][rng.usize(..4)]),
        2 | 3 => json!(rng.i8(-1..4)),
        4 => json!(["", "a", "b", "x\ny", "😀 and some more text"][rng.usize(..5)]),
        5..8 => (0..rng.usize(..5)).map(|_| random_value(rng, depth - 1)).collect(),
        _ => (0..rng.usize(..6))
            .map(|_| (NAMES[rng.usize(..NAMES.len())], random_value(rng, depth - 1)))
            .collect(),
    }
}

/// Like [`random_value`], but as no `Value` would print: names repeat, are escaped and are in any order.
pub fn random_text(rng: &mut Rng, depth: usize) -> String {
    let (kind, len) = (if depth == 0 { 0 } else { rng.u8(..8) }, rng.usize(..5));
    let children = (0..len).map(|_| {
        let name = rng.choice(["a", "a", "b", "b", "ab", "0", "c", r"\u0061", "_key"]).unwrap();
        let name = if kind > 3 { format!("\"{name}\": ") } else { String::new() };
        name + &random_text(rng, depth.saturating_sub(1))
    });
    match kind {
        0 | 1 => random_value(rng, 0).to_string(),
        2 | 3 => format!("[{}]", children.collect::<Vec<_>>().join(",")),
        _ => format!("{{{}}}", children.collect::<Vec<_>>().join(" , ")),
    }
}

/// Inserts, replaces or drops a few bytes.
pub fn damage(rng: &mut Rng, text: &mut Vec<u8>) {
    let pieces = b"{|}|[|]|,|:|\"|\\|0|-|.|e|e999| |\n|\0|\x1f|\xff|\xc3|\\ud83d|\\u00e9|null|\"a\":1,|\x7f|||||";
    let pieces: Vec<_> = pieces.split(|&byte| byte == b'|').collect();
    let at = rng.usize(..=text.len());
    let end = (at + rng.usize(..2)).min(text.len());
    text.splice(at..end, pieces[rng.usize(..pieces.len())].iter().copied());
}
