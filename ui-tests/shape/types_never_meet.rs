use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!(r#"presidents<$.tookOffice == "1861">"#, sample = "fixtures/presidents.json").first(&doc);
}
