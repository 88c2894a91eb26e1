use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$i == $1>").bind("x").first(&doc);
}
