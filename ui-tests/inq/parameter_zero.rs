use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$0 == 1>").first(&doc);
}
