use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$.first-name == 'x'>").first(&doc);
}
