#[derive(inquiry::Extract)]
struct Push {
    #[inq(all = "commits<$.size > LIMIT>/id")]
    large: Vec<u8>,
}

fn main() {}
