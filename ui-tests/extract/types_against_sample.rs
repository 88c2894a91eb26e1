#[derive(inquiry::Extract)]
#[inq(sample = "fixtures/presidents.json")]
struct List<'a> {
    presidents: bool,
    #[inq("presidents/0/tookOffice")]
    year: Option<&'a str>,
    #[inq(all = "presidents/lastName")]
    names: Vec<u32>,
    #[inq("presidents/0>{$.lastName.len()}")]
    length: String,
}

fn main() {}
