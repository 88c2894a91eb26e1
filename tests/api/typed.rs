//! `one`, `optional` and `all`.

use std::collections::BTreeMap;

use inquiry::{ErrorKind, inq, json_match};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::support::parse;

#[derive(Debug, PartialEq, Deserialize)]
struct Person<'a> {
    name: &'a str,
    age: Option<u8>,
}

#[test]
fn results_borrow_from_the_document() {
    let doc = json!({"people": [{"name": "Bo", "age": 7, "extra": []}, {"name": "Cy"}]});
    let people: Vec<Person<'_>> = inq!("people/0..").all(&doc).unwrap();
    assert_eq!(people, [Person { name: "Bo", age: Some(7) }, Person { name: "Cy", age: None }]);
    assert!(std::ptr::eq(people[0].name, doc["people"][0]["name"].as_str().unwrap()));
}

#[test]
fn types_read_as_they_do_from_serde_json() {
    #[derive(Debug, PartialEq, Deserialize)]
    enum Shape {
        Dot,
        Circle(f32),
        Line(i8, i8),
        Square { side: u128 },
    }
    #[derive(Debug, PartialEq, Deserialize)]
    struct Wrapper(char);
    type All = (Vec<Shape>, BTreeMap<i32, bool>, Wrapper, (), Value);
    let doc = parse(
        r#"[["Dot", {"Circle": 1.5}, {"Line": [-1, 2]}, {"Square": {"side": 3}}], {"-4": true}, "x", null, [1.50, {"a": -1}]]"#,
    );
    assert_eq!(inq!(".").one::<All>(&doc).unwrap(), All::deserialize(&doc).unwrap());
    assert!(inq!("0").one::<(Shape, Shape)>(&doc).is_err(), "elements are left over");
    assert!(inq!("1").one::<BTreeMap<u8, bool>>(&doc).is_err());
}

#[test]
fn null_is_a_match() {
    let doc = json!({"a": null});
    assert_eq!(inq!("b").optional::<u8>(&doc).unwrap(), None);
    assert_eq!(inq!("a").optional::<Option<u8>>(&doc).unwrap(), Some(None));
    assert_eq!(inq!("a").optional::<u8>(&doc).unwrap_err().kind(), ErrorKind::WrongType);
}

#[test]
fn none_and_many_are_errors() {
    let doc = json!({"n": [1, 2, 3]});
    let none = inq!("m").one::<Vec<String>>(&doc).unwrap_err();
    assert_eq!(
        (none.kind(), none.to_string().as_str()),
        (ErrorKind::NoMatch, "`m`: wanted one Vec<String>, found no match: no `m` in the root")
    );
    let many = inq!("n/0..").optional::<u8>(&doc).unwrap_err();
    assert_eq!(many.kind(), ErrorKind::ManyMatches);
    assert_eq!(
        many.to_string(),
        "`n/0..`: at n[1]: wanted one u8, found a second match, 2, after 1 at n[0]"
    );
}

#[test]
fn a_failure_names_pattern_path_type_and_value() {
    let doc = json!({"people": [{"name": "Bo"}, {"_key": "k", "age": 300, "name": "Cy"}]});
    let error = inq!("people/0..").all::<Person<'_>>(&doc).unwrap_err();
    assert_eq!(
        (error.pattern(), error.path()),
        (Some("people/0.."), Some(&"people[1]".parse().unwrap()))
    );
    let message = error.to_string();
    assert!(message.starts_with("`people/0..`: at people[1]: wanted Person"), "{message}");
    assert!(
        message.ends_with(
            r#"found {"_key":"k","age":300,"name":"Cy"}, where age is 300 (expected u8)"#
        ),
        "{message}"
    );
    let keyed = json_match!("people.age").one::<u8>(&doc).unwrap_err();
    assert_eq!(keyed.path().unwrap().to_string(), r#"people[_key=="k"].age"#);
}

#[test]
fn a_long_value_is_cut() {
    let message = inq!("a").one::<u8>(&json!({"a": "é".repeat(10_000)})).unwrap_err().to_string();
    assert_eq!(message, format!("`a`: at a: wanted u8, found \"{}…", "é".repeat(59)));
}

#[test]
fn computed_values_are_typed_too() {
    let doc = json!([2, 200]);
    assert_eq!(inq!(">{$ * 2}").all::<u16>(&doc).unwrap(), [4, 400]);
    assert_eq!(
        inq!(">{$ * 2}").all::<u8>(&doc).unwrap_err().to_string(),
        "`>{$ * 2}`: at [1]: wanted u8, found 400"
    );
    assert_eq!(inq!("0>{[$, $]}").one::<u8>(&doc).unwrap_err().kind(), ErrorKind::ManyMatches);
}

#[test]
fn the_error_is_an_ordinary_error() {
    let error: Box<dyn std::error::Error + Send + Sync> =
        inq!("a").one::<u8>(&json!({})).unwrap_err().into();
    assert_eq!(
        format!("{error:?}"),
        "NoMatch(`a`: wanted one u8, found no match: no `a` in the root)"
    );
}

#[test]
fn an_array_that_does_not_fit_says_how_to_get_its_elements() {
    #[derive(Debug, serde::Deserialize)]
    struct User {
        _name: String,
    }
    let doc = json!({"ports": [104, 105], "users": [{"_name": "a"}]});
    assert_eq!(
        inq!("ports").all::<u16>(&doc).unwrap_err().to_string(),
        "`ports`: at ports: wanted u16, found [104,105]; an array is one match: to get its \
         elements, as in `ports/0..`, end the pattern with `/0..`"
    );
    let advice = [
        (inq!("users").erased().all::<User>(&doc).unwrap_err(), "`users/0..`"),
        (inq!(".").one::<u8>(&doc["ports"]).unwrap_err(), "`0..`"),
        (inquiry::json_path!("$.ports").one::<u8>(&doc).unwrap_err(), "`$.ports[*]`"),
        (inquiry::json_match!("ports").one::<&str>(&doc).unwrap_err(), "`ports[*]`"),
    ];
    for (error, pattern) in advice {
        assert!(error.to_string().contains(&format!("as in {pattern},")), "{error}");
    }
    // These types take an array, so its elements would not help.
    let lists = [
        inq!("ports").one::<Vec<bool>>(&doc).unwrap_err(),
        inq!("ports").one::<Option<(u8,)>>(&doc).unwrap_err(),
    ];
    assert!(lists.iter().all(|error| !error.to_string().contains("0..")), "{lists:?}");
}

#[test]
fn get_gives_none_for_no_match_and_for_another_type() {
    let doc = json!({"rows": [{"n": "one"}, {"n": 2}, {}, {"n": 300}, {"n": null}, {"n": 4}]});
    let (query, any) = (inq!("rows/n"), inq!("rows/n").erased());
    assert_eq!((query.get::<&str>(&doc), any.get::<&str>(&doc)), (Some("one"), Some("one")));
    assert_eq!((query.get::<u8>(&doc), any.get::<u8>(&doc)), (None, None));
    assert_eq!(
        (inq!("rows/m").get::<&str>(&doc), inq!("rows/4/n").get(&doc)),
        (None, Some(None::<u8>))
    );
    assert_eq!(Vec::from_iter(query.get_all::<u8>(&doc)), [2, 4]);
    assert_eq!(Vec::from_iter(any.get_all::<u16>(&doc)), [2, 300, 4]);
    assert_eq!(Vec::from_iter(inq!("rows>{($i, $.n)}").get_all::<(u8, &str)>(&doc)), [(0, "one")]);

    let tested = std::cell::Cell::new(0);
    let count = |_: &serde_json::Value| tested.replace(tested.get() + 1) < 9;
    assert_eq!((inq!("rows<count($)>/n").get_all::<u8>(&doc).next(), tested.get()), (Some(2), 2));
}

#[test]
fn an_everyday_slip_says_what_to_write() {
    let doc = json!({"port": "8080", "debug": null, "deps": {"a": "1"}, "body": "{\"id\": 1}"});
    let cases = [
        (inq!("port").one::<u16>(&doc).map(drop), "write `port>{$.to_number()}`"),
        (inq!("debug").optional::<bool>(&doc).map(drop), "ask for an `Option`"),
        (inq!("deps").one::<Vec<&str>>(&doc).map(drop), "`deps/*>{($key, $)}` with their names"),
        (inq!("body/id").one::<u8>(&doc).map(drop), "to read the JSON in a string, `scan` that"),
    ];
    for (result, end) in cases {
        assert!(result.as_ref().is_err_and(|error| error.to_string().ends_with(end)), "{result:?}");
    }
    assert_eq!(inq!("port>{$.to_number()}").one::<u16>(&doc).unwrap(), 8080);
}
