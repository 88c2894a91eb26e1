//! The places that an edit will touch, as a tree that no longer borrows the document.

use std::collections::HashMap;

use serde_json::Value;

use crate::Segment;
use crate::document::address;
use crate::walk::linked::{Entry, Linked};

/// The matches and their ancestors. The root is at position 0.
pub(crate) struct Places {
    pub(crate) tree: Vec<Place>,
    /// How many different places matched.
    pub(crate) count: usize,
    by_address: HashMap<usize, usize>,
}

#[derive(Default)]
pub(crate) struct Place {
    /// How to get to each child, and its position in the tree, in the order found.
    pub(crate) children: Vec<(Segment, usize)>,
    /// How many places matched before this one, if it matched.
    pub(crate) rank: Option<usize>,
    /// The empty places below this one.
    pub(crate) vacancies: Vec<Vec<Segment>>,
}

impl Places {
    pub(crate) fn new(root: &Value) -> Self {
        let by_address = HashMap::from([(address(root), 0)]);
        Places { tree: vec![Place::default()], count: 0, by_address }
    }

    /// Adds a match, unless it is there already.
    pub(crate) fn insert(&mut self, node: &Linked<'_, Value>) {
        let at = self.position(node);
        if self.tree[at].rank.is_none() {
            self.tree[at].rank = Some(self.count);
            self.count += 1;
        }
    }

    /// Adds a match or an empty place. The caller leaves out repeats of the latter.
    pub(crate) fn insert_entry(&mut self, entry: Entry<'_, Value>) {
        if entry.missing.is_empty() {
            return self.insert(&entry.node);
        }
        let at = self.position(&entry.node);
        self.tree[at].vacancies.push(entry.missing);
        self.count += 1;
    }

    /// Climbs only to the nearest ancestor that is known, so nested matches cost linear time.
    fn position(&mut self, node: &Linked<'_, Value>) -> usize {
        let mut at = 0;
        let mut unknown = Vec::new();
        for ancestor in node.lineage() {
            if let Some(&known) = self.by_address.get(&address(ancestor.value)) {
                at = known;
                break;
            }
            unknown.push(ancestor);
        }
        for node in unknown.into_iter().rev() {
            let child = self.tree.len();
            self.tree.push(Place::default());
            self.tree[at].children.extend(node.segment(false).map(|segment| (segment, child)));
            self.by_address.insert(address(node.value), child);
            at = child;
        }
        at
    }
}
