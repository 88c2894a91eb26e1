use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let borrowed = &doc;
    let _ = inq!("a").first(&borrowed);
}
