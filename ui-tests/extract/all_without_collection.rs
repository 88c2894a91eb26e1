#[derive(inquiry::Extract)]
struct Push {
    #[inq(all = "commits/id")]
    id: u64,
}

fn main() {}
