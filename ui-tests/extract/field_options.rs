#[derive(inquiry::Extract)]
struct Push {
    #[inq("a", defualt)]
    misspelt: u8,
    #[inq(borrow)]
    unknown: u8,
    #[inq(rename = "fullName")]
    full_name: String,
    #[inq("a", skip)]
    skipped: u8,
    #[inq(default, default)]
    twice: u8,
    #[inq("a", all)]
    bare_all: Vec<u8>,
    #[inq(all = "a", default)]
    both: Vec<u8>,
    #[inq("a", "b")]
    two_patterns: u8,
    #[inq("a", sample = "push.json")]
    misplaced: u8,
    #[inq = "a"]
    assigned: u8,
    #[inq(all = PATTERN)]
    not_a_literal: Vec<u8>,
    #[inq(all = "a")]
    optional: Option<Vec<u8>>,
}

fn main() {}
