//! `locate`, `Path` and `KeyIndex`.

use fastrand::Rng;
use inquiry::{ErrorKind, KeyIndex, Path, Segment, inq};
use serde_json::json;

fn path(text: &str) -> Path {
    text.parse().unwrap()
}

#[test]
fn locate_gives_positions_not_keys() {
    let doc = json!({"a": [[{"_key": "k", "b": 1}]]});
    let located: Vec<_> = inq!("a/-1/b").locate(&doc).collect();
    assert_eq!(located, [(path("a[0][0].b"), &json!(1))]);
    assert!(inq!("a/..").locate(&doc).next().unwrap().0.is_root());
}

/// Users store these, so each line must read the same in every release.
#[test]
fn the_stored_forms() {
    let forms = [
        ("", json!([])),
        (r#"users[0][_key=="a"].name"#, json!(["users", 0, {"_key": "a"}, "name"])),
        ("[7].$ref._x1", json!([7, "$ref", "_x1"])),
        ("''.'a b'.'0'.'a.b'.'/~'.'é'", json!(["", "a b", "0", "a.b", "/~", "é"])),
        ("'true'.'null'.'$'.'$1'.'@'.'*'", json!(["true", "null", "$", "$1", "@", "*"])),
        (r#"'it\'s "x"\\\n\u0001'"#, json!(["it's \"x\"\\\n\u{1}"])),
        (r#"[_key=="\"'\\"]"#, json!([{"_key": "\"'\\"}])),
    ];
    for (text, stored) in forms {
        assert_eq!(json!(path(text)), stored);
        assert_eq!(serde_json::from_value::<Path>(stored).unwrap().to_string(), text);
    }
}

#[test]
fn any_name_survives_both_forms() {
    let mut rng = Rng::with_seed(1);
    let alphabet: Vec<_> = "a0$_.'\"\\/~[]= \n\0é😀u".chars().collect();
    for _ in 0..2_000 {
        let segments = (0..rng.usize(..4)).map(|_| {
            let text = (0..rng.usize(..4)).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
            match rng.u8(..4) {
                0 => Segment::Index(rng.usize(..)),
                1 => Segment::Key(text),
                _ => Segment::Member(text),
            }
        });
        let original: Path = segments.collect();
        assert_eq!(path(&original.to_string()), original);
        assert_eq!(serde_json::from_str::<Path>(&json!(original).to_string()).unwrap(), original);
    }
}

#[test]
fn other_spellings_parse() {
    for text in [" a [ 0 ] . b ", "$.a[0]['b']", "@.a.[0].'b'", ".a[0].b"] {
        assert_eq!(path(text).to_string(), "a[0].b");
    }
    assert!(path("@").is_root());
}

#[test]
fn what_is_not_a_path_is_refused() {
    for text in [
        "a[",
        "a[-1]",
        "a[*]",
        "a..b",
        "a b",
        "a.",
        "'a",
        "a[x==1]",
        "0",
        "'\\q'",
        "a[99999999999999999999999]",
        "@a",
    ] {
        assert_eq!(text.parse::<Path>().unwrap_err().kind(), ErrorKind::InvalidPath, "{text}");
    }
    assert_eq!(
        "a b".parse::<Path>().unwrap_err().to_string(),
        "`a b` is not a path: expected `.` or `[` at character 3"
    );
    for stored in [
        json!([-1]),
        json!([1.5]),
        json!([null]),
        json!([{"_key": 1}]),
        json!([{"_key": "a", "b": "c"}]),
    ] {
        assert!(serde_json::from_value::<Path>(stored).is_err());
    }
}

#[test]
fn pointers() {
    assert_eq!(path("'a/b'.'~1'[2].''").to_pointer().unwrap(), "/a~1b/~01/2/");
    assert_eq!(Path::root().to_pointer().unwrap(), "");
    assert_eq!(path(r#"a[_key=="k"]"#).to_pointer(), None);
}

#[test]
fn order_is_by_segment() {
    let sorted = ["", "a", "a[2]", "a[10]", "b"].map(path);
    assert!(sorted.is_sorted());
}

#[test]
fn slices_are_clamped() {
    let abc = path("a.b.c");
    assert_eq!(abc.slice(-9..9), abc);
    assert_eq!(abc.slice(..=-1), abc);
    assert_eq!(abc.slice(1..=1), path("b"));
    assert_eq!(abc.slice(-2..-1), path("b"));
    assert!(abc.slice(5..).is_root());
    assert_eq!((abc.parent(), Path::root().parent()), (Some(path("a.b")), None));
}

#[test]
fn get_and_set() {
    let mut doc = json!({"list": [{"_key": "x", "n": 1}], "text": "t"});
    let n = path(r#"list[_key=="x"].n"#);
    *n.get_mut(&mut doc).unwrap() = json!(2);
    assert_eq!(n.set(&mut doc, 3).unwrap(), Some(json!(2)));
    assert_eq!(n.get(&doc).unwrap(), 3);
    assert_eq!(path("list.n").get(&doc), None);

    let before = doc.clone();
    for blocked in ["text.a", "list[1]", r#"list[_key=="y"].n"#, "new.list[0]", "list.a", "text[0]"]
    {
        assert_eq!(
            path(blocked).set(&mut doc, 0).unwrap_err().kind(),
            ErrorKind::Unwritable,
            "{blocked}"
        );
        assert_eq!(doc, before);
    }
}

#[test]
fn a_key_index_agrees_with_paths() {
    let list = json!([1, {"_key": 2}, {"_key": "a", "n": 1}, {"_key": "a", "n": 2}]);
    let index = KeyIndex::new(list.as_array().unwrap());
    assert_eq!((index.position("a"), index.position("2")), (Some(2), None));
    assert_eq!(index.get("a"), path(r#"[_key=="a"]"#).get(&list));
}

#[test]
fn the_normalized_form_escapes_as_the_rfc_says_and_reads_back() {
    let path =
        Path::from(vec!["a'\"\\/\u{8}\u{c}\n\r\t\u{b}\u{1f}\u{7f}é".into(), 10.into(), "".into()]);
    let normalized = path.to_normalized().unwrap();
    assert_eq!(normalized, "$['a\\'\"\\\\/\\b\\f\\n\\r\\t\\u000b\\u001f\u{7f}é'][10]['']");
    assert_eq!(normalized.parse::<Path>().unwrap(), path);
    assert_eq!(Path::root().to_normalized().unwrap(), "$");
    assert_eq!(r#"a[_key=="k"]"#.parse::<Path>().unwrap().to_normalized(), None);
}
