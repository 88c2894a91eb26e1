//! References from one resource of a schema to another.

use serde_json::json;

use super::Fixture;

const CITY: &str = "did you mean `city`?";

fn address(id: Option<&str>) -> serde_json::Value {
    json!({"$id": id, "type": "object", "properties": {"city": {"type": "string"}}})
}

#[test]
fn a_file_beside_the_schema_is_followed_and_tracked() {
    let schema = json!({"type": "object", "properties": {"home": {"$ref": "parts/a%20b.json#/$defs/home"}, "gone": {"$ref": "gone.json"}}});
    let fixture = Fixture::new("schema", schema.to_string());
    fixture.accepts(&["home/ctiy"]);

    let home = json!({"$ref": "../address.json", "properties": {"owner": {"$ref": "../parts/../main.json"}}});
    fixture.write("parts/a b.json", json!({"$defs": {"home": home}}).to_string());
    fixture.write("address.json", address(None).to_string());
    fixture.accepts(&["home/owner/home/city", "gone/a"]);
    fixture.warns(&[("home/owner/home/ctiy", CITY), ("<$.home.city == 1>", "never meet")]);
    let code = fixture.check("<$.home.city == $1>").unwrap().to_string();
    assert!(
        code.contains("a b.json") && code.contains("address.json") && !code.contains("gone.json")
    );
    assert!(!code.contains("StringParameter"), "an argument that compiled must still compile");

    fixture.write("address.json", r#"{"properties": {"ctiy": {}}}"#);
    fixture.accepts(&["home/ctiy"]);
    fixture.write("address.json", "city: {}");
    fixture.warns(&[("home/anything", "not checked: address.json is YAML")]);
}

#[test]
fn a_bundled_id_is_found_from_any_base() {
    for reference in ["../address", "/v1/address#", "https://example.com/v1/address", "urn:home"] {
        let schema = json!({
            "$id": "https://example.com/v1/people/person",
            "properties": {"home": {"$ref": reference}},
            "$defs": {"a": address(Some("/v1/address")), "b": address(Some("urn:home"))},
        });
        Fixture::new("schema", schema.to_string()).warns(&[("home/ctiy", CITY)]);
    }
}

#[test]
fn an_absolute_address_is_a_file_only_if_that_has_it_as_its_id() {
    let schema = json!({"$id": "https://example.com/api/pod/v1", "properties": {
        "ours": {"$ref": "/api/address.json"},
        "theirs": {"$ref": "https://example.org/address.json"},
    }});
    let fixture = Fixture::new("schema", schema.to_string());
    fixture
        .write("address.json", address(Some("https://example.com/api/address.json")).to_string());
    fixture.warns(&[("ours/ctiy", CITY)]);
    fixture.accepts(&["theirs/ctiy"]);
    let draft_4 = json!({"id": "https://example.org/address.json#", "properties": {"city": {}}});
    fixture.write("address.json", draft_4.to_string());
    fixture.warns(&[("theirs/ctiy", CITY)]);
}

#[test]
fn a_misspelling_that_is_also_a_habit_gets_one_warning() {
    let fixture = Fixture::new("schema", r#"{"$ref": "address.json"}"#);
    fixture.write("address.json", r#"{"properties": {"city": {}, "zip.code": {}}}"#);
    fixture.warns(&[("city.name", "write `city/name`")]);
    fixture.accepts(&["zip.code"]);
}
