use inquiry::json_match;

fn main() {
    let doc = serde_json::json!({});
    let _ = json_match!("containers[restart > 1]", schema = "fixtures/api.json#/components/schemas/Pod").first(&doc);
}
