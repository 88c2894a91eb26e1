use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$self.len() > 1 && $.x>").first(&doc);
}
