#[derive(inquiry::Extract)]
#[inq(sample = "fixtures/presidents.json")]
struct List {
    president: serde_json::Value,
    #[inq(all = "presidents/lastNme")]
    names: Vec<String>,
}

fn main() {}
