use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!(r#"a<$.a.len() == "3">"#).first(&doc);
}
