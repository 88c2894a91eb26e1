use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let _ = inq!("a<$1.contains($.x as &str)>").bind(["x"]).first(&doc);
}
