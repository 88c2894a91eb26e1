use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!(r#"a<"a" * 2 == $.x>"#).first(&doc);
}
