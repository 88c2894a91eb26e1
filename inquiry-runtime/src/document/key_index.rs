//! Look-ups by `_key`.

use std::borrow::Cow;
use std::collections::HashMap;

use serde_json::Value;

use super::{Document, key_of};

/// An index over an array that finds an element by its `_key` in constant time.
///
/// Elements without a string `_key` are left out. If several share one, the first counts, as it
/// does in a [`Path`](crate::Path).
///
/// ```
/// use inquiry::KeyIndex;
/// use serde_json::json;
///
/// let blocks = json!([{"_key": "a", "text": "One"}, {"_key": "b", "text": "Two"}]);
/// let index = KeyIndex::new(blocks.as_array().unwrap());
/// assert_eq!(index.position("b"), Some(1));
/// assert_eq!(index.get("b").unwrap()["text"], "Two");
/// ```
#[derive(Clone, Debug)]
pub struct KeyIndex<'a, D = Value> {
    elements: &'a [D],
    positions: HashMap<Cow<'a, str>, usize>,
}

impl<'a, D: Document> KeyIndex<'a, D> {
    /// Indexes `elements`, in one pass.
    pub fn new(elements: &'a [D]) -> Self {
        let keyed = elements.iter().enumerate().rev();
        let positions = keyed.filter_map(|(at, element)| Some((key_of(element)?, at))).collect();
        KeyIndex { elements, positions }
    }

    /// The position of the element with this `_key`.
    pub fn position(&self, key: &str) -> Option<usize> {
        self.positions.get(key).copied()
    }

    /// The element with this `_key`.
    pub fn get(&self, key: &str) -> Option<&'a D> {
        self.elements.get(self.position(key)?)
    }
}
