use inquiry::json_query;

fn main() {
    let doc = serde_json::json!({});
    let _ = json_query!(r#"regex(.a, "a", "x")"#).run(&doc);
}
