#![deny(deprecated)]

#[derive(inquiry::Extract)]
struct Push {
    #[inq("repository.name")]
    name: String,
    #[allow(deprecated)]
    #[inq("v1.beta")]
    meant: String,
}

fn main() {}
