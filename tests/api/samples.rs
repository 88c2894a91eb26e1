//! A sample or a schema changes nothing at run time. What each refuses is in `ui-tests`.

use inquiry::{inq, json_match, json_path, json_query};
use serde_json::json;

use crate::support::{finds, presidents};

#[test]
fn a_sample_leaves_the_matches_as_they_are() {
    let query = inq!("presidents<$.lastName == $1>/firstName", sample = "fixtures/presidents.json");
    finds!(presidents(), query.bind("Polk"), ["James"]);
    finds!(
        json!({"presidents": {"lastName": null, "firstName": [1]}}),
        query.bind(None::<&str>),
        [[1]]
    );
}

#[test]
fn a_schema_inside_an_openapi_document() {
    let query = json_match!("owner[phase == \"Failed\"].containers[restarts > $1].image", schema = "fixtures/api.json#/components/schemas/Pod", $1: u8);
    finds!(
        json!({"owner": {"phase": "Failed", "containers": [{"image": "db", "restarts": 2}]}}),
        query.bind(1),
        ["db"]
    );
}

#[test]
fn every_macro_takes_one() {
    let last = json_path!("$.presidents[-1].lastName", sample = "fixtures/presidents.json");
    let same =
        json_query!(".presidents | reverse() | .0.lastName", sample = "fixtures/presidents.json");
    assert_eq!(last.first(&presidents()), Some(&same.run(&presidents()).unwrap()));
}

#[test]
fn a_struct_can_allow_a_name_that_its_sample_lacks() {
    #[derive(inquiry::Extract)]
    #[inq(sample = "fixtures/presidents.json", allow = ["party"])]
    struct Party(#[inq("presidents/0/party/name")] String);
    assert_eq!(Party::scan(r#"{"presidents": [{"party": {"name": "Whig"}}]}"#).unwrap().0, "Whig");
}
