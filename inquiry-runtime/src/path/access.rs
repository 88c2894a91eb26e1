//! Following a path in a document.

use serde_json::Value;

use super::{Path, Segment};
use crate::document::position_of_key;
use crate::edit::vacancy;
use crate::value::copy::DropSafe;
use crate::{Document, Result};

impl Segment {
    pub(crate) fn get<'a, D: Document>(&self, parent: &'a D) -> Option<&'a D> {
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
        self.0.iter().try_fold(doc, |value, segment| segment.get(value))
    }

    /// The value at this path, to change it.
    pub fn get_mut<'a>(&self, doc: &'a mut Value) -> Option<&'a mut Value> {
        self.0.iter().try_fold(doc, |value, segment| segment.get_mut(value))
    }

    /// Writes `value` at this path, and gives the value that was there. Missing objects on the way
    /// are created, as by [`Query::put`](crate::Query::put).
    ///
    /// # Errors
    ///
    /// [`Unwritable`](crate::ErrorKind::Unwritable) if a value that is not an object is in the way
    /// of a name, or if an index or a `_key` names no element. The document is then unchanged.
    ///
    /// ```
    /// # use inquiry::Path;
    /// # use serde_json::json;
    /// let mut doc = json!({"tags": [{"_key": "a"}]});
    /// let path: Path = r#"tags[_key=="a"].style.bold"#.parse()?;
    /// assert_eq!(path.set(&mut doc, true)?, None);
    /// assert_eq!(doc, json!({"tags": [{"_key": "a", "style": {"bold": true}}]}));
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn set(&self, doc: &mut Value, value: impl Into<Value>) -> Result<Option<Value>> {
        let value = DropSafe::from(value.into());
        let mut place = doc;
        for (depth, segment) in self.0.iter().enumerate() {
            if segment.get(place).is_none() {
                let (existing, missing) = self.0.split_at(depth);
                vacancy::check(place, missing, || existing.to_vec().into())?;
                vacancy::fill(place, missing, value.into_value());
                return Ok(None);
            }
            let Some(child) = segment.get_mut(place) else { return Ok(None) };
            place = child;
        }
        Ok(Some(std::mem::replace(place, value.into_value())))
    }
}
