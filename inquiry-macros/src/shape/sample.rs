//! The shape of sample documents.

use std::collections::{BTreeMap, HashMap};

use serde_json::Value;

use super::graph::{Graph, Id, Member, Others, SILENT, Shape};
use crate::lexicon::kinds::Kinds;

/// Each of `documents` is a root.
pub(super) fn infer(documents: &[Value]) -> Graph {
    let mut inference = Inference { graph: Graph::new(), leaves: HashMap::new() };
    inference.graph.root = inference.merge(documents.iter().collect());
    inference.graph
}

struct Inference {
    graph: Graph,
    /// Most shapes have no children, and those of the same types are shared.
    leaves: HashMap<Kinds, Id>,
}

impl Inference {
    /// One shape for all the values that stand in one place. A `null`, `[]` or `{}` says nothing
    /// about what else may stand there or be inside, so alone it allows anything.
    fn merge(&mut self, values: Vec<&Value>) -> Id {
        let mut kinds = Kinds::NONE;
        let (mut elements, mut members) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
        for value in values {
            kinds = kinds | Kinds::of(value);
            match value {
                Value::Array(all) => elements.extend(all),
                Value::Object(map) => {
                    map.iter().for_each(|(name, it)| members.entry(name).or_default().push(it))
                }
                _ => {}
            }
        }
        if kinds - Kinds::NULL == Kinds::NONE {
            return SILENT;
        }
        let mut shape = Shape::of(kinds);
        if elements.is_empty() && members.is_empty() {
            return *self.leaves.entry(kinds).or_insert_with(|| self.graph.add_shape(shape));
        }
        shape.elements = self.merge(elements);
        for (name, values) in members {
            shape
                .members
                .insert(name.clone(), Member { shape: self.merge(values), is_partial: false });
            shape.other_members = Others::Refused;
        }
        self.graph.add_shape(shape)
    }
}
