use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!(r#"<$.containers.image == "db">"#, schema = "fixtures/api.json#/components/schemas/Pod").first(&doc);
}
