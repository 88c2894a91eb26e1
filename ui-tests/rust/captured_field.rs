use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let range = 1..5;
    let _ = inq!("a<$.x == range.end>").first(&doc);
}
