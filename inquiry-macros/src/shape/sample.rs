//! The shape of sample documents.

use inquiry_frontend::collections::Table;
use inquiry_frontend::lexicon::kinds::Kinds;
use serde_json::Value;

use super::graph::{Graph, Id, Member, Others, Reading, SILENT, Shape};

/// Each of `documents` is a root.
pub(super) fn infer(documents: &[Value]) -> Graph {
    let mut inference = Inference { graph: Graph::new(Reading::Lenient), leaves: Vec::new() };
    inference.graph.root = inference.merge(&Vec::from_iter(documents));
    inference.graph
}

struct Inference {
    graph: Graph,
    /// Most shapes have no children, and those of the same types are shared.
    leaves: Vec<(Kinds, Id)>,
}

impl Inference {
    /// One shape for all the values that stand in one place. A `null`, `[]` or `{}` says nothing
    /// about what else may stand there or be inside, so alone it allows anything.
    fn merge(&mut self, values: &[&Value]) -> Id {
        let mut kinds = Kinds::NONE;
        let (mut elements, mut members) = (Vec::new(), Table::new());
        for value in values {
            kinds = kinds | kind_of(value);
            match value {
                Value::Array(all) => elements.extend(all),
                Value::Object(map) => {
                    map.iter().for_each(|(name, it)| members.entry(name, Vec::new()).push(it))
                }
                _ => {}
            }
        }
        if kinds - Kinds::NULL == Kinds::NONE {
            return SILENT;
        }
        let mut shape = Shape::of(kinds);
        if elements.is_empty() && members.is_empty() {
            if let Some(&(_, known)) = self.leaves.iter().find(|leaf| leaf.0 == kinds) {
                return known;
            }
            self.leaves.push((kinds, self.graph.add_shape(shape)));
            return self.leaves[self.leaves.len() - 1].1;
        }
        shape.elements = self.merge(&elements);
        for (name, values) in members.iter() {
            shape.members.insert(name, Member::of(self.merge(values)));
            shape.other_members = Others::Refused;
        }
        self.graph.add_shape(shape)
    }
}

pub(super) fn kind_of(value: &Value) -> Kinds {
    match value {
        Value::Null => Kinds::NULL,
        Value::Bool(_) => Kinds::BOOLEAN,
        Value::Number(_) => Kinds::NUMBER,
        Value::String(_) => Kinds::STRING,
        Value::Array(_) => Kinds::ARRAY,
        Value::Object(_) => Kinds::OBJECT,
    }
}
