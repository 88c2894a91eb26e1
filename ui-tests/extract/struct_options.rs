#[derive(inquiry::Extract)]
#[inq("repository")]
#[inq(default)]
#[inq(shema = "push.json")]
#[inq(crate = inquiry, crate = inquiry)]
#[inq(sample = "fixtures/presidents.json", schema = "fixtures/api.json")]
struct Push {
    presidents: serde_json::Value,
}

fn main() {}
