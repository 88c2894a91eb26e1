use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$257 == 1>").bind("x").first(&doc);
}
