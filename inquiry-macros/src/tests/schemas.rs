//! Patterns against a JSON Schema.

use serde_json::{Value, json};

use super::Fixture;
use crate::expand::Language;

#[track_caller]
fn holds(schema: Value, accepted: &[&str], refused: &[(&str, &str)]) -> Fixture {
    let fixture = Fixture::new("schema", schema.to_string());
    fixture.accepts(accepted);
    fixture.refuses(refused);
    fixture
}

const NO_MEMBER: &str = "no member";

#[test]
fn an_object_with_properties_is_closed_unless_it_says_otherwise() {
    let text = json!({"type": "string"});
    holds(
        json!({"type": "object", "properties": {"a": text}, "required": ["r"]}),
        &["a", "r/x"],
        &[("b", NO_MEMBER), ("0", "never an array")],
    );
    holds(
        json!({"properties": {"a": {}}, "additionalProperties": false}),
        &["a/x"],
        &[("b", NO_MEMBER)],
    );
    holds(json!({"properties": {"a": {}}, "additionalProperties": true}), &["b/x"], &[]);
    holds(json!({"properties": {"a": {}}, "patternProperties": {"^x": text}}), &["b", "b/c"], &[]);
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
    let kids = json!({"type": "array", "items": {"$ref": "#"}});
    let tree = json!({"type": "object", "properties": {"n": {"type": "integer"}, "kids": kids}});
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
fn parts_that_share_a_part_do_not_double_it() {
    for keyword in ["allOf", "anyOf"] {
        let link = |n: usize| json!({"$ref": format!("#/$defs/{n}")});
        let mut links: Value = (0..30)
            .map(|n| (n.to_string(), json!({keyword: [link(n + 1), link(n + 1)]})))
            .collect();
        links["30"] = json!({"patternProperties": {"a": {}}, "enum": [{}, 1]});
        holds(json!({"$ref": "#/$defs/0", "$defs": links}), &["a", "<$ == 1>"], &[]);
    }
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
        json!({"type": "array", "prefixItems": [first], "items": rest}),
        json!({"type": "array", "items": [first], "additionalItems": rest}),
    ] {
        holds(schema, &["0/a", "1/b", "-1/a", "a", "b"], &[("0/b", NO_MEMBER), ("1/a", NO_MEMBER)]);
    }
    holds(
        json!({"type": "array", "prefixItems": [first], "items": false}),
        &["0"],
        &[("1", "no such element")],
    );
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

#[test]
fn properties_and_items_rule_out_no_type() {
    let object = json!({"properties": {"a": {"type": "string"}}});
    let schema = json!({"type": "object", "properties": {
        "object": object,
        "texts": {"items": {"type": "string"}},
        "objects": {"items": object},
        "several": {"anyOf": [object, {"items": object}]},
        "either": {"anyOf": [{"enum": ["x"]}, object]},
    }});
    let accepted = [
        "<$.object == 1 && $.texts == 'x' && $.either == 'y'>",
        "texts<$ == 1>",
        "object/0/b",
        "texts/b",
        "objects/a",
    ];
    let fixture = holds(schema, &accepted, &[("object/b", NO_MEMBER)]);
    fixture.warns(&[
        ("objects/b", NO_MEMBER),
        ("objects/0/b", NO_MEMBER),
        ("object//b", NO_MEMBER),
        ("<$.several.b>", NO_MEMBER),
    ]);
    assert!(!fixture.check("<$.object == $1>").unwrap().to_string().contains("ObjectParameter"));
}

#[test]
#[cfg(feature = "regex")]
fn a_name_has_the_shape_of_the_patterns_that_it_matches() {
    let patterns = json!({"^x-": {"type": "string"}, "[0-9]$": {"properties": {"n": {}}}});
    let open =
        holds(json!({"patternProperties": patterns}), &["<$.count == 3>/other/b", "a1/n"], &[]);
    open.warns(&[("x-a<$ == 3>", "never meet"), ("a1/m", NO_MEMBER)]);

    let closed = json!({"properties": {"name": {}}, "patternProperties": patterns, "additionalProperties": false});
    holds(closed, &["x-a", "x*", "name", "//n"], &[]).warns(&[("nmae", "did you mean `name`?")]);

    let parts = json!({"allOf": [{"properties": {"a": {}}}], "patternProperties": patterns, "unevaluatedProperties": false});
    holds(parts, &["a/b", "x-a"], &[]).warns(&[("b", NO_MEMBER)]);

    let look_ahead = json!({"patternProperties": {"^(?!x)": {}}, "additionalProperties": false});
    holds(look_ahead, &["a/b"], &[]);
}

#[test]
fn the_trigger_of_a_dependency_is_declared() {
    for (keyword, dependent) in [
        ("dependentRequired", json!(["a"])),
        ("dependentSchemas", json!({})),
        ("dependencies", json!(["a"])),
    ] {
        holds(
            json!({"properties": {"a": {}}, keyword: {"card": dependent}}),
            &["card/x"],
            &[("cart", "did you mean `card`?")],
        );
    }
}

#[test]
fn in_json_match_a_comparison_with_null_tests_existence() {
    let fixture = holds(json!({"properties": {"age": {"type": "integer"}}}), &[], &[])
        .of(Language::JsonMatch);
    fixture.accepts(&["[age != null]", "[null != age]"]);
    fixture.refuses(&[("[age == null]", "never meet"), ("[aeg != null]", NO_MEMBER)]);
}

#[test]
fn the_extensions_of_kubernetes() {
    let metadata = json!({"type": "object", "properties": {"name": {}}});
    let schema = json!({"properties": {
        "embedded": {"properties": {"spec": {}, "metadata": metadata}, "x-kubernetes-embedded-resource": true},
        "loose": {"properties": {"a": {}}, "x-kubernetes-preserve-unknown-fields": true},
        "strict": {"properties": {"a": {}}, "x-kubernetes-preserve-unknown-fields": false},
    }});
    let accepted = ["embedded<$.apiVersion && $.kind>/metadata/labels/app", "loose/b"];
    holds(schema, &accepted, &[("embedded/status", NO_MEMBER)]).warns(&[("strict/b", NO_MEMBER)]);
}

#[test]
fn a_subtype_is_checked_and_its_base_is_not() {
    let pet = json!({"$ref": "#/$defs/Pet"});
    let schema = json!({
        "properties": {
            "pet": pet,
            "described": {"allOf": [pet, {"description": "any pet"}]},
            "cat": {"allOf": [pet, {"properties": {"lives": {}}}]},
        },
        "$defs": {"Pet": {"properties": {"kind": {}, "friend": pet}, "discriminator": {"propertyName": "kind"}}},
    });
    let accepted = ["pet/lives", "described/lives", "cat/kind", "cat/friend/tricks"];
    holds(schema, &accepted, &[]).warns(&[("cat/lievs", "did you mean `lives`?")]);
}

#[test]
fn a_method_on_what_it_never_fits_warns() {
    let schema =
        json!({"properties": {"age": {"type": "integer"}, "id": {"type": ["string", "integer"]}}});
    let fixture =
        holds(schema, &["<$.id.starts_with('1') && $.age.abs() > 1 && $.age.is_string()>"], &[]);
    let cases = [
        ("<$.age.starts_with('1')>", "never a string"),
        ("age>{$.trim()}", "never a string"),
        ("<$.age.len() > 1>", "it is a number"),
        ("<$.age.contains('1')>", "it is a number"),
    ];
    fixture.warns(&cases);
    Fixture::new("sample", r#"{"age": 1}"#).warns(&cases);
}

#[test]
fn a_schema_that_constrains_nothing_says_what_to_point_at() {
    let pet = json!({"type": "object", "properties": {"name": {}}});
    let api = json!({"openapi": "3.1.0", "components": {"schemas": {"Pet": pet}}, "paths": {"/pets": {"content": {"schema": pet}}}});
    for (option, file, advice) in [
        ("schema", json!({"type": "push", "items": [{"id": 1}]}), "write `sample =`"),
        (
            "schema",
            json!({"name": "app", "dependencies": {"left-pad": "^1.0"}}),
            "write `sample =`",
        ),
        (
            "schema",
            json!({"type": "object", "definitions": {"Pet": pet}}),
            "main.json#/definitions/Pet\"",
        ),
        ("schema#/components/schemas", api.clone(), "#/components/schemas/Pet\""),
        ("schema#/paths", api, "#/paths/~1pets/content/schema\""),
        ("schema", json!({"$ref": "https://example.com/pet"}), "refers to https://example.com/pet"),
    ] {
        Fixture::new(option, file.to_string()).warns(&[("a", advice)]);
    }
    for schema in [
        json!({"type": "string"}),
        json!({"additionalProperties": {"additionalProperties": {"items": {"items": pet}}}}),
        json!({"additionalProperties": {"type": "string"}}),
    ] {
        let code = Fixture::new("schema", schema.to_string()).check(".").unwrap().to_string();
        assert!(!code.contains("deprecated"), "{schema}");
    }
}

#[test]
fn yaml_is_refused_with_the_way_to_convert_it() {
    for text in ["# API\nopenapi: 3.0.3\n", "---\n- a\n"] {
        Fixture::new("schema", text)
            .refuses(&[("a", "is YAML, and only JSON is read; convert it")]);
    }
    Fixture::new("sample", "{a: 1}").refuses(&[("a", "is not valid JSON")]);
}

#[test]
fn an_allowed_name_stands_anywhere_and_has_any_shape() {
    let mut schema =
        Fixture::new("schema", r#"{"properties": {"presets": {"properties": {"a": {}}}}}"#);
    schema
        .refuses(&[("targets", r#"add `allow = ["targets"]`"#), ("presets/$schema", "no member")]);
    schema.accepts(&["$schema"]);
    schema.option.extend(quote::quote!(, allow = ["targets", "x.y"]));
    schema.accepts(&[
        "targets/node/0",
        "presets<$.targets.b == 1>",
        "//targets/c",
        "tar*/d",
        "x.y",
    ]);
    schema.refuses(&[("presest", "`presets`"), ("presets/b", "no member `b`")]);
    let alone =
        super::expansion(crate::expand::Language::Inquiry, "a", &quote::quote!(, allow = ["a"]));
    assert!(alone.is_err_and(|error| error.contains("goes with `sample` or `schema`")));
}

#[test]
fn names_and_values_that_other_keywords_allow() {
    let schema = Fixture::new(
        "schema",
        r#"{"properties": {
            "pet": {"discriminator": {"propertyName": "kind"}, "oneOf": [{"properties": {"a": {}}}]},
            "by": {"properties": {"a": {}}, "propertyNames": {"enum": ["a", "b"]}},
            "open": {"enum": ["S"], "x-ms-enum": {"modelAsString": true}},
            "closed": {"enum": ["S"], "x-ms-enum": {"modelAsString": false}}
        }}"#,
    );
    schema.accepts(&["pet/kind", "by/b", "<$.open == 'XL'>"]);
    schema.refuses(&[
        ("pet/knid", "`kind`"),
        ("by/c", "no member"),
        ("<$.closed == 'XL'>", "`enum`"),
    ]);
}
