use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let is_short = |text: &str| text.len() < 3;
    let _ = inq!("a<is_short($.name)>").first(&doc);
}
