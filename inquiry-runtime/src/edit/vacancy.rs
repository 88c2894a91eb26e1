//! Writing to a place that does not exist yet.

use serde_json::{Map, Value};

use crate::value::excerpt::excerpt;
use crate::value::operand::Operand;
use crate::{Error, ErrorKind, Path, Result, Segment};

/// Checks that the segments `missing` can be created below `anchor`, which is at `path`.
pub(crate) fn check(
    anchor: &Value,
    missing: &[Segment],
    path: impl FnOnce() -> Path,
) -> Result<()> {
    let is_name = |segment: &Segment| matches!(segment, Segment::Member(_));
    let found = || excerpt(Operand::Node(anchor));
    let message = match missing {
        [] => return Ok(()),
        [name, ..] if is_name(name) && !anchor.is_object() => {
            format!("wanted an object to hold {name}, found {}", found())
        }
        _ if missing.iter().all(is_name) => return Ok(()),
        [element, ..] if !is_name(element) && !anchor.is_array() => {
            format!("wanted an array with the element {element}, found {}", found())
        }
        _ => {
            let to_element = missing.split_inclusive(|segment| !is_name(segment)).next();
            let element = Path::from(to_element.unwrap_or_default().to_vec());
            format!("there is no element {element}, and only members can be created")
        }
    };
    Err(Error::new(ErrorKind::Unwritable, message).at_path(path()))
}

/// Creates the members `missing` below `anchor`, which [`check`] allows, with `value` in the last.
pub(crate) fn fill(anchor: &mut Value, missing: &[Segment], value: Value) {
    let mut place = anchor;
    for segment in missing {
        let (Value::Object(map), Segment::Member(name)) = (place, segment) else { return };
        place = map.entry(name).or_insert_with(|| Value::Object(Map::new()));
    }
    *place = value;
}
