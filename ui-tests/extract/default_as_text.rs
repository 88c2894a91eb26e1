#![deny(deprecated)]

#[derive(inquiry::Extract)]
struct Server {
    #[inq(default = "seven")]
    port: u16,
    #[inq(default = "default_host")]
    host: String,
    #[inq(default = "::1")]
    address: String,
}

fn main() {}
