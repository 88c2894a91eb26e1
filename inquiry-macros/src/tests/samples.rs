//! Patterns against a sample.

use fastrand::Rng;
use serde_json::{Value, json};

use super::{Fixture, expansion};
use crate::expand::Language;

const SHOP: &str = r#"{"items": [
    {"id": 1, "tags": [], "maker": null, "extra": {}, "none": null, "sizes": [[1]]},
    {"id": "x", "tags": ["a"], "maker": {"name": "m"}, "price": 2, "empty": []}
]}"#;

#[test]
fn the_elements_of_an_array_are_merged() {
    Fixture::new("sample", SHOP).accepts(&[
        "items/price",
        "items<$.id == 1 || $.id == 'x' || $.price == null>/maker/name",
        "items/0/m*/../../-1/sizes/0/0",
        "//name",
        "items[tags<$ == $$.maker.name>]>{$root.items[$i].tags[0]}",
        "items/$1/name",
    ]);
}

#[test]
fn what_a_sample_does_not_show_is_allowed() {
    Fixture::new("sample", SHOP).accepts(&[
        "items/empty/a/0",
        "items/none<$.a == 1>/b",
        "items/extra/a",
    ]);
}

#[test]
fn every_sort_of_step_and_access_is_checked() {
    Fixture::new("sample", SHOP).refuses(&[
        ("items/maker/nmae", "did you mean `name`?"),
        ("items/x*", "no member `x*`"),
        ("items/maker//nope", "no member `nope`"),
        ("items/maker/../../../price", "no member `price`"),
        ("items/price/1..", "never an array"),
        ("items/price/$1", "no members or elements"),
        ("items![maker/id]", "no member `id`"),
        ("items[tags<$$.prize>]", "did you mean `price`?"),
        ("items<$.maker['x'].exists()>", "no member `x`"),
        ("items<$.price[0]>", "never an array"),
        ("items<f($root.item)>", "did you mean `items`?"),
        ("items>{$.cost}", "no member `cost`"),
        ("items<$.price > $.maker.name>", "a number with a string"),
        ("items<$.tags.contains(1)>", "a string with a number"),
    ]);
}

#[test]
fn json_path_is_checked_without_spreading() {
    let fixture = Fixture::new("sample", SHOP);
    let error =
        |query| expansion(Language::JsonPath, query, &fixture.option).err().unwrap_or_default();
    assert_eq!(error("$.items[?count($..sizes[::-1]) > @.price && @.tags[0] == 'a'][$1]"), "");
    assert!(error("$.items.price").contains("it is an array"));
    assert!(error("$.items[?value($.items[*].prize) == 1]").contains("did you mean `price`?"));
    assert!(error("$.items[*].price[::2]").contains("never an array"));
}

#[test]
fn a_parameter_takes_the_one_type_of_what_it_is_compared_with() {
    let fixture = Fixture::new("sample", SHOP);
    let bound = |pattern| {
        let code = fixture.check(pattern).unwrap().to_string();
        ["Number", "String"].into_iter().find(|kind| code.contains(&format!("{kind}Parameter")))
    };
    assert_eq!(bound("items<$.price > $1>"), Some("Number"));
    assert_eq!(bound("items<$.tags.contains($1)>"), Some("String"));
    assert_eq!(bound("items<$.id == $1>"), None);
    assert_eq!(bound("items<$.none == $1>"), None);
    assert_eq!(bound("items<$.price == $1 || $.maker.name == $1>"), None);
}

#[test]
fn files_as_people_save_them() {
    let text = "\u{feff}{\"a\": 1}\r\n\r\n{\"é\": 2}";
    for bytes in
        [text.as_bytes().to_vec(), text.encode_utf16().flat_map(u16::to_le_bytes).collect()]
    {
        let fixture = Fixture::new("sample", bytes);
        fixture.accepts(&["a", "é"]);
        fixture.refuses(&[("c", "no member `c`")]);
    }
    Fixture::new("sample", b"{\n\"caf\xE9\": 1}").refuses(&[("a", "line 2 is not UTF-8")]);
    Fixture::new("sample", "{\n// why\n\"a\": [1,],}").accepts(&["a/0"]);
    Fixture::new("schema", "{/* \n */\n'a'}").refuses(&[("a", "line 3 column 1")]);
    Fixture::new("sample", "").refuses(&[("a", "is empty")]);
}

#[test]
fn a_process_that_lives_on_sees_a_changed_file() {
    let fixture = Fixture::new("sample", r#"{"a": 1}"#);
    fixture.accepts(&["a"]);
    std::fs::write(&fixture.path, r#"{"b": 1}"#).unwrap();
    fixture.accepts(&["b"]);
    fixture.refuses(&[("a", "no member `a`")]);
}

fn document(rng: &mut Rng, depth: usize) -> Value {
    match rng.usize(if depth == 0 { 0..4 } else { 1..12 }) {
        0 => Value::Null,
        1 => json!(rng.bool()),
        2 => json!(rng.u8(..3)),
        3 => json!("text"),
        4..7 => (0..rng.usize(..4)).map(|_| document(rng, depth - 1)).collect(),
        _ => (0..rng.usize(..4))
            .map(|_| (rng.char('a'..='d').to_string(), document(rng, depth - 1)))
            .collect(),
    }
}

/// The same walk through a document, as an Inquiry pattern and as a JSONMatch expression.
fn drawn_from(rng: &mut Rng, mut value: &Value) -> [String; 2] {
    let (mut inquiry, mut json_match) = (String::from("."), String::from("@"));
    loop {
        let (steps, child) = match value {
            Value::Array(all) if !all.is_empty() => {
                let at = rng.usize(..all.len());
                let spreads = all[at].as_object().is_some_and(|map| !map.is_empty()) && rng.bool();
                let steps = [format!("/{at}/../{at}"), format!("[{at}]")];
                (if spreads { ["<true>".to_owned(), "[*]".to_owned()] } else { steps }, &all[at])
            }
            Value::Object(map) if !map.is_empty() => {
                let (name, child) = map.iter().nth(rng.usize(..map.len())).unwrap();
                let steps = match rng.u8(..4) {
                    0 => [format!("//{name}"), format!("..{name}")],
                    1 => [format!("/{name}*"), ".*".to_owned()],
                    2 if !child.is_array() && !child.is_object() => [
                        format!("<$.{name} == {child}>[{name}<$ != $$.{name}>]/{name}"),
                        format!("[{name} == {child}][{name}?].{name}"),
                    ],
                    _ => [format!("/{name}"), format!(".{name}")],
                };
                (steps, child)
            }
            _ => return [inquiry, json_match],
        };
        inquiry += &steps[0];
        json_match += &steps[1];
        value = child;
    }
}

#[test]
fn a_pattern_drawn_from_a_document_is_accepted() {
    let (mut rng, mut long) = (Rng::with_seed(4), 0);
    for _ in 0..300 {
        let doc = document(&mut rng, 5);
        let fixture = Fixture::new("sample", doc.to_string());
        for _ in 0..4 {
            let patterns = drawn_from(&mut rng, &doc);
            long += usize::from(patterns[0].len() > 20);
            for (language, pattern) in
                [Language::Inquiry, Language::JsonMatch].into_iter().zip(patterns)
            {
                assert_eq!(
                    expansion(language, &pattern, &fixture.option).err(),
                    None,
                    "{pattern} in {doc}"
                );
            }
        }
    }
    assert!(long > 100, "only {long} patterns went anywhere");
}

#[test]
fn a_predicate_that_tests_an_array_whole_is_checked_against_the_array() {
    let fixture = Fixture::new("sample", r#"{"rows": [["a", 1]], "tags": ["x"]}"#);
    fixture.accepts(&["rows/0..<$self[0] == 'a'>/1", "*<$key == 'tags'>/0", "//<$self == []>"]);
    fixture.refuses(&[
        ("tags<$self == 'x'>", "an array with a string"),
        ("tags<$self.a>", "no member"),
    ]);
}

#[test]
fn a_string_that_is_compared_with_a_number_is_pointed_to_to_number() {
    let sample = Fixture::new("sample", r#"{"id": "7", "n": 7}"#);
    sample.refuses(&[("<$.id == 7>", "to_number()"), ("<$.n < $.id>", "to_number()")]);
    sample.accepts(&["<$.id.to_number() == $.n.to_number()>"]);
    assert!(!sample.check("<$.n == '7'>").unwrap_err().contains("to_number"));
}

#[test]
fn a_star_after_an_array_says_how_to_get_the_elements() {
    let sample =
        Fixture::new("sample", r#"{"users": [{"pw": "x", "at": {"city": "a"}}], "tags": ["a"]}"#);
    sample.refuses(&[
        ("users/*/pw", "write `users/pw`"),
        ("tags/*", "write `tags/0..`"),
        (".[tags/*<$ == 'a'>]", "write `.[tags/0..<$ == 'a'>]`"),
        ("users/*/cty", "did you mean `city`?"),
    ]);
    sample.accepts(&["users/*/city"]);
}
