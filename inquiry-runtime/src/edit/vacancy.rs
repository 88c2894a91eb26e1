//! Writing to a place that does not exist yet.

use serde_json::{Map, Value};

use crate::document::Document;
use crate::error::{Error, ErrorKind, Result};
use crate::path::{Path, Segment};
use crate::value::copy::{DropSafe, discard};
use crate::value::excerpt::excerpt;
use crate::value::operand::Operand;

/// Why the segments `missing` cannot be created below `existing`, if they cannot.
pub(crate) fn refusal(existing: &impl Document, missing: &[Segment]) -> Option<String> {
    let is_name = |segment: &Segment| matches!(segment, Segment::Member(_));
    let found = || excerpt(Operand::Doc(existing));
    Some(match missing {
        [] => return None,
        [name, ..] if is_name(name) && existing.members().is_none() => {
            format!("wanted an object to hold {name}, found {}", found())
        }
        _ if missing.iter().all(is_name) => return None,
        [element, ..] if !is_name(element) && existing.elements().is_none() => {
            format!("wanted an array with the element {element}, found {}", found())
        }
        _ => {
            let to_element = missing.split_inclusive(|segment| !is_name(segment)).next();
            let element = Path::from(to_element.unwrap_or_default().to_vec());
            format!("there is no element {element}, and only members can be created")
        }
    })
}

/// Creates the members `missing` below `existing`, with `value` in the last. They must have no [`refusal`].
pub(crate) fn fill(existing: &mut Value, missing: &[Segment], value: Value) {
    let names = missing.iter().filter_map(|segment| match segment {
        Segment::Member(name) => Some(name.as_str()),
        _ => None,
    });
    write(existing, names, value);
}

/// Writes `value` at the end of `names` below `object`, and creates those that are missing.
#[inline]
pub(super) fn write<'n>(
    object: &mut Value,
    mut names: impl DoubleEndedIterator<Item = &'n str>,
    value: Value,
) {
    let last = names.next_back();
    let inner = names.try_fold(object, |place, name| {
        Some(place.as_object_mut()?.entry(name).or_insert_with(|| Value::Object(Map::new())))
    });
    if let (Some(Value::Object(map)), Some(name)) = (inner, last) {
        map.insert(name.to_owned(), value).into_iter().for_each(discard);
    }
}

impl Path {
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
        for (depth, segment) in self.segments().iter().enumerate() {
            if segment.get((&*place).into()).is_none() {
                let (existing, missing) = self.segments().split_at(depth);
                if let Some(message) = refusal(place, missing) {
                    let error = Error::new(ErrorKind::Unwritable, message);
                    return Err(error.at_path(Path::from(existing.to_vec())));
                }
                fill(place, missing, value.into_value());
                return Ok(None);
            }
            let Some(child) = segment.get_mut(place) else { return Ok(None) };
            place = child;
        }
        Ok(Some(std::mem::replace(place, value.into_value())))
    }
}
