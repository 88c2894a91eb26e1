//! Following a path in a document.

use serde_json::Value;

use super::{Path, Segment};
use crate::document::spot::Spot;
use crate::document::{Document, position_of_key};

impl Segment {
    pub(crate) fn get<'a, D: Document>(&self, parent: Spot<'a, D>) -> Option<&'a D> {
        match self {
            Segment::Member(name) => Some(parent.member(name)?.1),
            Segment::Index(index) => parent.elements()?.get(*index),
            Segment::Key(key) => {
                let elements = parent.elements()?;
                elements.get(position_of_key(elements, key)?)
            }
        }
    }

    pub(crate) fn get_mut<'a>(&self, parent: &'a mut Value) -> Option<&'a mut Value> {
        match self {
            Segment::Member(name) => parent.get_mut(name),
            Segment::Index(index) => parent.get_mut(index),
            Segment::Key(key) => parent.get_mut(position_of_key(parent.elements()?, key)?),
        }
    }
}

impl Path {
    /// The value at this path.
    pub fn get<'a, D: Document>(&self, doc: &'a D) -> Option<&'a D> {
        self.spot(doc.into())?.value()
    }

    pub(crate) fn spot<'a, D: Document>(&self, root: Spot<'a, D>) -> Option<Spot<'a, D>> {
        self.0.iter().try_fold(root, |spot, segment| segment.get(spot).map(Spot::Doc))
    }

    /// The value at this path, to change it.
    pub fn get_mut<'a>(&self, doc: &'a mut Value) -> Option<&'a mut Value> {
        self.0.iter().try_fold(doc, |value, segment| segment.get_mut(value))
    }
}
