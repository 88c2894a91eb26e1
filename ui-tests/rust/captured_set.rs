use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let names = std::collections::HashSet::from(["a"]);
    let _ = inq!("a<names.contains($.name)>").first(&doc);
}
