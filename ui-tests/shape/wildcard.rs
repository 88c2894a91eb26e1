use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("presidents/nick*", sample = "fixtures/presidents.json").first(&doc);
}
