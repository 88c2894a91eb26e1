use inquiry::json_path;

fn main() {
    let _ = json_path!("$.headers.content-type");
}
