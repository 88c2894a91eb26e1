//! Edits, beside the loop that one would write with `get_mut`.

use std::cell::RefCell;
use std::hint::black_box;
use std::time::{Duration, Instant};

use inquiry::inq;
use serde_json::{Value, json};

use crate::data;
use crate::harness::Race;

pub fn run() -> Result<(), String> {
    update()?;
    put()
}

fn update() -> Result<(), String> {
    fn promote(tier: &mut Value) {
        *tier = (tier.as_u64().unwrap_or(0) % 3 + 1).into();
    }
    fn by_hand(doc: &mut Value) -> Option<()> {
        for order in doc.get_mut("orders")?.as_array_mut()? {
            if order.get("status").and_then(Value::as_str) == Some("shipped")
                && let Some(tier) = order.get_mut("customer").and_then(|it| it.get_mut("tier"))
            {
                promote(tier);
            }
        }
        Some(())
    }
    let query = inq!("orders<$.status == 'shipped'>/customer/tier");
    let (mut theirs, mut ours) = (data::orders(200), data::orders(200));
    Race::new("update")
        .with("by hand", |sink| sink.see(&by_hand(black_box(&mut theirs)).map(|()| &theirs)))
        .with("inq!", |sink| {
            query.update(black_box(&mut ours), promote);
            sink.see(&ours);
        })
        .target(1.1)
        .run()
}

fn put() -> Result<(), String> {
    let before = json!({"rows": (0..400_000).map(|id| json!({"id": id})).collect::<Value>()});
    let by_hand = |doc: &mut Value| {
        for row in doc.get_mut("rows").and_then(Value::as_array_mut).into_iter().flatten() {
            row.as_object_mut().and_then(|row| row.insert("seen".to_owned(), true.into()));
        }
    };
    let by_query = |doc: &mut Value| drop(inq!("rows/seen").put(doc, true));
    let (mut theirs, mut ours) = (before.clone(), before);
    by_hand(&mut theirs);
    by_query(&mut ours);
    if ours != theirs {
        return Err("put: inq! disagrees with the baseline".to_owned());
    }
    let doc = RefCell::new(ours);
    let timed = |edit: &dyn Fn(&mut Value), times| -> Duration {
        let once = |_| {
            let doc = &mut *doc.borrow_mut();
            inq!("rows/seen").remove(doc);
            let start = Instant::now();
            edit(black_box(doc));
            start.elapsed()
        };
        (0..times).map(once).sum()
    };
    let race = Race::new("put").with_timed("by hand", |times| timed(&by_hand, times));
    race.with_timed("inq!", |times| timed(&by_query, times)).target(1.5).time();
    Ok(())
}
