//! `in_serde`.

use inquiry::{ErrorKind, inq};
use serde_json::{Value, json};
use serde_norway::{Deserializer as Yaml, Value as YamlValue};

const COMPOSE: &str = "services:\n  web: {image: nginx, port: 80}\n  db: {image: pg}";

#[test]
fn it_reads_a_value_or_a_text_and_lends_what_they_lend() {
    let (images, yaml) =
        (inq!("services/*/image"), serde_norway::from_str::<YamlValue>(COMPOSE).unwrap());
    for found in
        [images.in_serde(&yaml).all::<&str>(), images.in_serde(Yaml::from_str(COMPOSE)).all()]
    {
        let mut found = found.unwrap();
        found.sort_unstable();
        assert_eq!(found, ["nginx", "pg"]);
    }
    let toml = toml::Deserializer::parse("[[runs]]\nid = 1\nwhen = 2021-01-01").unwrap();
    assert_eq!(inq!("runs<$.when > '2020'>/id").in_serde(toml).one::<u8>().unwrap(), 1);
    let doc = json!({"a": {"b": "c"}});
    let pair = inq!("a/*>{($key, $)}").in_serde(doc.as_object().unwrap()).one();
    assert_eq!(pair.ok(), Some(("b", "c")));
    assert_eq!(inq!("a/b").boxed().in_serde(&doc).optional().unwrap(), Some("c"));
}

#[test]
fn get_and_exists_fail_only_if_the_format_does() {
    let read = |name| inq!("services/web/$1").bind(name).in_serde(Yaml::from_str(COMPOSE));
    assert_eq!(
        ["port", "image", "user"].map(|name| read(name).get::<u8>().unwrap()),
        [Some(80), None, None]
    );
    assert_eq!(["image", "user"].map(|name| read(name).exists().unwrap()), [true, false]);

    let error = inq!("a").in_serde(Yaml::from_str("a: 1\nb: [")).exists().unwrap_err();
    assert_eq!((error.kind(), error.pattern()), (ErrorKind::Syntax, Some("a")));
    assert!(error.to_string().contains("line 3"), "{error}");
}

#[test]
fn its_errors_are_those_of_a_value() {
    let doc: Value = serde_norway::from_str(COMPOSE).unwrap();
    for name in [inq!("services/web/imag").boxed(), inq!("services/web/image").boxed()] {
        let error = name.in_serde(Yaml::from_str(COMPOSE)).one::<u8>().unwrap_err();
        assert_eq!(format!("{error:?}"), format!("{:?}", name.one::<u8>(&doc).unwrap_err()));
    }
}

#[test]
fn a_key_that_no_step_can_reach_may_have_any_type() {
    let text = "{~: 1, [a, b]: 2, {c: d}: 3, 1.5: 4, !tag t: 5, a: {b: 6}}";
    let yaml: YamlValue = serde_norway::from_str(text).unwrap();
    assert_eq!(inq!("a/b").in_serde(&yaml).one::<u8>().unwrap(), 6);
    assert_eq!(inq!("a/b").in_serde(Yaml::from_str(text)).one::<u8>().unwrap(), 6);
    assert_eq!(inq!("t").in_serde(Yaml::from_str(text)).one::<u8>().unwrap(), 5);
    let error = inq!("*/b").in_serde(&yaml).all::<u8>().unwrap_err().to_string();
    assert!(error.contains("null, expected a name that is a string"), "{error}");
}
