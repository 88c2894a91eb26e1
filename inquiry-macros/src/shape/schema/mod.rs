//! The shape that a JSON Schema describes. A keyword that only narrows what is allowed can be left
//! out, so most are. This module combines schemas, and [`keywords`] reads one.

mod advice;
mod keywords;
mod references;

use std::collections::HashMap;
use std::sync::Arc;

use inquiry_frontend::lexicon::kinds::Kinds;
use serde_json::Value;

pub(super) use self::advice::advice;
use self::keywords::{dependents, list};
use self::references::{Library, Located};
use super::cache::Parsed;
use super::graph::{Definition, Graph, Id, NEVER, Reading, SILENT, Shape, UNKNOWN};

/// The shapes from `fragment`, the text after `#`, in the first of `files`, with the paths of other
/// files that they refer to. It is `None` if the fragment names nothing.
pub(super) fn convert(
    files: &[Arc<Parsed>],
    fragment: &str,
    reading: Reading,
) -> Option<(Graph, Vec<String>)> {
    let mut converter = Converter {
        graph: Graph::new(reading),
        library: Library::new(files),
        ids: HashMap::new(),
        pending: Vec::new(),
    };
    converter.graph.root = converter.id(Located::root(files, 0)?.resolve(fragment)?, false);
    while let Some((id, at, is_base)) = converter.pending.pop() {
        converter.graph.definitions[id] = converter.definition(at, is_base);
    }
    Some((converter.graph, converter.library.lacking))
}

struct Converter<'d> {
    graph: Graph,
    library: Library<'d>,
    /// By the address of the schema, which closes cycles, and by whether it is a base.
    ids: HashMap<(*const Value, bool), Id>,
    pending: Vec<(Id, Located<'d>, bool)>,
}

impl<'d> Converter<'d> {
    fn is_full(&self) -> bool {
        self.graph.reading == Reading::Full
    }

    /// With `is_base`, a subtype builds on the schema, so the value is of no other subtype.
    fn id(&mut self, at: Located<'d>, is_base: bool) -> Id {
        match at.schema {
            Value::Bool(false) => NEVER,
            Value::Object(_) => *self.ids.entry((at.schema, is_base)).or_insert_with(|| {
                let id = self.graph.add(Definition::All(Vec::new()));
                self.pending.push((id, at, is_base));
                id
            }),
            _ => SILENT,
        }
    }

    /// Of schemas inside the one at `at`.
    fn ids(&mut self, at: Located<'d>, schemas: &[&'d Value]) -> Vec<Id> {
        schemas.iter().map(|schema| self.id(at.inner(schema), false)).collect()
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

    fn definition(&mut self, at: Located<'d>, is_base: bool) -> Definition {
        let (schema, own) = (at.schema, self.own_shape(at));
        let mut parts = vec![self.graph.add_shape(own)];
        let has_bases = is_base || self.is_full() && is_subtype(schema);
        for part in list(schema, "allOf") {
            parts.push(self.id(at.inner(part), has_bases));
        }
        for keyword in ["anyOf", "oneOf"] {
            let alternatives = self.ids(at, &list(schema, keyword));
            parts.extend((!alternatives.is_empty()).then(|| self.either(alternatives)));
        }
        let mut conditional = dependents(schema, "dependentSchemas").1;
        if let Some(condition) = schema.get("if") {
            let branch = |name| schema.get(name).unwrap_or(&Value::Bool(true));
            let branches = self.ids(at, &[branch("then"), branch("else")]);
            parts.push(self.either(branches));
            conditional.push(condition);
        }
        let conditional = self.ids(at, &conditional);
        parts[0] = self.perhaps_also(parts[0], &conditional);
        if let Some(reference) = schema.get("$ref").and_then(Value::as_str) {
            if self.ignores_siblings(at) {
                let siblings = self.graph.add(Definition::All(parts));
                parts = vec![self.either(vec![siblings, SILENT])];
            }
            let elsewhere = || self.is_full().then(|| self.library.follow(at, reference))?;
            parts.push(
                at.follow(reference)
                    .or_else(elsewhere)
                    .map_or(UNKNOWN, |target| self.id(target, has_bases)),
            );
        }
        parts.extend(self.is_extensible(schema, is_base).then_some(UNKNOWN));
        if schema.get("nullable").or(schema.get("x-nullable")) != Some(&Value::Bool(true)) {
            return Definition::All(parts);
        }
        Definition::Either(vec![
            self.graph.add(Definition::All(parts)),
            self.graph.add_shape(Shape::of(Kinds::NULL)),
        ])
    }

    /// Up to draft 7, the keywords beside a `$ref` do not count. A file that names no dialect has that
    /// of the first.
    fn ignores_siblings(&self, at: Located<'d>) -> bool {
        let dialect = |file| {
            let root = Located::root(self.library.files, file)?.schema;
            ["$schema", "openapi", "swagger"].into_iter().find_map(|name| root.get(name)?.as_str())
        };
        dialect(at.file)
            .or(dialect(0))
            .is_some_and(|it| it.contains("draft-0") || it.starts_with("3.0") || it == "2.0")
    }

    /// Whether the value can have members that are declared somewhere that is not followed.
    fn is_extensible(&self, schema: &Value, is_base: bool) -> bool {
        let has = |name| schema.get(name).is_some();
        let has_unlisted_subtypes =
            !is_base && has("discriminator") && !has("oneOf") && !has("anyOf");
        let preserves = schema.get("x-kubernetes-preserve-unknown-fields");
        has_unlisted_subtypes
            || has("$dynamicRef")
            || has("$recursiveRef")
            || preserves.is_some_and(|it| it != false || !self.is_full())
    }
}

/// Whether it adds members to what it refers to, and does not only describe that.
fn is_subtype(schema: &Value) -> bool {
    let parts = [list(schema, "allOf"), vec![schema]].concat();
    let count = |keyword| parts.iter().filter(|part| part.get(keyword).is_some()).count();
    count("$ref") > 0 && count("$ref") + count("properties") > 1
}
