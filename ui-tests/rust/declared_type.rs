use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$.x == $1>", $1: u32).bind("x").first(&doc);
}
