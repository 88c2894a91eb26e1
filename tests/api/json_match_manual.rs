//! Each example in the manual of JSONMatch, on data of our own.

use inquiry::{JsonMatchPattern, KeyIndex, Path, Query, json_match};
use serde_json::{Value, json};

use crate::support::finds;

fn zoo() -> Value {
    json!({
        "name": "Riverside",
        "animals": [
            {"name": "otter", "age": 9, "diet": "fish"},
            {"name": "lemur", "age": 4, "diet": "fruit"},
            {"name": "tapir", "diet": "leaves"},
            {"name": "gecko", "diet": "insects"},
            {"name": "toucan", "diet": "fruit"},
        ],
        "gates": ["north", "south"],
        "site": {"area": 12, "country": {"code": "PT", "title": "Portugal"}},
    })
}

pub fn entries(query: Query<impl JsonMatchPattern>, doc: &Value) -> Vec<String> {
    let describe = |(path, value): (Path, Option<&Value>)| {
        value.map_or(format!("{path} ?"), |it| format!("{path} {it}"))
    };
    query.entries(doc).map(describe).collect()
}

fn path(text: &str) -> Path {
    text.parse().unwrap()
}

#[test]
fn the_language_reference() {
    let zoo = zoo();
    finds!(zoo, json_match!("name"), ["Riverside"]);
    finds!(zoo, json_match!("animals[*].name"), ["otter", "lemur", "tapir", "gecko", "toucan"]);
    finds!(zoo, json_match!("animals[age > 5].name"), ["otter"]);
    finds!(
        zoo,
        json_match!(r#"animals[age > 3, diet == "fruit"].name"#),
        ["otter", "lemur", "toucan"]
    );
    finds!(zoo, json_match!("animals[age?].age"), [9, 4]);
    finds!(zoo, json_match!("animals[0].name"), ["otter"]);
    finds!(zoo, json_match!("animals[1:3].name"), ["lemur", "tapir"]);
    finds!(zoo, json_match!("animals[0, 2:3].name"), ["otter", "tapir"]);
    finds!(zoo, json_match!("site.country.code"), ["PT"]);
    finds!(zoo, json_match!("site.country[code, title]"), ["PT", "Portugal"]);
    finds!(zoo, json_match!("animals.age[@ > 5]"), [9]);
    finds!(zoo, json_match!("gates"), [["north", "south"]]);
    finds!(zoo, json_match!("gates[*]"), ["north", "south"]);
    finds!(zoo, json_match!("gates[0]"), ["north"]);
    finds!(zoo, json_match!("gates[-1]"), ["south"]);
    finds!(zoo, json_match!("site..code"), ["PT"]);
    finds!(zoo, json_match!("[site.country.code, gates]"), ["PT", ["north", "south"]]);
    finds!(zoo, json_match!(" animals [ age > 5 ] . name "), ["otter"]);
}

#[test]
fn matches_have_keyed_paths() {
    let doc = json!({"tasks": [{"_key": "t1", "open": true}, {"_key": "t2", "open": false}, {"_key": "t3", "open": true}]});
    let paths: Vec<_> =
        json_match!("tasks[open == true]").locate(&doc).map(|(path, _)| path).collect();
    assert_eq!(json!(paths), json!([["tasks", {"_key": "t1"}], ["tasks", {"_key": "t3"}]]));
    finds!(doc, json_match!(r#"tasks[_key == "t2"].open"#), [false]);
}

#[test]
fn the_first_match_of_many_elements() {
    let doc =
        json!({"seats": (0..1000).map(|n| json!({"n": n, "free": n >= 400})).collect::<Value>()});
    assert_eq!(json_match!("seats[free == true]").first(&doc).unwrap()["n"], 400);
}

#[test]
fn places_where_nothing_is() {
    let doc = json!({"keeper": {}, "shows": [{"at": 10}], "motto": "hi", "mixed": ["s", {"at": 1}, null, 2]});
    assert_eq!(entries(json_match!("keeper.phone"), &doc), ["keeper.phone ?"]);
    assert_eq!(entries(json_match!("shows[1].at"), &doc), ["shows[1].at ?"]);
    assert_eq!(entries(json_match!("motto.a.b"), &doc), ["motto.a.b ?"]);
    assert_eq!(
        entries(json_match!("mixed.at"), &doc),
        ["mixed[0].at ?", "mixed[1].at 1", "mixed[2].at ?", "mixed[3].at ?"]
    );
    assert_eq!(entries(json_match!("keeper.a.b.c"), &doc), ["keeper.a.b.c ?"]);
    assert!(entries(json_match!("shows[open == true, phone?]"), &doc).is_empty());
}

#[test]
fn a_base_path() {
    let zoo = zoo();
    let (inner, _) = json_match!("[*].name").locate(&zoo["animals"]).next().unwrap();
    assert_eq!(path("animals").join(&inner).to_string(), "animals[0].name");
}

#[test]
fn path_utilities() {
    let text = r#"pens[0].animals[_key=="k9"].name"#;
    let stored: Path =
        serde_json::from_value(json!(["pens", 0, "animals", {"_key": "k9"}, "name"])).unwrap();
    assert_eq!((stored.to_string().as_str(), &stored, stored.depth()), (text, &path(text), 5));
    assert_eq!(
        stored.slice(..-1).join(&path("fed")).to_string(),
        r#"pens[0].animals[_key=="k9"].fed"#
    );
    assert_eq!(["a.b.c", "a[0].b", r#"a[_key=="k"]"#].map(|text| path(text).depth()), [3, 3, 2]);
    assert_eq!(path("zoo").join(&path("pens")).join(&path("[0]")).to_string(), "zoo.pens[0]");
    assert_eq!(path("v.w.x.y.z").slice(1..4).to_string(), "w.x.y");
    assert_eq!(path("pens[0].size").slice(-1..).to_string(), "size");
}

#[test]
fn the_index_for_a_key() {
    let list = [json!({"_key": "p"}), json!({"_key": "q"}), json!({"_key": "r"})];
    assert_eq!(["q", "r"].map(|key| KeyIndex::new(&list).position(key)), [Some(1), Some(2)]);
}
