//! Work that must be linear: ten times the input may take fifteen times as long.

use std::hint::black_box;
use std::time::{Duration, Instant};

use inquiry::{Document, Scalar, inq, json_query};
use serde_json::{Value, json};

use crate::data;
use crate::harness::{Race, Sink};

const SIZES: [(&str, usize); 4] = [
    ("200 records", 200),
    ("2,000 records", 2_000),
    ("20,000 records", 20_000),
    ("200,000 records", 200_000),
];

pub fn run() -> Result<(), String> {
    // Until it has freed a large block, glibc returns the larger run's memory to the system after
    // each run but keeps the smaller one's, and the ratio would measure page faults.
    drop(black_box(vec![0_u8; 30 << 20]));

    let numbers = |count| Value::from_iter(0..count);
    scale("remove every second element", numbers, |doc| {
        let mut doc = doc.clone();
        timed(|| inq!("<$i % 2 == 0>").remove(&mut doc).len())
    })?;
    scale("self-join", data::people, |doc| {
        timed(|| inq!("people[..<$.name == $$.name && $i != $$i>]").find(doc).count())
    })?;
    let rows = |count| (0..count).map(|at| json!({"key": at / 2})).collect::<Value>();
    scale("uniq", rows, |doc| timed(|| size(json_query!("uniq() | size()").run(doc))))?;
    scale("groupBy", rows, |doc| {
        timed(|| size(json_query!("groupBy(.key) | keys() | size()").run(doc)))
    })?;
    edits_on_one_line()?;
    repeated_searches()?;
    long_elements()
}

fn edits_on_one_line() -> Result<(), String> {
    fn edit(text: &str, edit: fn(&mut String) -> inquiry::Result<usize>) -> Outcome {
        let mut text = text.to_owned();
        timed(|| edit(&mut text).unwrap_or(0))
    }
    // The root spans two lines, so that a first child needs the indentation of the long one.
    let rows = |count| format!("[{}\n]", vec![r#"{"a": 1, "b": []}"#; count].join(", "));
    scale("in_text, set", rows, |it| edit(it, |text| inq!("a").in_text(text).set(json!([2]))))?;
    scale("in_text, push", rows, |it| edit(it, |text| inq!("b").in_text(text).push(2)))?;
    scale("in_text, remove", rows, |it| {
        edit(it, |text| inq!("<$i % 2 == 0>").in_text(text).remove())
    })?;
    scale("in_text, update", rows, |it| {
        edit(it, |text| inq!("0..").in_text(text).update(|row| *row = json!({"a": 2, "c": 3})))
    })?;
    // Each number is there ten times.
    let numbers =
        |count: usize| Value::from_iter((0..count).map(|at| at * 7_919 % (count / 10))).to_string();
    scale("in_text, sort", numbers, |text| {
        let (mut text, mut len) = (text.clone(), 0);
        let sort = |all: &mut Value| {
            let Value::Array(all) = all else { return };
            all.sort_by_key(Value::as_u64);
            len = all.len();
        };
        let (_, time) = timed(|| inq!(".").in_text(&mut text).update(sort).unwrap_or(0));
        (len, time)
    })
}

/// One element of 10 MB and one of 100 MB, each pushed in chunks of 4 KB.
fn long_elements() -> Result<(), String> {
    let shapes = [
        ("an element of many values", ["[", r#"{"a": [1, "b"]}, "#, "0]"]),
        ("an element of one string", ["\"", r#"some \"text\" "#, "\""]),
    ];
    for (name, [head, piece, tail]) in shapes {
        let contender = |bytes: usize| {
            let text =
                format!(r#"{{"x": {head}{}{tail}, "id": 7}}"#, piece.repeat(bytes / piece.len()));
            move |sink: &mut Sink| {
                let mut feed = inq!("<$.x.len() != 0>/id").feed::<u8>();
                for chunk in text.as_bytes().chunks(4096) {
                    feed.push(chunk).flatten().for_each(|id| sink.see(&id));
                }
            }
        };
        let race = Race::new(name).with("10 MB", contender(10_000_000));
        race.with("100 MB", contender(100_000_000)).target(15.0).run()?;
    }
    Ok(())
}

/// Work that would be quadratic if it were done anew for each record.
fn repeated_searches() -> Result<(), String> {
    let ids = |count| json!({"ok": true, "ids": (0..count).collect::<Value>()}).to_string();
    scale("errors in one element of a stream", ids, |text| {
        timed(|| {
            inq!("<$.ok>/ids/0..").stream::<String>(text.as_bytes()).filter(Result::is_err).count()
        })
    })?;
    scale("join with ten candidates", shop, |doc| {
        timed(|| inq!("orders![../..//user<$.id == $$.uid>]").find(doc).count())
    })?;
    scale("the same sub-query for all", shop, |doc| {
        timed(|| inq!("orders![..<$.bad>]").find(doc).count())
    })?;
    scale("contains, in the document", shop, |doc| {
        timed(|| inq!("orders<$root.ids.contains($.uid)>").find(doc).count())
    })?;
    let with_ids = |count| (shop(count), Vec::from_iter((0..count).map(|n| n * 2)));
    scale("contains, in an argument", with_ids, |(doc, ids)| {
        timed(|| inq!("orders<$1.contains($.uid)>").bind(ids).find(doc).count())
    })?;
    scale("in an argument", with_ids, |(doc, ids)| {
        timed(|| size(json_query!(".orders | filter(.uid in $1) | size()").bind(ids).run(doc)))
    })?;
    let table = |count| Table((0..count).map(|n| (format!("{n:06}"), Table(Vec::new()))).collect());
    scale("members of a user's document", table, |doc| {
        timed(|| size(json_query!("keys() | size()").run(doc)))
    })
}

fn shop(count: usize) -> Value {
    json!({
        "ids": (0..count).map(|n| n * 2).collect::<Value>(),
        "orders": (0..count).map(|uid| json!({"uid": uid})).collect::<Value>(),
        "staff": (0..10).map(|id| json!({"user": {"id": id}})).collect::<Value>(),
    })
}

/// A document that finds a member by searching for it, which is the default.
struct Table(Vec<(String, Table)>);

impl Document for Table {
    type Members<'a> = Box<dyn ExactSizeIterator<Item = (&'a str, &'a Table)> + 'a>;

    fn elements(&self) -> Option<&[Table]> {
        None
    }

    fn members(&self) -> Option<Self::Members<'_>> {
        Some(Box::new(self.0.iter().map(|(name, table)| (name.as_str(), table))))
    }

    fn scalar(&self) -> Option<Scalar<'_>> {
        None
    }
}

fn size(result: inquiry::Result<Value>) -> usize {
    result.ok().and_then(|size| size.as_u64()).map_or(0, |size| size as usize)
}

/// How many results some work had, and how long it took.
type Outcome = (usize, Duration);

fn timed(work: impl FnOnce() -> usize) -> Outcome {
    let start = Instant::now();
    (black_box(work()), start.elapsed())
}

fn scale<Input>(
    name: &'static str,
    make: fn(usize) -> Input,
    work: fn(&Input) -> Outcome,
) -> Result<(), String> {
    let contender = |count| {
        let doc = make(count);
        if work(&doc).0 < count / 10 {
            return Err(format!("{name}: too few results for {count} records"));
        }
        Ok(move |times| (0..times).map(|_| work(black_box(&doc)).1).sum())
    };
    for &[(small_name, small), (large_name, large)] in
        SIZES.windows(2).filter_map(|pair| pair.first_chunk())
    {
        let race = Race::new(name).with_timed(small_name, contender(small)?);
        race.with_timed(large_name, contender(large)?).target(15.0).time();
    }
    Ok(())
}
