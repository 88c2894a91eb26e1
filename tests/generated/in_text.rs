//! The edits on a text, against the same edits on its `Value`.

use fastrand::Rng;
use inquiry::{inq, strip_comments};
use serde_json::Value;

use crate::layout::Layout;
use crate::random::{random_text, random_value};
use crate::subject::{Edit, subjects};

fn parse(text: &str) -> serde_json::Result<Value> {
    serde_json::from_str(text.trim_start_matches('\u{feff}'))
}

fn random_edit(rng: &mut Rng) -> Edit {
    let new = random_value(rng, 2);
    match rng.u8(..8) {
        0 => Edit::Set(new),
        1 => Edit::Put(new),
        2 => Edit::Push(new),
        3 => Edit::Rename(["b", "new \"name\""][rng.usize(..2)]),
        4 => Edit::Update(new),
        _ => Edit::Remove,
    }
}

#[test]
fn the_text_means_what_the_value_becomes_and_keeps_its_comments() {
    let (mut rng, mut changed) = (Rng::with_seed(1), 0);
    for subject in subjects() {
        for _ in 0..120 {
            let (doc, edit) = (parse(&random_text(&mut rng, 4)).unwrap(), random_edit(&mut rng));
            let layout = Layout::of(&doc, &mut rng);
            let (mut text, mut expected) = (layout.text.clone(), doc.clone());
            let outcome = subject.edit_text(&mut text, edit.clone());
            let case = format!("{edit:?} at {subject:?} on\n{}\ngives\n{text}", layout.text);
            assert_eq!(
                format!("{outcome:?}"),
                format!("{:?}", subject.edit(&mut expected, edit.clone())),
                "{case}"
            );
            assert_eq!(parse(&strip_comments(&text)).ok(), Some(expected), "{case}");
            assert!(!layout.is_plain || parse(&text).is_ok(), "{case}");
            assert!(outcome.is_ok_and(|count| count > 0) || text == layout.text, "{case}");

            let paths = subject.paths(&doc);
            let is_match = |value: &&Value| {
                paths.iter().any(|it| it.get(&doc).is_some_and(|it| std::ptr::eq(it, *value)))
            };
            for lost in layout.comments.iter().filter(|it| !text.contains(&it.mark)) {
                let may_go = match edit {
                    Edit::Push(_) | Edit::Rename(_) => false,
                    Edit::Remove => lost.inside.iter().chain(&lost.beside).any(is_match),
                    _ => lost.inside.iter().any(is_match),
                };
                assert!(may_go, "{} is lost: {case}", lost.mark);
            }
            changed += usize::from(text != layout.text);
        }
    }
    assert!(changed > 3_000, "only {changed} edits changed anything");
}

#[test]
fn removing_a_new_member_gives_the_same_bytes_back() {
    let (mut rng, mut total) = (Rng::with_seed(2), 0);
    let query = inq!("//<$.a.exists() || $.b.exists()>/new");
    for _ in 0..5_000 {
        let doc = random_value(&mut rng, 3);
        let before = Layout::of(&doc, &mut rng).text;
        let mut text = before.clone();
        let count = query.in_text(&mut text).put(random_value(&mut rng, 2)).unwrap();
        let between = text.clone();
        assert_eq!(inq!("//new").in_text(&mut text).remove().unwrap(), count);
        assert_eq!(text, before, "by way of\n{between}");
        total += count;
    }
    assert!(total > 2_000, "only {total} members were added");
}
