//! Typed results beside `serde_json::from_value`: both accept, with equal results, or both refuse.

use std::any::type_name;
use std::collections::BTreeMap;
use std::ffi::CString;
use std::fmt::{self, Debug};
use std::net::Ipv4Addr;
use std::num::NonZeroU8;
use std::time::Duration;

use fastrand::Rng;
use inquiry::inq;
use serde::Deserialize;
use serde::de::{DeserializeOwned, Deserializer, IgnoredAny, MapAccess, Visitor};
use serde_json::{Map, Number, Value, json};

use crate::support::parse;

#[derive(Debug, PartialEq, Deserialize)]
struct Unit;

#[derive(Debug, PartialEq, Deserialize)]
struct Newtype(Option<i8>);

#[derive(Debug, PartialEq, Deserialize)]
struct Pair(u8, String);

#[derive(Debug, PartialEq, Deserialize)]
struct Optional {
    a: Option<u8>,
    t: Option<String>,
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(deny_unknown_fields)]
struct Closed {
    a: f64,
}

#[derive(Debug, PartialEq, Deserialize)]
struct Flattened {
    a: Value,
    #[serde(flatten)]
    rest: BTreeMap<String, f64>,
}

#[derive(Debug, PartialEq, Deserialize)]
enum External {
    U,
    N(u8),
    T(u8, String),
    E(),
    S { a: Option<u8> },
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(tag = "t")]
enum Internal {
    U,
    S { a: Option<f64> },
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(tag = "t", content = "a")]
enum Adjacent {
    U,
    N(u8),
    S { a: u8 },
}

#[derive(Debug, PartialEq, Deserialize)]
#[serde(untagged)]
enum Untagged {
    Whole(i64),
    Float(f64),
    Pair(u8, String),
    Named { a: bool },
}

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
enum Name {
    U,
    S,
}

/// Leaves every member after the first unread.
#[derive(Debug, PartialEq)]
struct FirstMember(Option<(String, Value)>);

impl<'de> Deserialize<'de> for FirstMember {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(FirstMember(None))
    }
}

impl<'de> Visitor<'de> for FirstMember {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self, A::Error> {
        map.next_entry().map(FirstMember)
    }
}

const SCALARS: &str = r#"[null, true, false, 0, 1, 1, 2, -1, 255, 256, -0, 1.0, 1.50, 19.90, 1e2, 1e300,
    9223372036854775808, 18446744073709551616, "", "a", "é", "U", "S", "N", "1", "10.0.0.1"]"#;
const NAMES: [&str; 15] =
    ["a", "a", "t", "t", "U", "N", "T", "E", "S", "0", "-1", " 1", "1.5", "true", "01"];

fn random(rng: &mut Rng, scalars: &[Value], depth: usize) -> Value {
    let child = |rng: &mut Rng| random(rng, scalars, depth - 1);
    match rng.u8(..if depth == 0 { 1 } else { 4 }) {
        0 => scalars[rng.usize(..scalars.len())].clone(),
        1 => (0..rng.u8(..3)).map(|_| child(rng)).collect(),
        _ => (0..rng.u8(..3)).map(|_| (NAMES[rng.usize(..NAMES.len())], child(rng))).collect(),
    }
}

fn values() -> Vec<Value> {
    let (mut rng, scalars) =
        (Rng::with_seed(9), Vec::<Value>::deserialize(parse(SCALARS)).unwrap());
    let chosen = [
        json!({"t": 0}),
        json!({"S": [1]}),
        json!({"E": []}),
        json!({"T": [1, "a"]}),
        json!({"t": "N", "a": 1}),
        json!({"secs": 1, "nanos": 2}),
    ];
    let random: Vec<_> = (0..1_500).map(|at| random(&mut rng, &scalars, 1 + at % 2)).collect();
    [scalars, chosen.to_vec(), random].concat()
}

fn agree<T: DeserializeOwned + PartialEq + Debug>(values: &[Value]) {
    let mut accepted = 0;
    for value in values {
        let expected = serde_json::from_value::<T>(value.clone()).ok();
        let results = [
            inq!(".").one::<T>(value).ok(),
            inq!(".").scan::<T>(&value.to_string()).ok().and_then(|mut all| all.pop()),
            inq!(">{($self,)}").one::<(T,)>(value).ok().map(|(it,)| it),
            inq!(">{[$1]}").bind(value).one::<T>(&Value::Null).ok(),
        ];
        for result in results {
            assert_eq!(result, expected, "{value} as {}", type_name::<T>());
        }
        accepted += usize::from(expected.is_some());
    }
    assert!(accepted > 0, "no value is a {}", type_name::<T>());
}

macro_rules! agree {
    ($($type:ty),* $(,)?) => {{
        let values = values();
        $(agree::<$type>(&values);)*
    }};
}

#[test]
fn scalars() {
    agree!((), bool, u8, i8, i64, u64, i128, u128, f32, f64, char, String, NonZeroU8, Ipv4Addr);
    agree!(CString, Number, Option<u8>, Option<()>, Value, IgnoredAny);
}

#[test]
fn collections() {
    agree!(Vec<u8>, Vec<Value>, [u8; 0], [Value; 1], (u8, String), Map<String, Value>, FirstMember);
    agree!(BTreeMap<String, Option<f64>>, BTreeMap<i8, Value>, BTreeMap<u128, Value>);
    agree!(BTreeMap<bool, Value>, BTreeMap<char, Value>, BTreeMap<Name, Value>);
}

#[test]
fn structs_and_enums() {
    agree!(Unit, Newtype, Pair, Optional, Closed, Flattened, Duration);
    agree!(External, Internal, Adjacent, Untagged, Vec<External>);
}
