use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!(
        "presidents
            <$.lastName == \"Polk\"\tand $.tookOffice > 1800>
            /firstName"
    )
    .first(&doc);
}
