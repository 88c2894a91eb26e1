#[derive(inquiry::Extract)]
enum Event {
    Push,
}

fn main() {}
