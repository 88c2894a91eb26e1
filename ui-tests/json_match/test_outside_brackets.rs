use inquiry::json_match;

fn main() {
    let doc = serde_json::json!({});
    let _ = json_match!("age > 30").first(&doc);
}
