use inquiry::{inq, json_query};

fn main() {
    let mut doc = serde_json::json!({});
    let _ = json_query!(".a").one::<u8>(&doc).unwrap();
    let _ = inq!("a").as_str().unwrap_or("");
    let _ = inq!("a").insert(&mut doc, 1);
    let _ = inq!("a").count(&doc);
}
