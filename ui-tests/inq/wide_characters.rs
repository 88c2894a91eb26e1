use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("大統領<$.名前 = 1>").first(&doc);
}
