use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("presidents/lastName/0", sample = "fixtures/presidents.json").first(&doc);
}
