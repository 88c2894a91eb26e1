//! A small sales report with `json_query!`: `cargo run --example report`.

use inquiry::json_query;
use serde_json::json;

fn main() -> inquiry::Result<()> {
    let doc = json!({"orders": [
        {"id": 1, "status": "shipped", "city": "Lyon", "total": 120.5},
        {"id": 2, "status": "returned", "city": "Graz", "total": 80},
        {"id": 3, "status": "shipped", "city": "Graz", "total": 310},
        {"id": 4, "status": "shipped", "city": "Lyon", "total": 42.25},
    ]});
    let report = json_query!(
        r#".orders | filter(.status == $1) | {
            orders: size(),
            average: round(map(.total) | average(), 2),
            byCity: groupBy(.city) | mapValues(map(.total) | sum()),
            largest: sort(.total, "desc") | limit($2) | pick(.id, .total)
        }"#
    );
    println!("{:#}", report.bind("shipped", 2).run(&doc)?);
    Ok(())
}
