#[derive(inquiry::Extract)]
struct Pair(#[inq("a")] u8, u8);

fn main() {}
