#![deny(deprecated)]

use inquiry::json_query;

fn main() {
    let _ = json_query!("filter(1 <= .a < 3)");
}
