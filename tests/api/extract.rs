//! `#[derive(Extract)]`.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashSet};
use std::marker::PhantomData;
use std::sync::Arc;

use inquiry::{ErrorKind, Extract, inq};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::support::{parse, trickle, utf16};

#[derive(Debug, PartialEq, Extract)]
struct Push<'a> {
    forced: bool,
    #[inq("repository/owner/login")]
    owner: &'a str,
    #[inq("head_commit/id")]
    head: Option<String>,
    #[inq("installation/id", default)]
    installation: u64,
    #[inq(all = "commits<$.distinct>")]
    commits: Vec<Commit<'a>>,
}

#[derive(Debug, PartialEq, Extract)]
struct Commit<'a> {
    r#type: Option<u8>,
    #[inq("author/name>{$.trim()}")]
    author: &'a str,
}

const PUSH: &str = r#"{"forced": true, "head_commit": {"id": null}, "size": 2,
    "repository": {"owner": {"login": "ada", "id": 1}},
    "commits": [{"distinct": true, "author": {"name": " Bo "}, "type": 1}, {"distinct": false}]}"#;

/// The message of each way to read a `Push`, which must be the same.
#[track_caller]
fn failure(doc: &Value) -> String {
    let (text, error) = (doc.to_string(), Push::extract(doc).unwrap_err().to_string());
    assert_eq!(Push::scan(&text).unwrap_err().to_string(), error);
    assert_eq!(Push::deserialize(doc).unwrap_err().to_string(), error);
    assert_eq!(serde_json::from_str::<Push<'_>>(&text).unwrap_err().to_string(), error);
    error
}

#[test]
fn every_way_in_gives_the_struct_and_borrows() {
    let commits = vec![Commit { r#type: Some(1), author: "Bo" }];
    let push = Push { forced: true, owner: "ada", head: None, installation: 0, commits };
    let doc = parse(PUSH);
    assert_eq!(Push::scan(PUSH).unwrap(), push);
    assert_eq!(Push::extract(&doc).unwrap(), push);
    assert_eq!(Push::deserialize(&doc).unwrap(), push);
    assert_eq!(serde_json::from_slice::<Push<'_>>(PUSH.as_bytes()).unwrap(), push);
    assert_eq!(inq!("0").one::<Push<'_>>(&json!([doc])).unwrap(), push);
}

#[test]
fn an_owned_struct_comes_from_readers_lines_and_any_encoding() {
    #[derive(Debug, PartialEq, Extract)]
    struct Owner<'a>(#[inq("repository/owner/login")] Cow<'a, str>);
    let owner = || Owner("ada".into());
    assert_eq!(Owner::scan(&utf16(PUSH, u16::to_be_bytes)).unwrap(), owner());
    assert_eq!(
        serde_json::from_reader::<_, Owner<'_>>(trickle(PUSH.as_bytes(), 3)).unwrap(),
        owner()
    );
    let log = format!("{}\n{{}}\n", parse(PUSH));
    let lines: Vec<_> = inq!(".").lines::<Owner<'_>>(log.as_bytes()).collect();
    assert!(
        matches!(&lines[..], [Ok(first), Err(error)] if *first == owner() && error.line() == Some(2))
    );
}

#[test]
fn an_error_names_the_field_the_pattern_and_the_path() {
    let mut doc = parse(PUSH);
    doc["installation"] = json!({"id": "x"});
    assert_eq!(
        failure(&doc),
        r#"field `installation` of Push: `installation/id`: at installation.id: wanted u64, found "x""#
    );
    inq!("repository/owner").rename(&mut doc, "Owner").unwrap();
    assert_eq!(
        failure(&doc),
        "field `owner` of Push: `repository/owner/login`: wanted one &str, found no match: \
         no `owner` in repository; did you mean `Owner`?"
    );
    let error = Push::extract(&doc).unwrap_err();
    assert_eq!((error.kind(), error.field()), (ErrorKind::NoMatch, Some("owner")));
    assert_eq!(error.path().unwrap().to_string(), "repository");
    assert_eq!(Push::scan("{\n  \"a\": tru").unwrap_err().line(), Some(2));
}

#[test]
fn the_error_of_a_nested_struct_is_whole() {
    let mut doc = parse(PUSH);
    inq!("commits/author").rename(&mut doc, "autor").unwrap();
    let error = failure(&doc);
    assert!(
        error.starts_with("field `commits` of Push: `commits<$.distinct>`: at commits[0]: "),
        "{error}"
    );
    assert!(
        error.contains("field `author` of Commit") && error.contains("did you mean `autor`?"),
        "{error}"
    );
}

#[test]
fn a_list_that_fails_says_whether_it_needs_all() {
    #[derive(Debug, Extract)]
    struct Without(#[inq("rows/n")] Vec<u8>);
    #[derive(Debug, Extract)]
    struct With(#[inq(all = "rows")] Vec<u8>);
    assert_eq!(Without::scan(r#"{"rows": {"n": [1, 2]}}"#).unwrap().0, [1, 2]);
    assert_eq!(With::scan(r#"{"rows": 1}"#).unwrap().0, [1]);
    for rows in [json!([]), json!([{"n": 1}]), json!([{"n": 1}, {"n": 2}])] {
        let error = Without::extract(&json!({"rows": rows})).unwrap_err().to_string();
        assert!(
            error.ends_with(r#"; to collect every match, write `#[inq(all = "rows/n")]`"#),
            "{error}"
        );
    }
    for rows in [json!({"n": [1, "a"]}), json!({"n": "a"}), json!({"n": null}), json!({"m": [1]})] {
        let error = Without::extract(&json!({"rows": rows})).unwrap_err().to_string();
        assert!(!error.contains("all ="), "{error}");
    }
    let error = With::scan(r#"{"rows": [1]}"#).unwrap_err().to_string();
    assert!(error.ends_with("end the pattern with `/0..`"), "{error}");
}

#[test]
fn any_collection_and_any_spelling_of_option() {
    type Maybe = Option<u8>;
    #[derive(Debug, Extract)]
    struct Sizes<'a> {
        absent: Maybe,
        #[inq(default)]
        unsaid: Vec<u8>,
        #[inq(all = "*>{($key, $)}")]
        by_name: BTreeMap<&'a str, u8>,
        #[inq(all = concat!("*", "<$ > Self::LEAST>"))]
        large: Arc<[u8]>,
        #[inq(all = "*")]
        distinct: HashSet<u8>,
    }
    impl Sizes<'_> {
        const LEAST: u8 = 1;
    }
    let sizes: Sizes<'_> = serde_json::from_str(r#"{"a": 1, "b": 2, "c": 2}"#).unwrap();
    assert_eq!((sizes.absent, sizes.unsaid, &*sizes.large), (None, vec![], &[2, 2][..]));
    assert_eq!((sizes.by_name["c"], sizes.distinct.len()), (2, 2));
}

#[test]
fn generics_get_the_bounds_that_they_need() {
    trait Api {
        type Id;
    }
    struct Opaque;
    impl Api for Opaque {
        type Id = u8;
    }
    #[derive(Extract)]
    struct Page<'de, T, A: Api, C, const N: usize, F = u8>
    where
        C: FromIterator<u8>,
    {
        #[inq(all = "items/0..")]
        items: Vec<T>,
        id: A::Id,
        #[inq(all = "id")]
        ids: C,
        #[inq(default)]
        flags: F,
        name: &'de str,
        #[inq(all = "pages/0..")]
        pages: Vec<Self>,
        #[inq(default)]
        api: PhantomData<fn() -> A>,
    }
    let text = r#"{"items": ["a"], "id": 1, "name": "b", "pages": [{"id": 2, "name": "c"}]}"#;
    let page = Page::<&str, Opaque, Vec<u8>, 0>::scan(text).unwrap();
    assert_eq!((page.items, page.id, page.ids, page.flags), (vec!["a"], 1, vec![1], 0));
    assert_eq!((page.name, page.pages[0].name, page.api), ("b", "c", PhantomData));
}

#[test]
fn a_static_lifetime_borrows_only_in_a_reference() {
    #[derive(Deserialize)]
    struct Name<'a>(Cow<'a, str>);
    #[derive(Extract)]
    struct Owned(#[inq("0")] Name<'static>);
    #[derive(Extract)]
    struct Borrowed(#[inq("0")] &'static str);
    assert_eq!(serde_json::from_reader::<_, Owned>(&br#"["a"]"#[..]).unwrap().0.0, "a");
    assert_eq!(Borrowed::scan(r#"["a"]"#).unwrap().0, "a");
}

#[test]
fn a_struct_that_leads_to_itself_is_an_error() {
    #[derive(Debug, Extract)]
    struct Chain(#[inq("next")] Option<Box<Chain>>);
    #[derive(Debug, Extract)]
    struct Circle(#[inq(".")] Option<Box<Circle>>);
    assert!(Circle::scan("null").unwrap().0.is_none());
    assert_eq!(Circle::scan("{}").unwrap_err().kind(), ErrorKind::WrongType);
    let deepest = r#"{"next":"#.repeat(128) + "null" + &"}".repeat(128);
    assert!(Chain::scan(&deepest).unwrap().0.is_some());
}

#[derive(Debug, PartialEq, Extract)]
struct Service {
    #[inq("package/name")]
    name: String,
    #[inq("package/released")]
    released: String,
    #[inq(all = "ports/*<$.limit > 1e9>>{$key}")]
    unlimited: Vec<String>,
    #[inq("ports/80/limit")]
    limit: f64,
}

fn service() -> Service {
    Service {
        name: "web".into(),
        released: "2026-01-02".into(),
        unlimited: vec!["80".into()],
        limit: f64::INFINITY,
    }
}

#[test]
fn from_toml() {
    let text = "package = { name = 'web', released = 2026-01-02 }\nports.80.limit = inf\nports.22.limit = 3";
    assert_eq!(toml::from_str::<Service>(text).unwrap(), service());
    #[derive(Extract)]
    struct Released(#[inq("package/released")] toml::value::Datetime);
    assert_eq!(toml::from_str::<Released>(text).unwrap().0.to_string(), "2026-01-02");
}

#[test]
fn from_yaml() {
    let text = "
        base: &base {name: web, released: 2026-01-02}
        package: *base
        ports: {80: {limit: .inf}, true: {limit: 3}}
        secret: !Vault {path: [a, b]}";
    assert_eq!(serde_norway::from_str::<Service>(text).unwrap(), service());
    #[derive(Extract)]
    struct Secret(#[inq("secret/Vault/path/-1")] char);
    assert_eq!(serde_norway::from_str::<Secret>(text).unwrap().0, 'b');
}

#[test]
fn inside_serdes_own_structs() {
    #[derive(Deserialize)]
    struct Envelope<'a> {
        size: u8,
        #[serde(flatten, borrow)]
        push: Push<'a>,
    }
    let envelope: Envelope<'_> = serde_json::from_str(PUSH).unwrap();
    assert_eq!((envelope.size, envelope.push.owner), (2, "ada"));
}

#[test]
fn a_sample_leaves_the_values_as_they_are() {
    #[derive(Extract)]
    #[inq(sample = "fixtures/presidents.json")]
    struct Terms {
        #[inq("presidents/0/lastName")]
        first: Option<String>,
        #[inq(all = "presidents>{$.tookOffice + 4}")]
        ends: Vec<u16>,
    }
    let terms = Terms::scan(r#"{"presidents": [{"tookOffice": 1}]}"#).unwrap();
    assert_eq!((terms.first, terms.ends), (None, vec![5]));
}

#[derive(Debug, Default, PartialEq, Extract)]
struct Loose {
    a: Option<String>,
    b: Option<u8>,
}

#[test]
fn a_record_is_never_made_of_several_objects() {
    #[derive(Debug, PartialEq, Extract)]
    struct User {
        name: String,
        #[inq(default)]
        admin: bool,
    }
    let doc = json!({"users": [{"name": "a"}, {"admin": true}]});
    let error = inq!("users").all::<User>(&doc).unwrap_err().to_string();
    assert!(error.contains("as in `users/0..`"), "{error}");
    assert_eq!(
        User::extract(&doc["users"]).unwrap_err().to_string(),
        "at the root: wanted one object for User, found an array of 2: \
         read a `Vec<User>` (in a field, without `all`), or each element by a pattern with `/0..`"
    );
    assert_eq!(User::scan(r#"[{"name": "a"}]"#).unwrap(), User { name: "a".into(), admin: false });
}

#[test]
fn a_struct_refuses_the_roots_in_which_it_can_find_nothing() {
    #[derive(Extract)]
    struct List(#[inq(all = "a")] Vec<u8>, #[inq("<$.on>>{$.b + 1}")] Option<u8>);
    #[derive(Extract)]
    struct Small(#[inq("<$ < 5>")] Option<u8>);
    for text in ["[]", "[1]", "[null]", "[[{}]]", "[{}, {}]", "\"x\"", "1", "true"] {
        assert_eq!(Loose::scan(text).unwrap_err().kind(), ErrorKind::WrongType, "{text}");
        assert!(Loose::extract(&parse(text)).is_err(), "{text}");
        assert!(serde_json::from_str::<Loose>(text).is_err(), "{text}");
        assert_eq!(List::scan(text).is_ok(), text.starts_with('['), "{text}");
    }
    for text in ["null", "{}", "[{}]"] {
        assert_eq!(serde_json::from_str::<Loose>(text).unwrap(), Loose::default());
    }
    let list = List::scan(r#"[{"a": 1}, {"a": 2, "on": true, "b": 3}]"#).unwrap();
    assert_eq!((list.0, list.1, Small::scan("4").unwrap().0), (vec![1, 2], Some(4), Some(4)));

    #[derive(Debug, PartialEq, Deserialize)]
    #[serde(untagged)]
    enum Either {
        Long(Loose),
        Short(String),
    }
    assert_eq!(serde_json::from_str::<Either>("\"x\"").unwrap(), Either::Short("x".into()));
}

#[test]
fn the_trait_is_a_bound() {
    fn each_way<T: for<'a> Extract<'a>>(text: &str) -> [T; 3] {
        let doc = parse(text);
        [T::scan(text).unwrap(), T::extract(&doc).unwrap(), serde_json::from_value(doc).unwrap()]
    }
    assert_eq!(each_way::<Loose>(r#"{"b": 1}"#).map(|loose| loose.b), [Some(1); 3]);
}
