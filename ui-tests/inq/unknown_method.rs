use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!(r#"a<$.a.startsWith("x")>"#).first(&doc);
}
