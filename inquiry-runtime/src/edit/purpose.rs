//! What an edit is for, and so what must hold of each place before anything changes.

use super::trail::Traced;
use crate::document::Document;
use crate::document::address::{AddressMap, address};
use crate::error::{Error, ErrorKind, Result};
use crate::path::Segment;
use crate::value::excerpt::excerpt;
use crate::value::operand::Operand;
use crate::walk::node::Node;

#[derive(Clone)]
pub(crate) enum Purpose<'n> {
    /// Anything that any match allows.
    Change,
    Put,
    Push,
    /// With the new name come the objects that have a match, each with the address of its first.
    Rename(&'n str, AddressMap<usize>),
}

impl<'n> Purpose<'n> {
    #[inline]
    pub(crate) fn rename(name: &'n str) -> Self {
        Purpose::Rename(name, AddressMap::default())
    }

    /// Whether it also takes empty places.
    #[inline]
    pub(crate) fn creates(&self) -> bool {
        matches!(self, Purpose::Put | Purpose::Push)
    }

    /// Checks a match. An error lacks its path.
    #[inline]
    pub(super) fn check(&mut self, node: Traced<'_, '_, impl Document>) -> Result<()> {
        let refusal = match self {
            Purpose::Change | Purpose::Put => None,
            Purpose::Push => refuse_push(node.crumb.value),
            Purpose::Rename(name, claims) => refuse_name(node, name, claims),
        };
        refusal.map_or(Ok(()), |message| Err(Error::new(ErrorKind::Unwritable, message)))
    }
}

#[inline]
fn refuse_push(found: &impl Document) -> Option<String> {
    let refuse = || format!("wanted an array to push to, found {}", excerpt(Operand::Doc(found)));
    found.elements().is_none().then(refuse)
}

#[inline]
fn refuse_name(
    node: Traced<'_, '_, impl Document>,
    name: &str,
    claims: &mut AddressMap<usize>,
) -> Option<String> {
    let (label, found) = (node.crumb.label, node.crumb.value);
    let (Some(old), Some(object)) = (label.name(), node.parent().map(|it| it.crumb.value)) else {
        let what = if label.index().is_some() { "an element of an array" } else { "the root" };
        return Some(format!("wanted a member to rename, found {what}"));
    };
    let taken = |by: String| Some(format!("the name {} is taken by {by}", Segment::from(name)));
    match object.member(name) {
        Some((_, other)) if old != name => taken(excerpt(Operand::Doc(other))),
        _ if *claims.entry(address(object)).or_insert(address(found)) == address(found) => None,
        _ => taken("an earlier match in the same object".to_owned()),
    }
}
