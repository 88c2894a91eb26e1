//! The places that an edit will touch, in a form that no longer borrows the document.

use serde_json::Value;

use crate::document::address::{AddressMap, AddressSet, address};
use crate::path::Segment;
use crate::walk::linked::{Entry, Linked};

/// The matches, filed under the containers that hold them. A match's *rank* is the number of
/// different places that matched before it.
pub(crate) struct Places {
    /// The containers on the way to a match. The root is first.
    pub(super) tree: Vec<Container>,
    pub(super) root_rank: Option<usize>,
    /// How many different places matched.
    pub(crate) count: usize,
    containers: AddressMap<usize>,
    members: AddressSet,
}

#[derive(Default)]
pub(super) struct Container {
    /// The way to each container inside this one, and its position in the tree.
    pub(super) inner: Vec<(Segment, usize)>,
    /// The children that matched, with their ranks.
    pub(super) elements: Vec<(usize, usize)>,
    pub(super) members: Vec<(String, usize)>,
    /// The same elements, as a set.
    pub(super) indexes: Indexes,
    /// The empty places below this one.
    pub(super) vacancies: Vec<Vec<Segment>>,
}

/// A set with one bit for each index.
#[derive(Default)]
pub(super) struct Indexes(Vec<u64>);

impl Indexes {
    pub(super) fn contains(&self, index: usize) -> bool {
        self.0.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Gives whether `index` is new.
    fn insert(&mut self, index: usize) -> bool {
        let is_new = !self.contains(index);
        self.0.resize(self.0.len().max(index / 64 + 1), 0);
        self.0[index / 64] |= 1 << (index % 64);
        is_new
    }
}

impl Places {
    pub(crate) fn new(root: &Value) -> Self {
        Places {
            tree: vec![Container::default()],
            root_rank: None,
            count: 0,
            containers: AddressMap::from_iter([(address(root), 0)]),
            members: AddressSet::default(),
        }
    }

    /// Adds a match, unless it is there already.
    pub(crate) fn insert(&mut self, node: &Linked<'_, Value>) {
        let parent = node.lineage().nth(1).map_or(0, |parent| self.position(parent));
        let (parent, rank) = (&mut self.tree[parent], self.count);
        match (node.label.index(), node.label.name()) {
            (None, None) if self.root_rank.is_none() => self.root_rank = Some(rank),
            (Some(index), _) if parent.indexes.insert(index) => parent.elements.push((index, rank)),
            (_, Some(name)) if self.members.insert(address(node.value)) => {
                parent.members.push((name.to_owned(), rank));
            }
            _ => return,
        }
        self.count += 1;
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

    /// Climbs only to the nearest container that is known, so nested matches cost linear time.
    fn position(&mut self, container: &Linked<'_, Value>) -> usize {
        let mut at = 0;
        let mut unknown = Vec::new();
        for ancestor in container.lineage() {
            if let Some(&known) = self.containers.get(&address(ancestor.value)) {
                at = known;
                break;
            }
            unknown.push(ancestor);
        }
        for node in unknown.into_iter().rev() {
            let inner = self.tree.len();
            self.tree.push(Container::default());
            self.tree[at].inner.extend(node.segment(false).map(|segment| (segment, inner)));
            self.containers.insert(address(node.value), inner);
            at = inner;
        }
        at
    }
}
