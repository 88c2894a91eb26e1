//! The options of a field: defaults, conversions and `skip`.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use inquiry::{ErrorKind, Extract};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use crate::support::parse;

fn from_text<'de, D, T>(from: D) -> Result<T, D::Error>
where
    D: Deserializer<'de>,
    T: FromStr<Err: Display>,
{
    <&str>::deserialize(from)?.parse().map_err(D::Error::custom)
}

mod first_word {
    pub fn deserialize<'de, D: serde::Deserializer<'de>>(from: D) -> Result<&'de str, D::Error> {
        Ok(<&str as serde::Deserialize>::deserialize(from)?.split(' ').next().unwrap())
    }
}

#[test]
fn a_default_stands_in_for_no_match_and_for_a_null_that_is_refused() {
    #[derive(Debug, PartialEq, Extract)]
    struct Server {
        #[inq("listen/port", default = Self::PORT + 1)]
        port: u16,
        #[inq(default = "localhost")]
        host: String,
        #[inq(default = BTreeMap::<u8, Vec<u8>>::from([(1, vec![])]), "by")]
        by_id: BTreeMap<u8, Vec<u8>>,
        #[inq(default = Some(3))]
        retries: Option<u8>,
        #[inq(default)]
        tags: Vec<u8>,
    }
    impl Server {
        const PORT: u16 = 79;
    }
    let server = |retries| Server {
        port: 80,
        host: "localhost".into(),
        by_id: [(1, vec![])].into(),
        retries,
        tags: vec![],
    };
    assert_eq!(Server::scan("{}").unwrap(), server(Some(3)));
    let nulls = r#"{"listen": {"port": null}, "host": null, "retries": null, "tags": null}"#;
    assert_eq!(Server::scan(nulls).unwrap(), server(None));
    assert_eq!(serde_json::from_str::<Server>(nulls).unwrap(), server(None));
    assert_eq!(Server::scan(r#"{"listen": {"port": 8}}"#).unwrap().port, 8);
    for text in [r#"{"host": 1}"#, r#"{"tags": [null]}"#] {
        assert_eq!(Server::scan(text).unwrap_err().kind(), ErrorKind::WrongType, "{text}");
    }
}

#[test]
fn the_functions_written_for_serde_convert_a_match() {
    #[derive(Debug, PartialEq, Extract)]
    struct Order<'a, T: FromStr<Err: Display>> {
        #[inq("meta/id", deserialize_with = from_text)]
        id: T,
        #[inq("name>{$.trim()}", with = first_word)]
        name: &'a str,
        #[inq(all = "items/qty", deserialize_with = "from_text")]
        amounts: Vec<u8>,
        #[inq(deserialize_with = from_text::<_, f64>, default = 0.5)]
        rate: f64,
    }
    let text = r#"{"meta": {"id": "7"}, "name": " a b", "items": [{"qty": "1"}, {"qty": "2"}], "rate": null}"#;
    let order = Order { id: 7_u64, name: "a", amounts: vec![1, 2], rate: 0.5 };
    assert_eq!(Order::scan(text).unwrap(), order);
    assert_eq!(Order::extract(&parse(text)).unwrap(), order);
    assert_eq!(serde_json::from_str::<Order<'_, u64>>(text).unwrap(), order);
    assert_eq!(
        Order::<u64>::scan(&text.replace("\"2\"", "\"x\"")).unwrap_err().to_string(),
        "field `amounts` of Order: `items/qty`: at items[1].qty: \
         wanted u8, found \"x\" (invalid digit found in string)"
    );
}

#[test]
fn as_with_serde_a_converted_option_needs_a_default() {
    #[derive(Debug, Extract)]
    struct Patch(#[inq("n", deserialize_with = Option::deserialize)] Option<u8>);
    assert_eq!(Patch::scan(r#"{"n": null}"#).unwrap().0, None);
    assert!(Patch::scan("{}").unwrap_err().to_string().ends_with("needs `default` too"));
}

#[test]
fn a_skipped_field_is_never_read() {
    #[derive(Debug, Default, PartialEq)]
    struct Session;
    #[derive(Debug, PartialEq, Extract)]
    struct User<'a, T> {
        #[inq(skip)]
        admin: bool,
        name: String,
        #[inq(skip, default = "guest")]
        role: &'a str,
        #[inq(skip)]
        session: T,
    }
    let text = br#"{"admin": true, "name": "e", "role": "root", "session": 1e999}"#;
    let user = User { admin: false, name: "e".into(), role: "guest", session: Session };
    assert_eq!(User::scan(text).unwrap(), user);
    assert_eq!(serde_json::from_reader::<_, User<'static, Session>>(&text[..]).unwrap(), user);
}

#[test]
fn all_joins_the_parts_of_a_text() {
    #[derive(Extract)]
    struct Parts(#[inq(all = "a/0..")] String, #[inq(all = "a/0..")] PathBuf);
    let parts = Parts::scan(r#"{"a": ["x\n", "yz"]}"#).unwrap();
    assert_eq!((parts.0, parts.1), ("x\nyz".into(), PathBuf::from("x\n").join("yz")));
}
