use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$1($) && $.x == $1>").bind("x").first(&doc);
}
