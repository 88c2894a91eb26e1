//! The JSON form of a path: `["users", 0, {"_key": "a"}]`. Users store it, so it is fixed.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer, MapAccess, Unexpected, Visitor};
use serde::ser::{Serialize, Serializer};

use super::{Path, Segment};

impl Serialize for Path {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Path {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Vec::deserialize(deserializer).map(Path)
    }
}

impl Serialize for Segment {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Segment::Member(name) => name.serialize(serializer),
            Segment::Index(index) => index.serialize(serializer),
            Segment::Key(key) => serializer.collect_map([("_key", key)]),
        }
    }
}

impl<'de> Deserialize<'de> for Segment {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(SegmentVisitor)
    }
}

struct SegmentVisitor;

impl<'de> Visitor<'de> for SegmentVisitor {
    type Value = Segment;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a member name, an index from 0 up, or {"_key": "…"}"#)
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Segment, E> {
        Ok(name.into())
    }

    fn visit_u64<E: de::Error>(self, index: u64) -> Result<Segment, E> {
        let refuse = |_| E::invalid_value(Unexpected::Unsigned(index), &self);
        index.try_into().map(Segment::Index).map_err(refuse)
    }

    fn visit_i64<E: de::Error>(self, index: i64) -> Result<Segment, E> {
        let refuse = |_| E::invalid_value(Unexpected::Signed(index), &self);
        index.try_into().map(Segment::Index).map_err(refuse)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Segment, A::Error> {
        match (map.next_entry::<String, String>()?, map.next_key::<String>()?) {
            (Some((name, key)), None) if name == "_key" => Ok(Segment::Key(key)),
            _ => Err(de::Error::invalid_value(Unexpected::Map, &self)),
        }
    }
}
