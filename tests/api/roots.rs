//! The typed reads on a map, a slice, and a document behind a pointer.

use std::collections::BTreeMap;
use std::rc::Rc;
use std::sync::{Arc, Mutex};

use fastrand::Rng;
use inquiry::{DocumentRoot, Extract, Pattern, Query, inq, json_match, json_path};
use random_patterns::random_patterns;
use serde_json::{Value, json};

use crate::support::{parse, random_text};

fn outcomes(
    query: Query<impl Pattern + Copy, impl Copy>,
    root: &(impl DocumentRoot + ?Sized),
) -> String {
    let found = (query.all::<Value>(root), query.get::<Value>(root), query.exists(root));
    format!("{found:?} {:?} {:?}", query.one::<u8>(root), query.all::<u8>(root))
}

fn agrees(query: Query<impl Pattern + Copy, impl Copy>) {
    let mut rng = Rng::with_seed(30);
    for _ in 0..150 {
        let doc = parse(&random_text(&mut rng, 3));
        let in_container = match &doc {
            Value::Object(map) => outcomes(query, map),
            Value::Array(elements) => outcomes(query, elements),
            _ => continue,
        };
        assert_eq!(in_container, outcomes(query, &doc), "{query:?} on {doc}");
    }
}

#[test]
#[allow(deprecated, reason = "a random pattern may look like a slip")]
fn a_map_or_a_slice_gives_the_matches_and_the_errors_of_its_value() {
    macro_rules! check {
        ($language:ident, $pattern:literal) => {
            agrees(inquiry::$language!($pattern))
        };
    }
    let _ = random_patterns!(check, 30, 24);
    agrees(inq!("."));
    agrees(inq!("a/b"));
    agrees(inq!("0/a"));
    agrees(inq!("*[../b][..<$self.len() > 1>]/.."));
    agrees(inq!("*[..<$.a == $$.a && $i != $$i>]"));
    agrees(inq!("<$root == $ || $root[0] == $ || $root.contains(1)>>{($, $root.len(), $key)}"));
    agrees(json_path!("$..[?$.a && value($) == $ || count($[*]) == 2]"));
    agrees(json_match!("..[@, 0, a]"));
}

#[test]
fn each_root_lends_its_strings() {
    let mut doc = json!({"user": {"role": "admin"}});
    let (role, list) = (inq!("user/role"), vec![doc.clone()]);
    let map = doc.as_object().unwrap();
    assert!(std::ptr::eq(role.one::<&str>(map).unwrap(), map["user"]["role"].as_str().unwrap()));
    assert_eq!(inq!("<$.user.exists()>/*>{$key}").all::<&str>(map).unwrap(), ["user"]);
    assert_eq!(Vec::from_iter(inq!("//role").get_all::<&str>(&list[..])), ["admin"]);
    assert_eq!(role.optional(&list).unwrap(), Some("admin"));
    assert_eq!(role.get(&[doc.clone()]), Some("admin"));
    assert_eq!(role.get(&&doc), Some("admin"));
    assert_eq!(role.get(&Box::new(doc.clone())), Some("admin"));
    assert_eq!(role.get(&Rc::new(doc.clone())), Some("admin"));
    assert_eq!(role.get(&Arc::new(doc.clone())), Some("admin"));
    assert_eq!(role.get(&&mut doc), Some("admin"));
    assert_eq!(list.iter().filter(|it| role.exists(it)).count(), 1);
}

#[test]
fn a_root_that_is_the_match_lends_too() {
    let (list, object) = (vec![json!("x")], json!({"a": "x"}));
    assert_eq!(inq!(">{$self}").one::<&str>(&list).unwrap(), "x");
    assert_eq!(inq!(".").one::<[&str; 1]>(&list).unwrap(), ["x"]);
    let members: BTreeMap<&str, &str> = inq!(".").one(object.as_object().unwrap()).unwrap();
    assert_eq!(members["a"], "x");
}

#[cfg(feature = "toml")]
#[test]
fn a_table_that_is_the_match_keeps_what_json_lacks() {
    #[derive(serde::Deserialize)]
    struct Limits {
        most: f64,
        since: toml::value::Datetime,
    }
    let table: toml::Table = "most = inf\nsince = 2021-01-01".parse().unwrap();
    let Limits { most, since } = inq!(".").one(&table).unwrap();
    assert_eq!((most, &*since.to_string()), (f64::INFINITY, "2021-01-01"));
}

#[cfg(feature = "toml")]
#[test]
fn a_table_of_toml_is_an_object() {
    let table: toml::Table = "[[bin]]\nname = 'a'\nsince = 2021-01-01".parse().unwrap();
    assert_eq!(inq!("bin<$.since > '2020'>/name").one::<&str>(&table).unwrap(), "a");
    assert_eq!(inq!("name").get(table["bin"].as_array().unwrap()), Some("a"));
    let error = inq!("bins/name").one::<&str>(&table).unwrap_err().to_string();
    assert!(error.ends_with("no `bins` in the root; did you mean `bin`?"), "{error}");
}

#[test]
fn a_struct_is_read_from_a_map_as_from_its_value() {
    #[derive(Debug, PartialEq, Extract)]
    struct User<'a>(#[inq("user/role")] &'a str);
    #[derive(Debug, PartialEq, Extract)]
    struct Claims<'a> {
        #[inq(".")]
        user: User<'a>,
        #[inq(all = "*>{$key}")]
        names: Vec<&'a str>,
    }
    for doc in [json!({"user": {"role": "admin"}}), json!({"usr": 1}), json!({"user": {"role": 1}})]
    {
        let (map, list) = (doc.as_object().unwrap(), [doc.clone()]);
        assert_eq!(format!("{:?}", Claims::extract(map)), format!("{:?}", Claims::extract(&doc)));
        assert_eq!(
            format!("{:?}", Claims::extract(&list)),
            format!("{:?}", Claims::extract(&json!(list)))
        );
    }
    let doc = Arc::new(json!({"user": {"role": "admin"}}));
    assert_eq!(Claims::extract(&doc).unwrap(), Claims { user: User("admin"), names: vec!["user"] });
}

#[test]
fn callers_that_rely_on_inference_or_coercion_compile() {
    let doc = serde_json::from_str(r#"{"a": 1}"#).unwrap();
    let found: Vec<&Value> = inq!("a").find(&doc).collect();
    assert_eq!(found, [1]);

    struct Wrapper(Value);
    impl std::ops::Deref for Wrapper {
        type Target = Value;
        fn deref(&self) -> &Value {
            &self.0
        }
    }
    let wrapper = Wrapper(json!({"a": 1}));
    assert_eq!(inq!("a").first::<Value>(&wrapper).unwrap(), 1);

    let lock = Mutex::new(json!({"a": 1}));
    let mut guard = lock.lock().unwrap();
    assert_eq!(inq!("a").set(&mut guard, 2), 1);
    let borrowed: &mut Value = &mut guard;
    assert_eq!(inq!("a").get(borrowed), Some(2));

    fn generic(doc: &impl inquiry::Document) -> Option<u8> {
        inq!("a").get(doc)
    }
    assert_eq!(generic(borrowed), Some(2));
}
