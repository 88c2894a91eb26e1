use inquiry::inq;

fn main() {
    let doc = serde_json::json!({});
    for found in inq!("a<$.x == $1>").find(&doc) {
        println!("{found}");
    }
}
