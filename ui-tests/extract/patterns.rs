#[derive(inquiry::Extract)]
struct Push {
    #[inq("commits<$.id = 1>")]
    first: u8,
    #[inq(all = "commits[0]")]
    second: Vec<u8>,
}

// The functions still exist, so that using them adds no error.
fn main() {
    let _ = (Push::scan("{}"), serde_json::from_str::<Push>("{}"));
}
