use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("presidents<$.lastName = $1>/firstName").bind("x").first(&doc);
}
