use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let position = "first";
    let _ = inq!("a<$i == position>").first(&doc);
}
