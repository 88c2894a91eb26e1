use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!(r#"a<$i == "x">"#).first(&doc);
}
