#![deny(deprecated)]

use inquiry::json_path;

fn main() {
    let _ = json_path!("$.orders[?@.items.length > 2]");
}
