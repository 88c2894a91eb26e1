//! Document types other than `serde_json::Value`.

use std::cell::Cell;
use std::collections::BTreeMap;

use inquiry::{Document, Scalar, inq, json_match, json_query};
use serde_json::{Value, json};

use crate::support::parse;

const JSON: &str =
    r#"{"on": true, "servers": [{"name": "a", "port": 80}, {"name": "b", "port": 8.5}]}"#;

/// Runs every reading method on a document that holds [`JSON`].
fn reads_like_json(doc: &impl Document) {
    let is_object = |value: &Value| value.is_object();
    assert_eq!(inq!("servers<$.port < 10 && $root.on>/name").one::<&str>(doc).unwrap(), "b");
    assert_eq!(inq!("//port").all::<f64>(doc).unwrap(), [80.0, 8.5]);
    assert_eq!(inq!("servers<is_object($)>").find(doc).count(), 2);
    assert_eq!(inq!("servers/-1/n*").locate(doc).next().unwrap().0.to_string(), "servers[1].name");
    assert_eq!(json_match!("servers[port == 80].name").all::<String>(doc).unwrap(), ["a"]);
    assert_eq!(inq!(">{$}").first(doc).unwrap(), parse(JSON));
    assert_eq!(inq!(".").one::<Value>(doc).unwrap(), parse(JSON));
    assert!(inq!("<$ == $1>").bind(parse(JSON)).exists(doc));
    assert_eq!(
        json_query!("map(.port) | sum()").run(inq!("servers/0..").find(doc)).unwrap(),
        json!(88.5)
    );
}

thread_local!(static MEMBERS_READ: Cell<usize> = const { Cell::new(0) });

enum Own {
    Scalar(Scalar<'static>),
    List(Vec<Own>),
    Table(BTreeMap<String, Own>),
}

impl Document for Own {
    type Members<'a> = Box<dyn ExactSizeIterator<Item = (&'a str, &'a Own)> + 'a>;

    fn elements(&self) -> Option<&[Own]> {
        if let Own::List(list) = self { Some(list) } else { None }
    }

    fn members(&self) -> Option<Self::Members<'_>> {
        let Own::Table(table) = self else { return None };
        let members = table.iter().inspect(|_| MEMBERS_READ.set(MEMBERS_READ.get() + 1));
        Some(Box::new(members.map(|(name, value)| (name.as_str(), value))))
    }

    fn scalar(&self) -> Option<Scalar<'_>> {
        match self {
            Own::Scalar(Scalar::String(text)) => Some(Scalar::String(text.as_ref().into())),
            Own::Scalar(other) => Some(other.clone()),
            _ => None,
        }
    }
}

fn own(value: Value) -> Own {
    match value {
        Value::Null => Own::Scalar(Scalar::Null),
        Value::Bool(flag) => Own::Scalar(Scalar::Bool(flag)),
        Value::Number(number) => Own::Scalar(Scalar::Number((&number).into())),
        Value::String(text) => Own::Scalar(Scalar::String(text.into())),
        Value::Array(all) => Own::List(all.into_iter().map(own).collect()),
        Value::Object(map) => {
            Own::Table(map.into_iter().map(|(name, value)| (name, own(value))).collect())
        }
    }
}

#[test]
fn a_users_own_type() {
    reads_like_json(&own(parse(JSON)));
}

/// The iterator over the members of an `Own` is not `Send`, which matters only to a pattern that opens one.
#[test]
fn an_iterator_is_send_if_it_goes_through_no_members() {
    fn paths(found: impl Iterator<Item = inquiry::Path> + Send + Sync) -> Vec<String> {
        found.map(|path| path.to_string()).collect()
    }
    let doc = own(parse(JSON));
    assert_eq!(
        paths(inq!("servers<$.port > 10>/name").locate(&doc).map(|it| it.0)),
        ["servers[0].name"]
    );
    assert_eq!(paths(json_match!("[on, off]").entries(&doc).map(|it| it.0)), ["on", "off"]);
}

#[test]
fn a_name_of_any_length_is_told_from_its_neighbours_in_a_tiny_object() {
    for len in 1..40 {
        let name = "n".repeat(len);
        for at in 0..len {
            let other = format!("{}m{}", &name[..at], &name[at + 1..]);
            let query = inq!("$1").bind(&name);
            assert_eq!(query.first(&json!({&other: 1, format!("{name}n"): 2})), None, "{other}");
            assert_eq!(query.get(&json!({"a": 0, &other: 1, &name: 2})), Some(2), "{other}");
        }
    }
}

#[test]
fn copying_and_comparing_do_not_search_for_each_member() {
    let wide: Value = (0..1_000).map(|n| (format!("k{n:03}"), n)).collect();
    let (mut renamed, mut changed) = (wide.clone(), wide.clone());
    renamed["z"] = renamed.as_object_mut().unwrap().remove("k999").unwrap();
    changed["k500"] = json!(0);
    let doc = own(json!([wide, wide, renamed, changed]));
    assert_eq!(json_query!(".1").run(&doc).unwrap(), wide);
    assert_eq!(inq!("<$ == $root[0]>>{$i}").all::<u8>(&doc).unwrap(), [0, 1]);
    assert!(MEMBERS_READ.get() < 20_000, "{} members were read", MEMBERS_READ.get());
}

#[test]
fn a_member_is_found_in_a_map_of_any_size() {
    let names = ["", "a", "aa", "ab", "abc", "b", "é", "\u{7f}", "a\0"];
    for size in [0, 1, 2, 40] {
        let all: Vec<_> = names
            .map(String::from)
            .into_iter()
            .chain((0..size * 9).map(|n| format!("a{n}")))
            .collect();
        for present in 0..=all.len().min(12) {
            let doc: Value = all[present..].iter().map(|name| (name, name.as_str())).collect();
            assert!(all.iter().all(|name| inq!("$1").bind(name).first(&doc) == doc.get(name)));
        }
    }
}

#[test]
#[cfg(feature = "toml")]
fn toml() {
    let text = "on = true\nservers = [{name = 'a', port = 80}, {name = 'b', port = 8.5}]";
    reads_like_json(&toml::from_str::<toml::Value>(text).unwrap());

    let doc: toml::Value = toml::from_str("due = 2030-01-02").unwrap();
    assert_eq!(inq!("due<$ > '2030'>").one::<String>(&doc).unwrap(), "2030-01-02");
    assert_eq!(inq!("due").one::<toml::value::Datetime>(&doc).unwrap().to_string(), "2030-01-02");
}

#[test]
#[cfg(feature = "simd-json")]
fn simd_json() {
    reads_like_json(&simd_json::to_borrowed_value(&mut JSON.as_bytes().to_vec()).unwrap());
}

#[test]
#[cfg(feature = "simd-json")]
fn simd_json_keeps_every_64_bit_integer() {
    let mut text = b"[9223372036854775808, 9223372036854775809, 18446744073709551615]".to_vec();
    let doc = simd_json::to_borrowed_value(&mut text).unwrap();
    assert_eq!(inq!("<$ == 9223372036854775809>").one::<u64>(&doc).unwrap(), (1 << 63) + 1);
    assert_eq!(inq!("-1").one::<u64>(&doc).unwrap(), u64::MAX);
}
