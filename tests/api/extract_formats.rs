//! A struct of plain names beside serde's derive, in each format that the manual names.

use std::collections::BTreeMap;
use std::fmt::Debug;
use std::net::IpAddr;

use ciborium::Value as Cbor;
use fastrand::Rng;
use inquiry::Extract;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Deserializer, Serialize};
use serde_bytes::ByteBuf;
use serde_json::{Value, json};
use uuid::Uuid;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Json,
    Toml,
    Yaml,
    YamlValue,
    Cbor,
    MessagePack,
    Csv,
}

impl Format {
    const ALL: [Format; 7] = {
        use Format::*;
        [Json, Toml, Yaml, YamlValue, Cbor, MessagePack, Csv]
    };

    /// It gives `None` for a value that the format cannot hold.
    fn write(self, value: &impl Serialize) -> Option<Vec<u8>> {
        let mut bytes = Vec::new();
        match self {
            Format::Json => serde_json::to_writer(&mut bytes, value).ok()?,
            Format::Toml => bytes = toml::to_string(value).ok()?.into(),
            Format::Yaml | Format::YamlValue => serde_norway::to_writer(&mut bytes, value).ok()?,
            Format::Cbor => ciborium::into_writer(value, &mut bytes).ok()?,
            Format::MessagePack => bytes = rmp_serde::to_vec_named(value).ok()?,
            Format::Csv => {
                let row: BTreeMap<String, Value> = serde_json::from_value(json!(value)).ok()?;
                let cell = |value: &Value| match value {
                    Value::Null | Value::Array(_) | Value::Object(_) => String::new(),
                    other => other.as_str().map_or(other.to_string(), str::to_owned),
                };
                let mut writer = csv::Writer::from_writer(&mut bytes);
                writer
                    .write_record(row.keys())
                    .and(writer.write_record(row.values().map(cell)))
                    .ok()?;
            }
        }
        Some(bytes)
    }

    fn read<T: DeserializeOwned>(self, bytes: &[u8]) -> Result<T, String> {
        fn shown<T>(result: Result<T, impl ToString>) -> Result<T, String> {
            result.map_err(|error| error.to_string())
        }
        match self {
            Format::Json => shown(serde_json::from_slice(bytes)),
            Format::Toml => shown(toml::from_slice(bytes)),
            Format::Yaml => shown(serde_norway::from_slice(bytes)),
            Format::YamlValue => {
                shown(serde_norway::from_slice(bytes).and_then(serde_norway::from_value))
            }
            Format::Cbor => shown(ciborium::from_reader(bytes)),
            Format::MessagePack => shown(rmp_serde::from_slice(bytes)),
            Format::Csv => {
                shown(csv::Reader::from_reader(bytes).deserialize().next().ok_or("no row")?)
            }
        }
    }
}

#[derive(Clone, Debug, PartialEq, Deserialize, Serialize)]
enum Level {
    Low,
    Named(String),
    Pair { left: u8 },
}

/// The same types by either derive.
macro_rules! types {
    ($module:ident: $derive:path) => {
        #[expect(dead_code, reason = "`Debug` reads the fields")]
        mod $module {
            use super::*;

            #[derive(Debug, $derive)]
            pub struct Row {
                name: Option<String>,
                count: Option<i64>,
                ratio: Option<f64>,
                on: Option<bool>,
                level: Option<Level>,
                address: Option<IpAddr>,
                id: Option<Uuid>,
                blob: Option<ByteBuf>,
                list: Option<Vec<u8>>,
                by_id: Option<BTreeMap<u16, String>>,
                inner: Option<Inner>,
            }

            #[derive(Debug, $derive)]
            pub struct Inner {
                name: String,
                address: Option<IpAddr>,
            }

            #[derive(Debug, Deserialize)]
            pub struct Flattened {
                #[serde(flatten)]
                inner: Inner,
                #[serde(flatten)]
                rest: BTreeMap<String, Value>,
            }

            #[derive(Debug, Deserialize)]
            #[serde(deny_unknown_fields)]
            pub struct Closed {
                #[serde(flatten)]
                row: Row,
                kind: String,
            }

            #[derive(Debug, Deserialize)]
            #[serde(untagged)]
            pub enum Untagged {
                Inner(Inner),
                Row(Box<Row>),
                Other(Value),
            }

            #[derive(Debug, Deserialize)]
            #[serde(tag = "kind")]
            pub enum Tagged {
                Inner(Inner),
                Row(Box<Row>),
            }
        }
    };
}

types!(ours: Extract);
types!(theirs: Deserialize);

/// Any value that a member may have, each in the form that its format gives it.
#[derive(Serialize)]
#[serde(untagged)]
enum Any {
    Null(()),
    Text(&'static str),
    Integer(i64),
    Float(f64),
    Flag(bool),
    Level(Level),
    Address(IpAddr),
    Id(Uuid),
    Blob(ByteBuf),
    List(Vec<u8>),
    ById(BTreeMap<u16, &'static str>),
    Object(BTreeMap<&'static str, Any>),
}

const NAMES: [&str; 11] =
    ["name", "count", "ratio", "on", "level", "address", "id", "blob", "list", "by_id", "inner"];

/// An object whose members mostly have the types of the fields of their names.
fn random_row(rng: &mut Rng, depth: usize, is_buffered: bool) -> Any {
    let mut row = BTreeMap::from([("kind", Any::Text(rng.choice(["Inner", "Row"]).unwrap()))]);
    for _ in 0..rng.usize(..5) {
        let at = if rng.u8(..3) == 0 { 0 } else { rng.usize(..NAMES.len()) };
        let texts = ["a", "", "007", "1.10", "true", "null", "é\n\"", "::1", "Low"];
        let levels = [Level::Low, Level::Named("n".into()), Level::Pair { left: 1 }];
        let value = match if rng.u8(..8) == 0 { rng.usize(..=NAMES.len()) } else { at } {
            // Once serde has buffered them, it reads no name as a number, and no bytes as a list.
            9 if is_buffered => Any::Null(()),
            6 | 7 if is_buffered && NAMES[at] == "list" => Any::Null(()),
            0 => Any::Text(rng.choice(texts).unwrap()),
            1 => Any::Integer(rng.choice([0, 7, -300, i64::MAX]).unwrap()),
            2 => Any::Float(rng.choice([0.5, 2.0, -1e300]).unwrap()),
            3 => Any::Flag(rng.bool()),
            4 => Any::Level(rng.choice(levels).unwrap()),
            5 => Any::Address(rng.choice(["10.0.0.1", "::1"]).unwrap().parse().unwrap()),
            6 => Any::Id(Uuid::from_u128(rng.u128(..))),
            7 => Any::Blob(vec![rng.u8(..), 65].into()),
            8 => Any::List(vec![rng.u8(..); rng.usize(2..4)]),
            9 => Any::ById([(rng.u16(..), "x")].into()),
            10 if depth > 0 => random_row(rng, depth - 1, is_buffered),
            _ => Any::Null(()),
        };
        row.insert(if rng.u8(..12) == 0 { "other" } else { NAMES[at] }, value);
    }
    Any::Object(row)
}

/// Whether an error where serde's derive has a value is under a limit that the manual states.
fn is_under_a_limit(format: Format, error: &str) -> bool {
    let is_guess = format == Format::Yaml && error.contains("expected a");
    let is_tag = matches!(format, Format::Yaml | Format::YamlValue) && error.contains("found {\"");
    let takes_several_cells = format == Format::Csv
        && ["`list`", "`by_id`", "`inner`"].iter().any(|field| error.contains(field));
    let is_by_position = error.contains("found an array of");
    is_guess || is_tag || takes_several_cells || is_by_position
}

#[track_caller]
fn agree<Ours: DeserializeOwned + Debug, Theirs: DeserializeOwned + Debug>(
    formats: &[Format],
    is_buffered: bool,
) {
    for &format in formats {
        let (mut rng, mut equal) = (Rng::with_seed(20), 0);
        for _ in 0..1_500 {
            let Some(bytes) = format.write(&random_row(&mut rng, 1, is_buffered)) else { continue };
            let ours = format.read::<Ours>(&bytes).map(|it| format!("{it:?}"));
            let theirs = format.read::<Theirs>(&bytes).map(|it| format!("{it:?}"));
            let agrees = match (&ours, &theirs) {
                (Ok(ours), Ok(theirs)) => ours == theirs,
                (Err(error), Ok(_)) => is_under_a_limit(format, error),
                (Ok(_), Err(error)) => is_stricter(format, error),
                (Err(_), Err(_)) => true,
            };
            assert!(agrees, "{format:?}: {}\n{ours:?}\n{theirs:?}", bytes.escape_ascii());
            equal += usize::from(ours.is_ok() && ours == theirs);
        }
        assert!(equal > 200, "only {equal} inputs in {format:?} gave a value");
    }
}

/// Whether serde's derive refuses what this format has in JSON's form, and a struct of ours reads.
fn is_stricter(format: Format, error: &str) -> bool {
    match format {
        Format::Yaml | Format::YamlValue => ["bytes", "byte array", "tag"],
        Format::Cbor | Format::MessagePack => ["string", "byte array", "expected float"],
        Format::Json | Format::Toml | Format::Csv => return false,
    }
    .iter()
    .any(|words| error.contains(words))
}

#[test]
fn a_struct_alone() {
    agree::<ours::Row, theirs::Row>(&Format::ALL, false);
}

/// A `T` that is read behind a wrapper, which hides the type of the format.
macro_rules! wrapper {
    ($name:ident, $from:ident => $read:expr) => {
        #[derive(Debug, PartialEq)]
        struct $name<T>(T);

        impl<'de, T: Deserialize<'de>> Deserialize<'de> for $name<T> {
            fn deserialize<D: Deserializer<'de>>($from: D) -> Result<Self, D::Error> {
                $read.map($name).map_err(serde::de::Error::custom)
            }
        }
    };
}

wrapper!(Erased, from => T::deserialize(&mut <dyn erased_serde::Deserializer>::erase(from) as &mut dyn erased_serde::Deserializer));
wrapper!(Tracked, from => serde_path_to_error::deserialize(from));
wrapper!(Watched, from => serde_ignored::deserialize(from, |_| {}));
wrapper!(Layered, from => <figment::value::Value as Deserialize>::deserialize(from)?.deserialize());

#[test]
fn a_struct_behind_a_wrapper() {
    agree::<Tracked<ours::Row>, Tracked<theirs::Row>>(&Format::ALL, false);
    agree::<Watched<ours::Row>, Watched<theirs::Row>>(&Format::ALL[..6], false);
    agree::<Erased<ours::Row>, Erased<theirs::Row>>(&Format::ALL[..6], false);
}

#[track_caller]
fn reads_as_bare<T: DeserializeOwned + Debug + PartialEq>(format: Format, text: &str, expected: T) {
    assert_eq!(format.read(text.as_bytes()).as_ref(), Ok(&expected));
    assert_eq!(format.read(text.as_bytes()).map(|it: Tracked<T>| it.0).as_ref(), Ok(&expected));
    if format != Format::Csv {
        assert_eq!(format.read(text.as_bytes()).map(|it: Erased<T>| it.0).as_ref(), Ok(&expected));
    }
    if let Format::Json | Format::Toml = format {
        assert_eq!(format.read(text.as_bytes()).map(|it: Layered<T>| it.0), Ok(expected));
    }
}

#[test]
fn a_wrapper_hides_no_date_no_number_and_no_key() {
    #[derive(Debug, PartialEq, Extract)]
    struct Ids(#[inq(all = "runs<$.when > '2020' || $.at == '07:30:00' || $.w > 1.2>/id")] Vec<u8>);
    let toml = "[[runs]]\nid=1\nwhen=2021-01-01\n[[runs]]\nid=2\nwhen=2019-01-01T00:00:00Z\n[[runs]]\nid=3\nat=07:30:00";
    reads_as_bare(Format::Toml, toml, Ids(vec![1, 3]));
    reads_as_bare(Format::Json, r#"{"runs": [{"id":1,"w":1.5}, {"id":2,"w":1.1}]}"#, Ids(vec![1]));

    #[derive(Debug, PartialEq, Extract)]
    struct Keys(#[inq("404")] u8, #[inq(r#""3.10""#)] Option<u8>);
    reads_as_bare(Format::YamlValue, "{404: 1, true: 2}", Keys(1, None));
    reads_as_bare(Format::Yaml, "{404: 1, 3.10: 2}", Keys(1, Some(2)));

    reads_as_bare(Format::Csv, "b,a\n1,x", loose());
    // serde_ignored takes no names from CSV, for serde's derive either.
    assert!(Format::Csv.read::<Watched<Loose>>(b"b,a\n1,x").is_err());
    let error = Format::Csv.read::<Erased<Loose>>(b"b,a\n1,x").unwrap_err();
    assert!(error.contains("a row of CSV cannot be read behind erased-serde"), "{error}");
}

#[test]
fn a_row_of_csv_may_be_short_but_not_wrongly_encoded() {
    let read = |text: &[u8]| {
        let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(text);
        let (names, row) = (reader.byte_headers().unwrap().clone(), reader.byte_records().next());
        row.unwrap().unwrap().deserialize::<Loose>(Some(&names)).map_err(|error| error.to_string())
    };
    assert_eq!(read(b"b,other,a\n1"), Ok(Loose { a: None, b: Some(1) }));
    assert_eq!(read(b"b,other,a\n1,\xE9,x"), Ok(loose()));
    assert!(read(b"a\n\xE9").unwrap_err().contains("in the cell `a`: "));
}

#[test]
fn an_integer_past_64_bits_is_a_float_too() {
    #[derive(Debug, PartialEq, Extract)]
    struct Large(#[inq("n")] f64, #[inq("n")] f32, #[inq("n")] i128);
    let expected = || Large(-1e20, -1e20, -100_000_000_000_000_000_000);
    reads_as_bare(Format::Csv, "n\n-100000000000000000000", expected());
    reads_as_bare(Format::Yaml, "n: -100000000000000000000", expected());
}

/// Under `arbitrary_precision`, serde's own derive cannot read a float of JSON that it has buffered.
fn where_serde_can_buffer(formats: &[Format]) -> Vec<Format> {
    let keeps_digits = "1.50".parse::<serde_json::Number>().unwrap().to_string() == "1.50";
    formats
        .iter()
        .copied()
        .filter(|it| !(keeps_digits && format!("{it:?}").starts_with("Json")))
        .collect()
}

#[test]
fn a_flattened_struct_takes_its_members() {
    agree::<ours::Flattened, theirs::Flattened>(&where_serde_can_buffer(&Format::ALL), true);
    agree::<ours::Closed, theirs::Closed>(&where_serde_can_buffer(&Format::ALL), true);
}

/// The csv crate has no way to read these.
#[test]
fn a_struct_in_an_enum() {
    agree::<ours::Untagged, theirs::Untagged>(&where_serde_can_buffer(&Format::ALL[..6]), true);
    agree::<ours::Tagged, theirs::Tagged>(&where_serde_can_buffer(&Format::ALL[..6]), true);
}

#[derive(Debug, Default, PartialEq, Extract)]
struct Loose {
    a: Option<String>,
    b: Option<u8>,
}

fn loose() -> Loose {
    Loose { a: Some("x".into()), b: Some(1) }
}

#[test]
fn a_row_of_csv_has_names_and_cells_that_a_pattern_can_compare() {
    assert_eq!(Format::Csv.read(b"a,b\nx,1"), Ok(loose()));
    assert_eq!(Format::Csv.read(b"a,b\n,"), Ok(Loose::default()));
    #[derive(Debug, PartialEq, Extract)]
    struct Large(#[inq(all = "*<$ > 5>")] Vec<String>);
    assert_eq!(Format::Csv.read(b"a,b,c\n007,1,x"), Ok(Large(vec!["007".into()])));
}

#[test]
fn message_pack_without_names_is_an_error() {
    let error = rmp_serde::from_slice::<Loose>(&rmp_serde::to_vec(&("x", 1)).unwrap()).unwrap_err();
    assert!(error.to_string().contains("found an array of 2"), "{error}");
    #[derive(Debug, Extract)]
    struct Labels(#[inq("labels")] Option<BTreeMap<String, u8>>);
    let labels = BTreeMap::from([("a".to_owned(), 1)]);
    assert!(rmp_serde::from_slice::<Labels>(&rmp_serde::to_vec(&(&labels,)).unwrap()).is_err());
    let named = rmp_serde::to_vec(&BTreeMap::from([("labels", &labels)])).unwrap();
    assert_eq!(rmp_serde::from_slice::<Labels>(&named).unwrap().0, Some(labels));
}

#[test]
fn bytes_can_be_borrowed_and_are_numbers_to_json() {
    #[derive(Extract)]
    struct Blob<'a>(#[inq("a")] &'a [u8], #[inq("a")] Value, #[inq("a/-1")] u8);
    let bytes = rmp_serde::to_vec(&BTreeMap::from([("a", ByteBuf::from([255, 2]))])).unwrap();
    let blob: Blob<'_> = rmp_serde::from_slice(&bytes).unwrap();
    assert_eq!((blob.0, blob.1, blob.2), (&[255, 2][..], json!([255, 2]), 2));
}

#[test]
fn tags_are_passed_over_and_integer_keys_are_names() {
    let tagged = |tag, value| Cbor::Tag(tag, Box::new(value));
    let members =
        vec![("a".into(), tagged(32, "x".into())), ("b".into(), 1.into()), ((-7).into(), 2.into())];
    let cbor = Format::Cbor.write(&tagged(55_799, Cbor::Map(members))).unwrap();
    assert_eq!(Format::Cbor.read(&cbor), Ok(loose()));
    assert_eq!(Format::Yaml.read(b"!Thing {a: x, b: 1}"), Ok(loose()));

    #[derive(Debug, PartialEq, Extract)]
    struct Keyed(#[inq("-7")] u8);
    assert_eq!(Format::Cbor.read(&cbor), Ok(Keyed(2)));
    assert_eq!(Format::YamlValue.read(b"-7: 2"), Ok(Keyed(2)));
}

#[test]
fn the_private_names_of_a_format_mean_nothing_in_another() {
    #[derive(Debug, PartialEq, Extract)]
    struct User(#[inq("user/admin")] Option<bool>, #[inq("user")] Value);
    for name in ["$__toml_private_datetime", "@@TAGGED@@"] {
        for user in [
            json!({name: {"admin": true}, "name": "e"}),
            json!({name: {"admin": true}}),
            json!({name: "e"}),
        ] {
            let (doc, expected) = (json!({"user": user}), User(None, user));
            assert_eq!(inquiry::inq!(".").one::<User>(&doc).unwrap(), expected);
            for format in [Format::Json, Format::Yaml, Format::Cbor, Format::MessagePack] {
                assert_eq!(format.read(&format.write(&doc).unwrap()).as_ref(), Ok(&expected));
            }
        }
    }
    #[derive(Debug, Extract)]
    struct Count(#[inq("n")] u8);
    let doc = json!({"n": {"$serde_json::private::Number": "1"}});
    assert!(inquiry::inq!(".").one::<Count>(&doc).is_err());
    assert!(Format::Yaml.read::<Count>(doc.to_string().as_bytes()).is_err());
    assert!(Format::Yaml.read::<Count>(b"n: !@@TAGGED@@ 1").is_err());
    assert_eq!(Format::Toml.read::<Count>(b"n = 1").unwrap().0, 1);
}
