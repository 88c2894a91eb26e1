use inquiry::inq;

fn main() {
    let doc = serde_norway::Value::Null;
    let _ = inq!("a").get::<u8>(&doc);
}
