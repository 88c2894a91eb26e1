//! Each pattern in the manual of the JavaScript library.

use inquiry::inq;
use serde_json::{Value, json};

use crate::support::{finds, matches, presidents};

fn last_names(people: &Value) -> Vec<&str> {
    inq!("lastName").all(people).unwrap()
}

#[test]
fn paths() {
    let us = presidents();
    finds!(us, "/presidents/15/firstName", ["Abraham"]);
    finds!(us, "presidents/15/firstName", ["Abraham"]);
    finds!(us, "presidents/14/../15/./firstName", ["Abraham"]);
    finds!(us, "\n    presidents / 15 / firstName\n", ["Abraham"]);
}

#[test]
fn odd_names() {
    finds!(json!({"forward/slash": {"..": 7}}), r#""forward/slash"/"..""#, [7]);
    finds!(
        json!({"don't you love punctuation?": {"yes!": 7}}),
        "don't you love punctuation?/yes!",
        [7]
    );
    finds!(json!({" a ": {"b": 7}}), r#" " a " / b "#, [7]);
    finds!(json!({"\na\n": {"b": 7}}), r#" "\na\n" / b "#, [7]);
    finds!(json!({"\"a\"": {"b": 7}}), r#" "\"a\"" / b "#, [7]);
}

#[test]
fn percent_escapes() {
    let doc = json!({"@#$%^&": {">": "decoded", "%3E": "literal"}});
    finds!(doc, "%40%23%24%25%5E%26/%3E", ["decoded"]);
    finds!(doc, "%40%23%24%25%5E%26/`%3E", ["literal"]);
}

#[test]
fn wildcards() {
    let doc = json!({"reservationSet": {"reservation": [{"instanceSet": {"instance": "i-7"}}]}});
    finds!(doc, "reservationSet/reservation/instanceSet/instance", ["i-7"]);
    finds!(doc, "r*Set/reservation/i*Set/instance", ["i-7"]);
    assert_eq!(
        last_names(&matches(inq!("/p*{$.lastName == $1}").bind("Jackson"), &presidents())),
        ["Jackson"]
    );
}

#[test]
fn one_pattern_serves_many_calls() {
    let first_name = inq!("presidents{$.lastName == $1}/firstName");
    finds!(presidents(), first_name.bind("Lincoln"), ["Abraham"]);
    finds!(presidents(), first_name.bind("Washington"), ["George"]);
}

#[test]
fn arrays() {
    let (us, list) = (presidents(), &presidents()["presidents"]);
    assert_eq!(matches(inq!("presidents/15"), &us)[0]["lastName"], "Lincoln");
    assert_eq!(matches(inq!("presidents/lastName"), &us)[15], "Lincoln");
    assert_eq!(matches(inq!("lastName"), list)[0], "Washington");
    finds!(*list, "15/lastName", ["Lincoln"]);
}

#[test]
fn predicates() {
    let (us, list) = (presidents(), &presidents()["presidents"]);
    let abe = &list[15];
    finds!(*abe, "{$.lastName == 'Lincoln'}", [abe]);
    finds!(us, "presidents{$.lastName == 'Lincoln'}", [abe]);
    finds!(us, inq!("presidents{$.lastName == $1}").bind("Lincoln"), [abe]);
    finds!(us, "presidents!{$.lastName != 'Lincoln'}", [abe]);
    finds!(us, "presidents{$i == 15}", [abe]);
    finds!(*list, "{$i == 15}", [abe]);
}

#[test]
fn sub_queries() {
    let tag = |key, value| json!({"key": key, "value": value});
    let fleet = json!({"instances": [
        {"running": true, "tags": [tag("name", "mail"), tag("zone", "north")]},
        {"tags": [tag("name", "cache"), tag("zone", "south")]},
        {"running": true, "tags": []},
    ]});
    let [mail, cache] = [0, 1].map(|at| &fleet["instances"][at]);
    finds!(fleet, "instances[tags/key]", [mail, cache]);
    finds!(fleet, inq!("instances[tags{$.key == 'name' && $.value == $1}]").bind("cache"), [cache]);
    finds!(fleet, "instances/tags[../../running]", [tag("name", "mail"), tag("zone", "north")]);
}

#[test]
fn siblings() {
    let us = presidents();
    let shared = matches(inq!("presidents[..{$.firstName == $$.firstName && $i != $$i}]"), &us);
    assert_eq!(
        last_names(&shared),
        ["Adams", "Madison", "Monroe", "Adams", "Tyler", "Polk", "Buchanan"]
    );
    let unique = matches(inq!("presidents![..{$.firstName == $$.firstName && $i != $$i}]"), &us);
    assert_eq!((last_names(&unique).len(), last_names(&unique)[8]), (9, "Lincoln"));
    finds!(us["presidents"], "![..{$.firstName == $$.firstName && $i != $$i}]", unique);
}
