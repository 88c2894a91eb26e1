use inquiry::inq;

fn main() {
    let _ = inq!("a").find(&serde_json::Map::new());
}
