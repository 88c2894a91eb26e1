use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a", schema = "fixtures/api.json#/components/schemas/Pot").first(&doc);
}
