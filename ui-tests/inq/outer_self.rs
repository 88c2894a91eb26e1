use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a[b<$$self>]").first(&doc);
}
