//! What to say of a `schema =` that would let any query pass.

use std::sync::Arc;

use inquiry_frontend::collections::Set;
use inquiry_frontend::lexicon::kinds::Kinds;
use serde_json::Value;

use super::keywords::list;
use super::references::Located;
use crate::shape::cache::Parsed;
use crate::shape::combine::Shapes;
use crate::shape::graph::Graph;

/// How deep below the given place schemas are looked for, and how many are named.
const MAX_DEPTH: usize = 6;
const MAX_NAMED: usize = 3;

/// It is `None` for a schema that constrains something. `name` is the file as the user wrote it.
pub(crate) fn advice(
    graph: &Graph,
    file: &Arc<Parsed>,
    name: &str,
    fragment: &str,
) -> Option<String> {
    if constrains(graph) {
        return None;
    }
    let target = Located::root(std::slice::from_ref(file), 0)?.resolve(fragment)?.schema;
    let mut schemas = Vec::new();
    find_schemas(target, &format!("{name}#{fragment}"), 0, &mut schemas);
    let parts = [vec![target], list(target, "allOf"), list(target, "anyOf"), list(target, "oneOf")]
        .concat();
    Some(match parts.iter().find_map(|part| part.get("$ref")?.as_str()) {
        Some(reference) => {
            format!("it refers to {reference}, which is not here: point at a copy of that")
        }
        None if schemas.is_empty() => "if it is data, write `sample =`".to_owned(),
        None => format!("point at a schema inside it, such as {}", schemas.join(" or ")),
    })
}

/// Whether it says more than that the value is an object or an array, of such values. Data that
/// happens to have a member called `items` or `dependencies` says no more.
fn constrains(graph: &Graph) -> bool {
    let (mut shapes, mut seen, mut pending) =
        (Shapes::new(graph, Vec::new()), Set::default(), vec![graph.root]);
    while let Some(id) = pending.pop() {
        if !seen.insert(id) {
            continue;
        }
        let shape = shapes.get(id);
        let Some(unnamed) = shape.unnamed() else { return true };
        if !shape.patterns.is_empty() || !shape.allowed.meets(Kinds::OBJECT | Kinds::ARRAY) {
            return true;
        }
        pending.extend([unnamed, shape.elements]);
        pending.extend_from_slice(&shape.prefix);
        shape.members.values().iter().for_each(|member| pending.push(member.shape));
    }
    false
}

fn find_schemas(value: &Value, pointer: &str, depth: usize, found: &mut Vec<String>) {
    let Some(members) = value.as_object().filter(|_| depth < MAX_DEPTH) else { return };
    for (name, member) in members {
        if found.len() == MAX_NAMED {
            return;
        }
        let pointer =
            format!("{pointer}/{}", name.replace('%', "%25").replace('~', "~0").replace('/', "~1"));
        let is_schema = ["properties", "enum", "allOf", "anyOf", "oneOf", "$ref"]
            .into_iter()
            .any(|it| member.get(it).is_some());
        match is_schema || name == "schema" && member.is_object() {
            true => found.push(format!("{pointer:?}")),
            false => find_schemas(member, &pointer, depth + 1, found),
        }
    }
}
