#![deny(deprecated)]

use inquiry::inq;

fn main() {
    let _ = inq!("phase", schema = "fixtures/api.json#/components/schemas");
}
