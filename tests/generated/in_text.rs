//! The edits on a text, against the same edits on its `Value`.

use fastrand::Rng;
use inquiry::{inq, strip_comments};
use serde_json::{Value, json};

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

#[test]
fn no_removal_from_a_small_array_lets_a_comment_swallow_what_follows() {
    let gaps = ["", "\n", " \n\n", "// c\n"];
    let add_gap = |texts: Vec<String>, token| {
        Vec::from_iter(texts.iter().flat_map(|text| gaps.map(|gap| [text, gap, token].concat())))
    };
    for before in ["0", ",", "1", ",", "2", "]"].into_iter().fold(vec!["[".into()], add_gap) {
        for kept in [json!([0, 1]), json!([0, 2]), json!([1, 2]), json!([0]), json!([1])] {
            let mut text = before.clone();
            inq!("<!$1.contains($)>").bind(&kept).in_text(&mut text).remove().unwrap();
            assert_eq!(parse(&strip_comments(&text)).ok(), Some(kept), "{before:?} gives {text:?}");
        }
    }
}

/// The mark of the `//` comment that follows an element which ends at `end`, with at most its comma between them.
fn own_comment(text: &str, end: usize) -> Option<&str> {
    let rest = text[end..].trim_start_matches([' ', '\t', ',']).strip_prefix("// ")?;
    rest.split(' ').next()
}

#[test]
fn an_element_that_update_only_moves_keeps_its_bytes_and_its_comment() {
    let (mut rng, mut comments) = (Rng::with_seed(3), 0);
    for _ in 0..6_000 {
        let element = |id: u8| match rng.u8(..3) {
            0 => json!(format!("e{id}")),
            _ => json!([format!("e{id}"), random_value(&mut rng, 1)]),
        };
        let old = Vec::from_iter((0..6).map(element));
        let (doc, mut new) = (json!(old), old.clone());
        let way = rng.u8(..5);
        if way % 2 == 0 {
            rng.shuffle(&mut new);
        }
        match way {
            1 | 2 => new.retain(|_| rng.u8(..3) > 0),
            3 | 4 => (0..3).for_each(|id| new.insert(rng.usize(..=new.len()), json!(id))),
            _ => {}
        }
        let layout = Layout::of(&doc, &mut rng);
        let mut text = layout.text.clone();
        inq!(".").in_text(&mut text).update(|all| *all = json!(new)).unwrap();
        let case = format!("{new:?} on\n{}\ngives\n{text}", layout.text);
        assert_eq!(parse(&strip_comments(&text)).ok(), Some(json!(new)), "{case}");
        assert!(!layout.is_plain || parse(&text).is_ok(), "{case}");
        for (_, range) in old.iter().zip(&layout.children).filter(|it| new.contains(it.0)) {
            let end = text.find(&layout.text[range.clone()]).expect(&case) + range.len();
            let Some(mark) = own_comment(&layout.text, range.end) else { continue };
            assert!(text[end..].lines().next().unwrap().contains(mark), "{mark}: {case}");
            comments += 1;
        }
        let keeps_all = layout.comments.iter().all(|it| text.matches(&it.mark).count() == 1);
        assert!(keeps_all || new.len() < old.len(), "{case}");
    }
    assert!(comments > 1_000, "only {comments} elements had a comment");
}
