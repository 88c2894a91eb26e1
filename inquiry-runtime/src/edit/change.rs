//! What an edit does, and so what must hold of each place before anything changes.

use serde_json::Value;

use crate::document::Document;
use crate::document::address::{AddressMap, address};
use crate::path::Segment;
use crate::value::copy::DropSafe;
use crate::value::excerpt::excerpt;
use crate::value::operand::Operand;
use crate::walk::linked::Linked;
use crate::walk::node::Node;

/// An edit of a `Value` or of a text, each named for its method.
pub(crate) enum Change<'c> {
    Set(DropSafe<'static>),
    Put(DropSafe<'static>),
    Push(DropSafe<'static>),
    Rename(&'c str),
    Remove,
    Update(&'c mut dyn FnMut(&mut Value)),
}

/// For `rename`, the objects that have a match, each with the address of its first.
pub(super) type Claims = AddressMap<usize>;

impl Change<'_> {
    /// Whether it also takes empty places.
    #[inline]
    pub(crate) fn creates(&self) -> bool {
        matches!(self, Change::Put(_) | Change::Push(_))
    }

    /// What an empty place gets, given a copy of the new value.
    pub(crate) fn filling(&self, new: Value) -> Value {
        if let Change::Push(_) = self { Value::Array(vec![new]) } else { new }
    }

    /// Why this change cannot be made to a match, if it cannot.
    #[inline]
    pub(super) fn refusal<D: Document>(
        &self,
        node: &Linked<'_, D>,
        claims: &mut Claims,
    ) -> Option<String> {
        match self {
            Change::Push(_) if !node.operand().is_array() => {
                Some(format!("wanted an array to push to, found {}", excerpt(node.operand())))
            }
            Change::Rename(name) => refuse_name(node, name, claims),
            _ => None,
        }
    }
}

fn refuse_name<D: Document>(
    node: &Linked<'_, D>,
    name: &str,
    claims: &mut Claims,
) -> Option<String> {
    let (label, found) = (node.label(), address(node.value()?));
    let (Some(old), Some(object)) = (label.name(), node.above().and_then(Node::value)) else {
        let what = if label.index().is_some() { "an element of an array" } else { "the root" };
        return Some(format!("wanted a member to rename, found {what}"));
    };
    let taken = |by: String| Some(format!("the name {} is taken by {by}", Segment::from(name)));
    match object.member(name) {
        Some((_, other)) if old != name => taken(excerpt(Operand::Doc(other))),
        _ if *claims.entry(address(object)).or_insert(found) == found => None,
        _ => taken("an earlier match in the same object".to_owned()),
    }
}
