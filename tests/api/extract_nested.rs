//! Structs that are fields of others.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use inquiry::{ErrorKind, Extract};
use serde::Deserialize;
use serde_json::Value;

use crate::support::{parse, random_text};

#[derive(Debug, PartialEq, Eq, PartialOrd, Ord, Extract)]
struct Person<'a> {
    #[inq("name/first")]
    name: &'a str,
}

#[derive(Debug, Extract)]
struct Team<'a> {
    lead: Person<'a>,
    #[inq("lead/name/last")]
    surname: Option<&'a str>,
    deputy: Option<Box<Person<'a>>>,
    #[inq(default)]
    staff: Vec<Option<Person<'a>>>,
    #[inq(all = "guests<$.name.last == 'B'>")]
    guests: BTreeSet<Person<'a>>,
}

#[test]
fn what_no_struct_reads_is_not_kept_at_any_level() {
    let person = r#"{"name": {"first": "A", "last": "B", "x": "\ud83d"}, "y": 1e999}"#;
    let text =
        r#"{"lead": @, "deputy": @, "staff": [null, @], "guests": [@]}"#.replace('@', person);
    let (team, person) = (Team::scan(&text).unwrap(), || Person { name: "A" });
    assert_eq!(
        (team.lead, team.surname, team.deputy),
        (person(), Some("B"), Some(person().into()))
    );
    assert_eq!((team.staff, team.guests), (vec![None, Some(person())], [person()].into()));
    assert_eq!(
        Team::scan(&text.replace("\"A\"", r#""\ud83d""#)).unwrap_err().kind(),
        ErrorKind::Syntax
    );
}

#[test]
fn an_error_leads_from_the_outer_field_to_the_cause() {
    let text = r#"{"lead": [{"name": {"first": "A"}}], "staff": [null, {"name": {"frist": "A"}}]}"#;
    let message = "field `staff` of Team: `staff`: at staff: in [1]: field `name` of Person: \
        `name/first`: wanted one &str, found no match: no `first` in name; did you mean `frist`?";
    assert_eq!(Team::scan(text).unwrap_err().to_string(), message);
    assert_eq!(Team::extract(&parse(text)).unwrap_err().to_string(), message);
    assert_eq!(serde_json::from_str::<Team<'_>>(text).unwrap_err().to_string(), message);
    assert_eq!(
        Team::scan(r#"{"lead": "A"}"#).unwrap_err().to_string(),
        "field `lead` of Team: `lead`: at lead: wanted one object for Person, found a string"
    );

    #[derive(Debug, Extract)]
    struct Chain(#[inq("next")] Option<Box<Chain>>);
    assert!(Chain::scan("{}").unwrap().0.is_none());
    let deep = r#"{"next":"#.repeat(100) + "7" + &"}".repeat(100);
    let error = Chain::scan(&deep).unwrap_err().to_string();
    assert!(error.len() < 1_000 && error.ends_with("found a number"), "{error}");
}

/// The same structs twice: nested directly, and behind a type that serde reads, which gets a copy.
macro_rules! trees {
    ($tree:ident, $leaf:ident, $inner:ident) => {
        #[derive(Debug, Extract)]
        #[expect(dead_code, reason = "`Debug` reads the fields")]
        pub struct $tree(
            #[inq(all = "a<$.is_object()>")] Vec<$inner<$tree>>,
            #[inq(all = "*<$.c>")] Vec<$inner<$leaf>>,
            #[inq(all = "a/b/ab")] Vec<Value>,
            #[inq(all = "<$.b>")] Vec<$inner<$leaf>>,
        );

        #[derive(Debug, Extract)]
        #[expect(dead_code, reason = "`Debug` reads the fields")]
        pub struct $leaf(
            #[inq(all = "b/*>{($key, $.a)}")] Vec<(String, Value)>,
            #[inq("c")] Option<Value>,
        );
    };
}

#[test]
fn reading_in_place_gives_what_reading_a_copy_gives() {
    #[derive(Deserialize)]
    #[serde(transparent)]
    pub struct Copied<T>(T);
    impl<T: std::fmt::Debug> std::fmt::Debug for Copied<T> {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            self.0.fmt(f)
        }
    }
    trees!(Tree, Leaf, Box);
    trees!(TreeCopy, LeafCopy, Copied);
    let (mut rng, mut longest) = (Rng::with_seed(4), 0);
    for _ in 0..3_000 {
        let text = random_text(&mut rng, 5);
        let expected = TreeCopy::extract(&parse(&text)).ok();
        let expected = format!("{expected:?}").replace("Copy", "");
        assert_eq!(format!("{:?}", Tree::scan(&text).ok()), expected, "{text}");
        assert_eq!(format!("{:?}", serde_json::from_str::<Tree>(&text).ok()), expected, "{text}");
        longest = longest.max(expected.matches("Leaf").count());
    }
    assert!(longest > 4, "at most {longest} nested structs were read");
}

#[test]
fn a_struct_can_hold_itself_at_its_own_place_and_in_a_map() {
    #[derive(Debug, Extract)]
    struct Rows(#[inq(all = "0..")] Vec<Rows>, #[inq(all = "by")] Vec<BTreeMap<String, Rows>>);
    let rows = Rows::scan(r#"[[], [{"by": {"a": [[]]}, "x": 1e999}]]"#).unwrap();
    assert_eq!(rows.0[1].0[0].1[0]["a"].0.len(), 1);
}

#[test]
fn all_on_a_list_of_structs_says_to_take_it_off() {
    #[derive(Debug, inquiry::Extract)]
    struct Item {
        #[expect(dead_code, reason = "it is never read with success")]
        id: u8,
    }
    #[derive(Debug, inquiry::Extract)]
    struct Order {
        #[inq(all = "items")]
        _items: Vec<Item>,
    }
    let error = Order::scan(r#"{"items": [{"id": 1}, {"id": 2}]}"#).unwrap_err().to_string();
    assert!(error.contains("read a `Vec<Item>` (in a field, without `all`)"), "{error}");
}
