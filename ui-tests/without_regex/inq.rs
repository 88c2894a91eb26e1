use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!(r#"a<$.matches("b")>"#).first(&doc);
}
