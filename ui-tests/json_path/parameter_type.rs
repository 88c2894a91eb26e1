use inquiry::json_path;

fn main() {
    let _ = json_path!("$.rows[:$1]").bind("ten");
}
