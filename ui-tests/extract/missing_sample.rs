#[derive(inquiry::Extract)]
#[inq(sample = "fixtures/push.json")]
struct Push {
    forced: bool,
    size: u8,
}

fn main() {}
