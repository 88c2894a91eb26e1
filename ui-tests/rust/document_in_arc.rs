use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let shared = std::sync::Arc::new(doc);
    let _ = inq!("a").first(&shared);
}
