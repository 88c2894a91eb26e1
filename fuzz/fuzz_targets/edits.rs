//! The edits on a text, against the same edits on its `Value`.
#![no_main]

use inquiry::{ErrorKind, Pattern, Query, inq, json_match, json_path, strip_comments};
use serde_json::{Value, json};

fn parse(text: &str) -> Option<Value> {
    inq!(".").scan_one(&*strip_comments(text)).ok()
}

fn reshape(found: &mut Value) {
    match found {
        Value::Array(elements) => elements.truncate(1),
        Value::Object(map) => drop((map.remove("a"), map.insert("c".into(), json!([1])))),
        _ => *found = json!({"a": 1}),
    }
}

fn reorder(found: &mut Value) {
    let Value::Array(elements) = found else { return };
    elements.reverse();
    match elements.len() % 3 {
        0 => elements.insert(elements.len() / 2, json!({"x": [1]})),
        1 => elements.retain(|element| !element.is_string()),
        _ => elements[0] = json!([elements[0].take()]),
    }
}

fn check(query: Query<impl Pattern + Copy>, before: &str, doc: Option<&Value>) {
    for edit in 0..8 {
        let (mut text, mut value, new) =
            (before.to_owned(), doc.cloned().unwrap_or_default(), json!({"x": [1]}));
        let in_text = query.in_text(&mut text);
        let (outcome, expected) = match edit {
            0 => (in_text.set(new.clone()), Ok(query.set(&mut value, new))),
            1 => (in_text.put(new.clone()), query.put(&mut value, new)),
            2 => (in_text.push(new.clone()), query.push(&mut value, new)),
            3 => (in_text.rename("b"), query.rename(&mut value, "b")),
            4 => (in_text.remove(), Ok(query.remove(&mut value).len())),
            5 => (in_text.sorted().indented().put(new.clone()), query.put(&mut value, new)),
            6 => (in_text.update(reorder), Ok(query.update(&mut value, reorder))),
            _ => (in_text.update(reshape), Ok(query.update(&mut value, reshape))),
        };
        match outcome {
            Ok(count) if doc.is_some() => {
                assert_eq!((Some(count), parse(&text)), (expected.ok(), Some(value)))
            }
            Ok(_) => {}
            Err(error) => {
                assert_eq!(text, before);
                // A `Value` has no repeated name and no two numbers that only round alike.
                let says = |words| error.to_string().contains(words);
                let is_of_text = error.kind() == ErrorKind::TooDeep
                    || says("twice")
                    || says("equal as a `Value`");
                assert!(doc.is_none() || expected.is_err() || is_of_text, "{error}");
            }
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    // `scan` would take a text with a zero byte for UTF-16.
    let doc = parse(text).filter(|_| !text.contains('\0'));
    check(inq!("a/b"), text, doc.as_ref());
    check(inq!("."), text, doc.as_ref());
    check(inq!("//a"), text, doc.as_ref());
    check(inq!("*<$ != 1>"), text, doc.as_ref());
    check(json_path!("$..[1:]"), text, doc.as_ref());
    check(json_match!("[a,b].c"), text, doc.as_ref());
});
