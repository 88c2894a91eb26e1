use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$.a.len(1)>").first(&doc);
}
