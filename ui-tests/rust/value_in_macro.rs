use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$.x == $1>", 5).first(&doc);
}
