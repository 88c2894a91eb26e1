use inquiry::json_query;

fn main() {
    let doc = serde_json::json!({});
    let _ = json_query!("size()").run(&doc.to_string());
}
