use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("presidents<$.lastName == $1>", sample = "fixtures/presidents.json").bind(5).first(&doc);
}
