use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("presidents<$.lastNme == $1>/firstName", sample = "fixtures/presidents.json").bind("x").first(&doc);
}
