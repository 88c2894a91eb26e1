//! Six fields of one reply by `Extract`, beside nested derived structs.

use inquiry::{Extract, inq};
use serde::Deserialize;

use crate::data::{self, Files};
use crate::harness::{Race, Sink};

/// The line of the events that is measured, from 1.
const PUSH: usize = 237;

#[derive(Extract)]
struct Flat<'a> {
    forced: bool,
    #[inq("repository/owner/login")]
    owner: &'a str,
    #[inq("sender/login")]
    sender: &'a str,
    #[inq("head_commit/id")]
    head: Option<&'a str>,
    #[inq("installation/id", default)]
    installation: u64,
    #[inq(all = "commits/author/name")]
    authors: Vec<&'a str>,
}

#[derive(Deserialize)]
struct Nested<'a> {
    forced: bool,
    #[serde(borrow)]
    repository: Repository<'a>,
    sender: Account<'a>,
    head_commit: Option<Identified<&'a str>>,
    installation: Option<Identified<u64>>,
    commits: Vec<Commit<'a>>,
}

#[derive(Deserialize)]
struct Repository<'a> {
    #[serde(borrow)]
    owner: Account<'a>,
}

#[derive(Deserialize)]
struct Account<'a> {
    login: &'a str,
}

#[derive(Deserialize)]
struct Identified<Id> {
    id: Id,
}

#[derive(Deserialize)]
struct Commit<'a> {
    #[serde(borrow)]
    author: Author<'a>,
}

#[derive(Deserialize)]
struct Author<'a> {
    name: &'a str,
}

#[derive(Deserialize)]
struct Head<'a> {
    r#ref: &'a str,
}

impl Flat<'_> {
    fn report(self, sink: &mut Sink) {
        sink.see(&(self.forced, self.owner, self.sender, self.head, self.installation));
        self.authors.iter().for_each(|author| sink.see(author));
    }
}

impl Nested<'_> {
    fn report(self, sink: &mut Sink) {
        let (head, installation) =
            (self.head_commit.map(|it| it.id), self.installation.map_or(0, |it| it.id));
        sink.see(&(
            self.forced,
            self.repository.owner.login,
            self.sender.login,
            head,
            installation,
        ));
        self.commits.iter().for_each(|commit| sink.see(&commit.author.name));
    }
}

pub fn run(files: &Files) -> Result<(), String> {
    let Some(log) = data::read_text(files.events.as_deref(), "--events")? else { return Ok(()) };
    let push = log.lines().nth(PUSH - 1).map(str::as_bytes).filter(|line| Flat::scan(line).is_ok());
    let push = push.ok_or(format!("--events: line {PUSH} is not a push"))?;
    let fits = "the line is a push";
    Race::new("six fields")
        .with("nested structs", |sink| {
            serde_json::from_slice::<Nested<'_>>(push).expect(fits).report(sink)
        })
        .with("scan", |sink| Flat::scan(push).expect(fits).report(sink))
        .target(0.6)
        .with("from_slice", |sink| {
            serde_json::from_slice::<Flat<'_>>(push).expect(fits).report(sink)
        })
        .target(1.5)
        .run()?;
    Race::new("first member")
        .with("serde struct", |sink| {
            sink.see(&serde_json::from_slice::<Head<'_>>(push).expect(fits).r#ref)
        })
        .with("scan_first", |sink| sink.see(&inq!("ref").scan_first::<&str>(push).expect(fits)))
        .target(0.05)
        .run()
}
