use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let text = doc.to_string();
    let _ = inq!("a").first(text.as_str());
}
