use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    let pattern = "a";
    let _ = inq!(pattern).first(&doc);
}
