#![deny(deprecated)]

use inquiry::inq;

fn main() {
    let _ = inq!("rows<$[0] != 'a'>");
}
