//! Every method that reads text, against the same pattern on the parsed `Value`.

use fastrand::Rng;
use inquiry::Result;
use serde_json::Value;

use crate::random::{damage, random_text};
use crate::subject::{Framing, Picky, Subject, subjects};

/// Calls `check` for each pattern on so many texts.
fn for_each(seed: u64, texts: usize, mut check: impl FnMut(&dyn Subject, &str, &mut Rng)) {
    let mut rng = Rng::with_seed(seed);
    for subject in subjects() {
        (0..texts).for_each(|_| check(&*subject, &random_text(&mut rng, 4), &mut rng));
    }
}

fn parse(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// The matches as text, where the error for `true` is that.
fn values(items: Vec<Result<Picky>>) -> Vec<String> {
    items.into_iter().map(|item| item.map_or("true".to_owned(), |it| it.0)).collect()
}

fn expected(subject: &dyn Subject, doc: &Value) -> Vec<String> {
    subject.find(doc).iter().map(Value::to_string).collect()
}

fn in_chunks<'t>(mut text: &'t [u8], rng: &mut Rng) -> Vec<&'t [u8]> {
    let next = || text.split_off(..rng.usize(1..12).min(text.len())).filter(|it| !it.is_empty());
    std::iter::from_fn(next).collect()
}

#[test]
fn scan_and_lines_give_what_the_value_gives() {
    let mut fruitful = std::collections::HashSet::new();
    for_each(1, 100, |subject, text, _| {
        let (doc, case) = (parse(text), format!("{subject:?} on {text}"));
        let all = subject.all(&doc);
        assert_eq!(format!("{:?}", subject.scan(text.as_bytes())), format!("{all:?}"), "{case}");
        let lines = subject.feed(Framing::Lines, usize::MAX, &[text.as_bytes()]);
        let first_error = lines.iter().find_map(|item| item.as_ref().err()?.path());
        assert_eq!(first_error, all.as_ref().err().and_then(|it| it.path()), "{case}");
        fruitful.extend((!lines.is_empty()).then(|| format!("{subject:?}")));
        assert_eq!(values(lines), expected(subject, &doc), "{case}");
    });
    assert!(fruitful.len() > 170, "only {} patterns found anything", fruitful.len());
}

/// On the way to an element a stream counts a repeated name twice, so these texts have none.
#[test]
fn a_stream_gives_the_same_matches_in_its_own_order() {
    fn backwards(value: &Value) -> String {
        match value {
            Value::Array(all) => {
                format!("[{}]", Vec::from_iter(all.iter().map(backwards)).join(","))
            }
            Value::Object(all) => {
                let members =
                    all.iter().rev().map(|(name, it)| format!("{name:?}:{}", backwards(it)));
                format!("{{{}}}", Vec::from_iter(members).join(","))
            }
            scalar => scalar.to_string(),
        }
    }
    for_each(2, 100, |subject, text, _| {
        let text = backwards(&parse(text));
        let mut found = values(subject.feed(Framing::Texts, usize::MAX, &[text.as_bytes()]));
        let mut expected = expected(subject, &parse(&text));
        found.sort();
        expected.sort();
        assert_eq!(found, expected, "{subject:?} on {text}");
    });
}

#[test]
fn where_the_chunks_are_cut_makes_no_difference() {
    for_each(3, 40, |subject, text, rng| {
        let mut texts = format!("{text}\n{}", random_text(rng, 2)).into_bytes();
        (0..rng.u8(..2)).for_each(|_| damage(rng, &mut texts));
        let limit = if rng.bool() { usize::MAX } else { rng.usize(..100) };
        for framing in [Framing::Texts, Framing::Lines, Framing::LossyLines] {
            let whole = format!("{:?}", subject.feed(framing, limit, &[&texts]));
            let cut = format!("{:?}", subject.feed(framing, limit, &in_chunks(&texts, rng)));
            assert_eq!(cut, whole, "{subject:?} within {limit} on {}", texts.escape_ascii());
        }
    });
}

#[test]
fn scan_first_gives_the_first_of_a_stream() {
    for_each(4, 40, |subject, text, rng| {
        // It decodes the start of a text in steps, so one of those should end inside this.
        let text = " ".repeat(rng.usize(100..256)) + text;
        let stream = subject.feed(Framing::Texts, usize::MAX, &[text.as_bytes()]);
        let first = Vec::from_iter(subject.scan_first(text.as_bytes()).transpose());
        assert_eq!(values(first).first(), values(stream).first(), "{subject:?} on {text}");
    });
}

/// `lines` reads every line, so it shows what lossy lines give without their search.
#[test]
fn the_search_loses_no_line_however_it_is_escaped() {
    /// Spells some letters in the strings and the names with `\u`.
    fn escaped(text: &str, rng: &mut Rng) -> String {
        let (mut in_string, mut plain_from) = (false, 0);
        let respell = |(at, character): (usize, char)| {
            match character {
                _ if at < plain_from => {}
                '"' => in_string = !in_string,
                '\\' => plain_from = at + if text[at + 1..].starts_with('u') { 6 } else { 2 },
                'a'..='z' if in_string && rng.u8(..30) == 0 => {
                    return format!("\\u{:04X}", character as u32);
                }
                _ => {}
            }
            character.to_string()
        };
        text.char_indices().map(respell).collect()
    }
    for_each(5, 100, |subject, text, rng| {
        let line = escaped(&text.replace(r"\u0061", "a"), rng);
        let [lossy, strict] = [Framing::LossyLines, Framing::Lines]
            .map(|framing| format!("{:?}", subject.feed(framing, usize::MAX, &[line.as_bytes()])));
        assert_eq!(lossy, strict, "{subject:?} on {line}");
        if line.starts_with('{') {
            let read = |line: &str| {
                values(subject.feed(Framing::LossyLines, usize::MAX, &[line.as_bytes()]))
            };
            let mixed = format!("[main] req{{id}}: {line} and {line} []");
            assert_eq!(read(&mixed), [read(&line), read(&line)].concat(), "{subject:?} on {mixed}");
        }
    });
}
