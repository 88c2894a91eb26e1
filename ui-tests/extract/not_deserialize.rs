struct Owner;

#[derive(inquiry::Extract)]
struct Push {
    owner: Owner,
}

fn main() {}
