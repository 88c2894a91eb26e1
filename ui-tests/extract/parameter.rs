#[derive(inquiry::Extract)]
struct Push {
    #[inq("commits<$.id == $1>/message")]
    message: String,
}

fn main() {}
