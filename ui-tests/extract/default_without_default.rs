#[derive(serde::Deserialize)]
struct Owner;

#[derive(inquiry::Extract)]
struct Push {
    #[inq(default)]
    owner: Owner,
}

fn main() {}
