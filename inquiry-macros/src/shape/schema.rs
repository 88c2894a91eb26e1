//! The shape that a JSON Schema describes. A keyword that only narrows what is allowed can be left
//! out, so most are.

use std::collections::HashMap;

use serde_json::{Map, Value};

use super::graph::{Definition, Graph, Id, Member, NEVER, Others, SILENT, Shape, UNKNOWN};
use crate::lexicon::kinds::Kinds;
use crate::text::string::percent_decoded;

type Keywords = Map<String, Value>;

/// A schema, and the resource that its references start from.
#[derive(Clone, Copy)]
struct Located<'d> {
    schema: &'d Value,
    base: &'d Value,
}

/// Gives `None` if `fragment`, the text after `#`, names nothing in the document.
pub(super) fn convert(document: &Value, fragment: &str) -> Option<Graph> {
    let dialect =
        ["$schema", "openapi", "swagger"].into_iter().find_map(|name| document.get(name)?.as_str());
    let ignores_siblings =
        dialect.is_some_and(|it| it.contains("draft-0") || it.starts_with("3.0") || it == "2.0");
    let mut converter = Converter {
        graph: Graph::new(),
        ids: HashMap::new(),
        pending: Vec::new(),
        ignores_siblings,
    };
    converter.graph.root = converter.id(resolve(document, fragment)?);
    while let Some((id, keywords, base)) = converter.pending.pop() {
        converter.graph.definitions[id] = converter.definition(keywords, base);
    }
    Some(converter.graph)
}

struct Converter<'d> {
    graph: Graph,
    /// By the address of the schema, which closes cycles.
    ids: HashMap<*const Value, Id>,
    pending: Vec<(Id, &'d Keywords, &'d Value)>,
    /// Up to draft 7, the keywords beside a `$ref` do not count.
    ignores_siblings: bool,
}

impl<'d> Converter<'d> {
    fn id(&mut self, Located { schema, base }: Located<'d>) -> Id {
        match schema {
            Value::Bool(false) => NEVER,
            Value::Object(keywords) => *self.ids.entry(schema).or_insert_with(|| {
                let id = self.graph.add(Definition::All(Vec::new()));
                self.pending.push((id, keywords, if is_resource(schema) { schema } else { base }));
                id
            }),
            _ => SILENT,
        }
    }

    fn ids(&mut self, schemas: impl IntoIterator<Item = &'d Value>, base: &'d Value) -> Vec<Id> {
        schemas.into_iter().map(|schema| self.id(Located { schema, base })).collect()
    }

    fn either(&mut self, parts: Vec<Id>) -> Id {
        self.graph.add(Definition::Either(parts))
    }

    /// `shape`, with the names of other schemas that apply to some values only, and so narrow nothing.
    fn perhaps_also(&mut self, shape: Id, others: &[Id]) -> Id {
        if others.is_empty() || shape == NEVER {
            return shape;
        }
        let others = self.either([others, &[SILENT]].concat());
        self.graph.add(Definition::All(vec![shape, others]))
    }

    fn definition(&mut self, keywords: &'d Keywords, base: &'d Value) -> Definition {
        let list = |name| keywords.get(name).and_then(Value::as_array).into_iter().flatten();
        let own = self.own_shape(keywords, base);
        let mut parts = vec![self.graph.add_shape(own)];
        parts.extend(self.ids(list("allOf"), base));
        for alternatives in [list("anyOf"), list("oneOf")] {
            let alternatives = self.ids(alternatives, base);
            parts.extend((!alternatives.is_empty()).then(|| self.either(alternatives)));
        }
        if keywords.contains_key("if") {
            let branch = |name| keywords.get(name).unwrap_or(&Value::Bool(true));
            let branches = self.ids([branch("then"), branch("else")], base);
            parts.push(self.either(branches));
        }
        let dependents = dependents(keywords, "dependentSchemas").chain(keywords.get("if"));
        let dependents = self.ids(dependents, base);
        parts[0] = self.perhaps_also(parts[0], &dependents);
        if let Some(reference) = keywords.get("$ref").and_then(Value::as_str) {
            if self.ignores_siblings {
                let siblings = self.graph.add(Definition::All(parts));
                parts = vec![self.either(vec![siblings, SILENT])];
            }
            parts.push(follow(base, reference).map_or(UNKNOWN, |target| self.id(target)));
        }
        parts.extend(is_extensible(keywords).then_some(UNKNOWN));
        if keywords.get("nullable").or(keywords.get("x-nullable")) != Some(&Value::Bool(true)) {
            return Definition::All(parts);
        }
        Definition::Either(vec![
            self.graph.add(Definition::All(parts)),
            self.graph.add_shape(Shape::of(Kinds::NULL)),
        ])
    }

    /// What the keywords say without other schemas for the same value.
    fn own_shape(&mut self, keywords: &'d Keywords, base: &'d Value) -> Shape {
        let mut shape = Shape::of(types(keywords));
        let constant = keywords.get("const").map(std::slice::from_ref);
        if let Some(values) =
            constant.or_else(|| keywords.get("enum")?.as_array().map(Vec::as_slice))
        {
            shape.allowed = shape.allowed
                & values.iter().fold(Kinds::NONE, |all, value| all | Kinds::of(value));
            (shape.listed, shape.values) = (Kinds::ANY, values.to_vec());
        }

        let properties = keywords.get("properties").and_then(Value::as_object);
        let patterns = keywords.get("patternProperties").and_then(Value::as_object);
        let patterns = self.ids(patterns.into_iter().flat_map(Map::values), base);
        for name in required_names(keywords) {
            shape.members.insert(name, Member { shape: SILENT, is_partial: false });
        }
        for (name, schema) in properties.into_iter().flatten() {
            let declared = self.id(Located { schema, base });
            shape.members.insert(
                name,
                Member { shape: self.perhaps_also(declared, &patterns), is_partial: false },
            );
        }
        let additional =
            keywords.get("additionalProperties").or(keywords.get("unevaluatedProperties"));
        let mut others = [patterns, self.ids(additional, base)].concat();
        others.retain(|id| *id != NEVER);
        shape.other_members = match others.is_empty() {
            false => Others::Allowed(self.either(others)),
            true if additional.is_some() || properties.is_some_and(|it| !it.is_empty()) => {
                Others::Refused
            }
            true => Others::Unsaid,
        };

        // Before 2020-12, a list under `items` was the prefix.
        let (prefix, rest) = match keywords.get("items") {
            Some(Value::Array(prefix)) => (Some(prefix), keywords.get("additionalItems")),
            items => (keywords.get("prefixItems").and_then(Value::as_array), items),
        };
        let contained = self.ids(keywords.get("contains"), base);
        let prefix_ids = self.ids(prefix.into_iter().flatten(), base);
        shape.prefix = prefix_ids.into_iter().map(|id| self.perhaps_also(id, &contained)).collect();
        let elements = rest.map_or(SILENT, |schema| self.id(Located { schema, base }));
        shape.elements = self.perhaps_also(elements, &contained);

        let implied = [
            (shape.other_members != Others::Unsaid, Kinds::OBJECT),
            (prefix.is_some() || rest.is_some(), Kinds::ARRAY),
        ];
        let implied = implied.into_iter().filter_map(|(applies, kind)| applies.then_some(kind));
        shape.implied = implied.reduce(|a, b| a | b).unwrap_or(shape.allowed);
        shape
    }
}

/// The values under `keyword`, and under `dependencies`, which was its name up to draft 7.
fn dependents<'d>(
    keywords: &'d Keywords,
    keyword: &'static str,
) -> impl Iterator<Item = &'d Value> {
    let maps =
        [keyword, "dependencies"].into_iter().filter_map(|name| keywords.get(name)?.as_object());
    maps.flat_map(Map::values)
}

fn required_names(keywords: &Keywords) -> impl Iterator<Item = &str> {
    let lists = dependents(keywords, "dependentRequired").chain(keywords.get("required"));
    lists.filter_map(Value::as_array).flatten().filter_map(Value::as_str)
}

fn types(keywords: &Keywords) -> Kinds {
    let named = |name: &Value| match name.as_str() {
        Some("null") => Kinds::NULL,
        Some("boolean") => Kinds::BOOLEAN,
        Some("integer" | "number") => Kinds::NUMBER,
        // Kubernetes spells its number-or-string this way.
        Some("string") if keywords.get("format").is_some_and(|it| it == "int-or-string") => {
            Kinds::STRING | Kinds::NUMBER
        }
        Some("string") => Kinds::STRING,
        Some("array") => Kinds::ARRAY,
        Some("object") => Kinds::OBJECT,
        _ => Kinds::ANY,
    };
    match keywords.get("type") {
        Some(Value::Array(names)) => names.iter().fold(Kinds::NONE, |all, name| all | named(name)),
        name => name.map_or(Kinds::ANY, named),
    }
}

/// Whether the value can have members that are declared somewhere that is not followed.
fn is_extensible(keywords: &Keywords) -> bool {
    let has = |name| keywords.contains_key(name);
    let has_unlisted_subtypes = has("discriminator") && !has("oneOf") && !has("anyOf");
    has_unlisted_subtypes
        || has("$dynamicRef")
        || has("$recursiveRef")
        || has("x-kubernetes-preserve-unknown-fields")
}

/// Whether `#` means this schema in the references inside it.
fn is_resource(schema: &Value) -> bool {
    schema.get("$id").and_then(Value::as_str).is_some_and(|id| !id.starts_with('#'))
}

/// The target of a `$ref`, if it is in the same resource.
fn follow<'d>(base: &'d Value, reference: &str) -> Option<Located<'d>> {
    let (address, fragment) = reference.split_once('#').unwrap_or((reference, ""));
    let own_address = base.get("$id").and_then(Value::as_str).map(|id| id.trim_end_matches('#'));
    if address.is_empty() || Some(address) == own_address { resolve(base, fragment) } else { None }
}

/// Follows a JSON Pointer or finds an anchor.
fn resolve<'d>(base: &'d Value, fragment: &str) -> Option<Located<'d>> {
    let fragment = percent_decoded(fragment)?;
    if !fragment.is_empty() && !fragment.starts_with('/') {
        return Some(Located { schema: anchored(base, &fragment)?, base });
    }
    fragment.split('/').skip(1).try_fold(
        Located { schema: base, base },
        |Located { schema, base }, token| {
            let base = if is_resource(schema) { schema } else { base };
            Some(Located { schema: schema.pointer(&format!("/{token}"))?, base })
        },
    )
}

fn anchored<'d>(value: &'d Value, anchor: &str) -> Option<&'d Value> {
    let name = |keyword| value.get(keyword).and_then(Value::as_str);
    if name("$anchor").or_else(|| name("$id")?.strip_prefix('#')) == Some(anchor) {
        return Some(value);
    }
    let children = value
        .as_object()
        .into_iter()
        .flat_map(Map::values)
        .chain(value.as_array().into_iter().flatten());
    children.filter(|child| !is_resource(child)).find_map(|child| anchored(child, anchor))
}
