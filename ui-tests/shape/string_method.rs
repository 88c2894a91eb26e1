#![deny(deprecated)]

use inquiry::inq;

fn main() {
    let _ = inq!("presidents<$.tookOffice.starts_with('18')>", sample = "fixtures/presidents.json");
}
