#![deny(deprecated)]

use inquiry::inq;

fn main() {
    let _ = inq!("pull_request.user.login");
}
