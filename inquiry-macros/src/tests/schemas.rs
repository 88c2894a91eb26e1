//! Patterns against a JSON Schema.

use serde_json::{Value, json};

use super::Fixture;

#[track_caller]
fn holds(schema: Value, accepted: &[&str], refused: &[(&str, &str)]) {
    let fixture = Fixture::new("schema", schema.to_string());
    fixture.accepts(accepted);
    fixture.refuses(refused);
}

const NO_MEMBER: &str = "no member";

#[test]
fn an_object_with_properties_is_closed_unless_it_says_otherwise() {
    let text = json!({"type": "string"});
    holds(
        json!({"properties": {"a": text}, "required": ["r"]}),
        &["a", "r/x"],
        &[("b", NO_MEMBER), ("0", "never an array")],
    );
    holds(
        json!({"properties": {"a": {}}, "additionalProperties": false}),
        &["a/x"],
        &[("b", NO_MEMBER)],
    );
    holds(json!({"properties": {"a": {}}, "additionalProperties": true}), &["b/x"], &[]);
    holds(
        json!({"properties": {"a": {}}, "patternProperties": {"^x": text}}),
        &["b"],
        &[("b/c", NO_MEMBER)],
    );
    holds(
        json!({"type": "object", "additionalProperties": text}),
        &["b"],
        &[("*<$ == 1>", "never meet")],
    );
}

#[test]
fn what_is_unknown_accepts_anything() {
    let remote = json!({"$ref": "https://example.com/other.json"});
    for unknown in [
        json!(true),
        json!({}),
        json!({"not": {"type": "null"}}),
        json!({"$ref": "#/nowhere"}),
        remote.clone(),
    ] {
        holds(json!({"properties": {"a": unknown}}), &["a/b/0<$.c == 1>"], &[]);
    }
    holds(
        json!({"allOf": [remote, {"properties": {"a": {"properties": {"b": {}}}}}]}),
        &["x", "a/y"],
        &[],
    );
}

#[test]
fn references_may_form_cycles() {
    let tree = json!({"properties": {"n": {"type": "integer"}, "kids": {"items": {"$ref": "#"}}}});
    holds(tree, &["kids/kids/0/n", "//n"], &[("kids/kids/m", NO_MEMBER), ("//m", NO_MEMBER)]);
    holds(json!({"allOf": [{"$ref": "#"}]}), &["a"], &[]);
    holds(json!({"type": "array", "items": {"$ref": "#"}}), &["0/0", "a"], &[]);
}

#[test]
fn references_by_pointer_anchor_and_id() {
    let schema = json!({
        "$id": "urn:x",
        "properties": {"p": {"$ref": "#/$defs/a~1b%20c"}, "q": {"$ref": "#mark"}, "r": {"$ref": "urn:x#mark"}, "s": {"$ref": "#/$defs/own"}},
        "$defs": {
            "a/b c": {"$anchor": "mark", "properties": {"x": {}}},
            "own": {"$id": "urn:y", "properties": {"t": {"$ref": "#"}}},
        },
    });
    holds(
        schema,
        &["p/x", "q/x", "r/x", "s/t/t"],
        &[("p/y", NO_MEMBER), ("q/y", NO_MEMBER), ("r/y", NO_MEMBER), ("s/t/p", NO_MEMBER)],
    );
}

#[test]
fn a_long_chain_of_references_is_no_danger() {
    let links: Value = (0..5_000)
        .map(|n| (n.to_string(), json!({"$ref": format!("#/$defs/{}", n + 1)})))
        .collect();
    holds(json!({"$ref": "#/$defs/0", "$defs": links}), &["a//b"], &[]);
}

#[test]
fn all_of_gathers_names_and_narrows_types() {
    let schema = json!({"allOf": [
        {"properties": {"a": {"type": ["string", "number"]}, "o": {"properties": {"x": {}}}}},
        {"properties": {"a": {"type": "string"}, "b": {}, "o": {"properties": {"y": {}}}}},
        {"description": "says nothing"},
    ]});
    holds(
        schema,
        &["a", "b", "o/x", "o/y"],
        &[("c", NO_MEMBER), ("o/z", NO_MEMBER), ("<$.a == 1>", "never meet")],
    );
}

#[test]
fn alternatives_allow_what_any_of_them_does() {
    let object = json!({"properties": {"a": {"enum": ["x"]}}});
    holds(
        json!({"oneOf": [object, {"properties": {"a": {"const": "y"}, "b": {}}}, {"type": "array", "items": object}]}),
        &["<$.a == 'x' || $.a == 'y'>/b", "0/a"],
        &[("c", NO_MEMBER), ("<$.a == 'z'>", "not in the `enum`")],
    );
    holds(json!({"anyOf": [object, {"type": "object"}]}), &["c", "<$.a == 1>"], &[]);
    holds(
        json!({"properties": {"a": {}, "b": {}}, "anyOf": [{"required": ["a"]}, {"required": ["b"]}]}),
        &["a"],
        &[("c", NO_MEMBER)],
    );
}

#[test]
fn an_enum_limits_only_its_own_alternative() {
    let schema = json!({"anyOf": [{"enum": ["auto", 0]}, {"type": "number"}, {"type": "object"}]});
    holds(schema, &["<$ == 'auto' || $ == 7>"], &[("<$ == 'atuo'>", "did you mean `auto`?")]);
}

#[test]
fn a_branch_adds_names_and_narrows_nothing() {
    let schema = json!({
        "properties": {"kind": {"enum": ["cat", "dog"]}},
        "if": {"properties": {"kind": {"const": "cat"}}},
        "then": {"properties": {"kind": {"const": "cat"}, "lives": {"type": "integer"}}},
        "else": {"properties": {"tricks": {}}},
        "dependentSchemas": {"lives": {"properties": {"luck": {}}}},
    });
    holds(
        schema,
        &["<$.kind == 'dog'>/tricks", "lives", "luck"],
        &[("wings", NO_MEMBER), ("<$.kind == 'cow'>", "`enum`")],
    );
}

#[test]
fn a_name_counts_wherever_it_is_declared() {
    let (p, q) = (json!({"properties": {"p": {}}}), json!({"properties": {"q": {}}}));
    holds(
        json!({"properties": {"a": p}, "patternProperties": {"^a": q}}),
        &["a/p", "a/q"],
        &[("a/r", NO_MEMBER)],
    );
    holds(
        json!({"properties": {"a": {}}, "dependentRequired": {"a": ["b"]}}),
        &["b"],
        &[("c", NO_MEMBER)],
    );
    holds(
        json!({"properties": {"a": {}}, "dependencies": {"a": ["b"], "b": q}}),
        &["b", "q"],
        &[("c", NO_MEMBER)],
    );
    holds(json!({"type": "array", "items": p, "contains": q}), &["p", "q"], &[("r", NO_MEMBER)]);
}

#[test]
fn tuples_in_either_spelling() {
    let (first, rest) = (json!({"properties": {"a": {}}}), json!({"properties": {"b": {}}}));
    for schema in [
        json!({"prefixItems": [first], "items": rest}),
        json!({"items": [first], "additionalItems": rest}),
    ] {
        holds(schema, &["0/a", "1/b", "-1/a", "a", "b"], &[("0/b", NO_MEMBER), ("1/a", NO_MEMBER)]);
    }
    holds(json!({"prefixItems": [first], "items": false}), &["0"], &[("1", "no such element")]);
}

#[test]
fn null_is_allowed_where_the_schema_says() {
    let schema = json!({"properties": {
        "plain": {"type": "string"},
        "listed": {"type": ["string", "null"]},
        "nullable": {"type": "string", "enum": ["a"], "nullable": true},
    }});
    holds(
        schema,
        &["<$.listed == null && $.nullable == null && $.nullable == 'a'>"],
        &[("<$.plain == null>", "never meet"), ("<['a', 'b'].contains($.nullable)>", "`enum`")],
    );
}

#[test]
fn the_siblings_of_a_reference_count_only_in_later_drafts() {
    let schema = |draft| json!({"$schema": draft, "$ref": "#/$defs/a", "type": "number", "$defs": {"a": {"type": ["string", "number"]}}});
    holds(schema("http://json-schema.org/draft-07/schema#"), &["<$ == 'a'>"], &[]);
    holds(
        schema("https://json-schema.org/draft/2020-12/schema"),
        &[],
        &[("<$ == 'a'>", "never meet")],
    );
}

#[test]
fn a_file_that_is_no_schema_is_refused() {
    holds(json!({"openapi": "3.1.0"}), &[], &[("a", "is an OpenAPI document")]);
    holds(json!([1]), &[], &[("a", "is not a schema")]);
}

#[test]
fn a_float_in_an_enum_equals_its_digits() {
    let fixture = Fixture::new("schema", r#"{"enum": [0.9999999999999999, 0.5]}"#);
    fixture.accepts(&["<$ == 0.9999999999999999>"]);
    fixture.refuses(&[("<$ == 1>", "not in the `enum`")]);
}
