//! What the keywords of one schema say, without the other schemas for the same value.

use inquiry_frontend::lexicon::kinds::Kinds;
use serde_json::Value;

use super::Converter;
use super::references::Located;
use crate::shape::graph::{Member, NEVER, Others, SILENT, Shape};
use crate::shape::sample::kind_of;

/// What every Kubernetes object has, whether or not its schema says so.
const OF_A_RESOURCE: [&str; 3] = ["apiVersion", "kind", "metadata"];

impl<'d> Converter<'d> {
    pub(super) fn own_shape(&mut self, at: Located<'d>) -> Shape {
        let mut shape = Shape::of(types(at.schema));
        let constant = at.schema.get("const").map(std::slice::from_ref);
        if let Some(values) =
            constant.or_else(|| at.schema.get("enum")?.as_array().map(Vec::as_slice))
        {
            shape.allowed =
                shape.allowed & values.iter().fold(Kinds::NONE, |all, value| all | kind_of(value));
            // Azure marks a list that may grow.
            if at.schema.pointer("/x-ms-enum/modelAsString").is_none_or(|it| it != true) {
                (shape.listed, shape.values) = (Kinds::ANY, values.to_vec());
            }
        }
        self.members(at, &mut shape);
        let has_elements = self.elements(at, &mut shape);
        shape.implied = match (shape.other_members != Others::Unsaid, has_elements) {
            (true, true) => Kinds::OBJECT | Kinds::ARRAY,
            (true, false) => Kinds::OBJECT,
            (false, true) => Kinds::ARRAY,
            (false, false) => shape.allowed,
        };
        shape
    }

    fn members(&mut self, at: Located<'d>, shape: &mut Shape) {
        let (schema, (mut names, lists)) = (at.schema, dependents(at.schema, "dependentRequired"));
        names.append(&mut dependents(schema, "dependentSchemas").0);
        let more_lists = [schema.get("required"), schema.pointer("/propertyNames/enum")];
        for list in
            lists.into_iter().chain(more_lists.into_iter().flatten()).filter_map(Value::as_array)
        {
            names.extend(list.iter().filter_map(Value::as_str));
        }
        let single = ["/discriminator/propertyName", "/discriminator", "/propertyNames/const"];
        names.extend(single.into_iter().filter_map(|pointer| schema.pointer(pointer)?.as_str()));
        names.iter().for_each(|name| shape.members.insert(name, Member::of(SILENT)));

        let (regexes, patterns) = entries(schema, "patternProperties");
        let (patterns, (names, properties)) =
            (self.ids(at, &patterns), entries(schema, "properties"));
        for (name, declared) in names.iter().zip(self.ids(at, &properties)) {
            shape.members.insert(name, Member::of(self.perhaps_also(declared, &patterns)));
        }
        if schema.get("x-kubernetes-embedded-resource").is_some_and(|it| it == true) {
            for name in OF_A_RESOURCE {
                let member = shape.members.entry(name, Member::of(SILENT));
                // What is declared of it adds to what every object's metadata has.
                member.shape = if name == "metadata" {
                    self.either(vec![member.shape, SILENT])
                } else {
                    member.shape
                };
            }
        }

        let additional = schema.get("additionalProperties").or(schema.get("unevaluatedProperties"));
        let mut others = Vec::from_iter(additional.map(|it| self.id(at.inner(it), false)));
        others.extend((additional.is_none() && !patterns.is_empty()).then_some(SILENT));
        match self.is_full() {
            true => {
                shape.patterns = regexes.iter().map(|it| (*it).to_owned()).zip(patterns).collect()
            }
            false => others.extend(patterns),
        }
        others.retain(|id| *id != NEVER);
        shape.other_members = match others.is_empty() {
            false => Others::Allowed(self.either(others)),
            true if additional.is_some() || !names.is_empty() => Others::Refused,
            true => Others::Unsaid,
        };
    }

    /// Gives whether the schema speaks of any.
    fn elements(&mut self, at: Located<'d>, shape: &mut Shape) -> bool {
        // Before 2020-12, a list under `items` was the prefix.
        let (prefix, rest) = match at.schema.get("items") {
            Some(Value::Array(_)) => ("items", at.schema.get("additionalItems")),
            items => ("prefixItems", items),
        };
        let contained =
            Vec::from_iter(at.schema.get("contains").map(|it| self.id(at.inner(it), false)));
        for id in self.ids(at, &list(at.schema, prefix)) {
            shape.prefix.push(self.perhaps_also(id, &contained));
        }
        let elements = rest.map_or(SILENT, |it| self.id(at.inner(it), false));
        shape.elements = self.perhaps_also(elements, &contained);
        at.schema.get(prefix).is_some_and(Value::is_array) || rest.is_some()
    }
}

/// The elements of the array under `keyword`.
pub(super) fn list<'d>(schema: &'d Value, keyword: &str) -> Vec<&'d Value> {
    schema.get(keyword).and_then(Value::as_array).map(Vec::from_iter).unwrap_or_default()
}

/// The names and the values of the object under `keyword`.
fn entries<'d>(schema: &'d Value, keyword: &str) -> (Vec<&'d str>, Vec<&'d Value>) {
    let members = schema.get(keyword).and_then(Value::as_object);
    members
        .map(|members| members.iter().map(|(name, value)| (name.as_str(), value)).unzip())
        .unwrap_or_default()
}

/// The same, and those under `dependencies`, which was its name up to draft 7.
pub(super) fn dependents<'d>(schema: &'d Value, keyword: &str) -> (Vec<&'d str>, Vec<&'d Value>) {
    let (new, old) = (entries(schema, keyword), entries(schema, "dependencies"));
    ([new.0, old.0].concat(), [new.1, old.1].concat())
}

fn types(schema: &Value) -> Kinds {
    let named = |name: &Value| match name.as_str() {
        Some("null") => Kinds::NULL,
        Some("boolean") => Kinds::BOOLEAN,
        Some("integer" | "number") => Kinds::NUMBER,
        // Kubernetes spells its number-or-string this way.
        Some("string") if schema.get("format").is_some_and(|it| it == "int-or-string") => {
            Kinds::STRING | Kinds::NUMBER
        }
        Some("string") => Kinds::STRING,
        Some("array") => Kinds::ARRAY,
        Some("object") => Kinds::OBJECT,
        _ => Kinds::ANY,
    };
    match schema.get("type") {
        Some(Value::Array(names)) => names.iter().fold(Kinds::NONE, |all, name| all | named(name)),
        name => name.map_or(Kinds::ANY, named),
    }
}
