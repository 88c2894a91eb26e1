#[derive(inquiry::Extract)]
#[inq(crate = queries)]
struct Push {
    forced: bool,
}

fn main() {}
