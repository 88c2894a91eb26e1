use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$.x == $1 && $.y.starts_with($2)>").bind(1, 2.5).first(&doc);
}
