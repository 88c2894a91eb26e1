//! The first steps of a pattern, in a form that can be followed through text.

use super::need::Need;
use crate::document::Document;
use crate::document::number::Number;
use crate::value::operand::Operand;
use crate::walk::children::fits;
use crate::walk::node::Label;

/// The steps that choose children by name or position alone, and what comes after them.
pub struct Route {
    /// The steps.
    pub(crate) hops: Vec<Hop>,
    /// For each hop, and then for the rest of the pattern, the block at which the evaluator takes
    /// over from there.
    pub(crate) blocks: &'static [usize],
    /// What the rest of the pattern needs of a value.
    pub(crate) need: &'static Need,
    /// Whether the rest of the pattern finds its matches in the order of the source.
    pub(crate) in_order: bool,
}

/// One step of a [`Route`].
pub enum Hop {
    /// To each element, through nested arrays. Any other value passes.
    Spread,
    /// Any value but an array passes.
    NotArray,
    /// The value passes, and so does everything below it; with `false`, all of that but arrays.
    Descend(bool),
    /// To each member of this name, at any depth.
    Search(&'static str),
    /// To the member of this name.
    Member(&'static str),
    /// To the members with this prefix and suffix.
    Wildcard(&'static str, &'static str),
    /// To each child.
    Children,
    /// To the elements from the first index up to the second, or to the member of this spelling.
    Elements(u64, u64, Option<&'static str>),
    /// A step whose key is an argument.
    Key(Key),
}

/// A step that was made at run time.
pub enum Key {
    /// `Spread` and `Member` in one.
    Name(String),
    /// To this element, or to the member of this spelling.
    Index(u64, Option<String>),
    /// It counts from the end, so the evaluator needs the whole array.
    FromEnd,
    /// It finds nothing.
    Nothing,
}

impl Hop {
    /// With `is_step`, `$1` as a step of `inq!`. Without, `[$1]` in JSONMatch, which takes no names.
    pub fn key<D: Document>(key: Operand<'_, D>, is_step: bool) -> Self {
        Hop::Key(match (key.text(), key.number().and_then(Number::to_integer)) {
            (Some(name), _) if is_step => Key::Name(name.into_owned()),
            (_, None) => Key::Nothing,
            (_, Some(..0)) => Key::FromEnd,
            (_, Some(index)) => {
                Key::Index(index.try_into().unwrap_or(u64::MAX), is_step.then(|| index.to_string()))
            }
        })
    }

    fn leads_to(&self, label: Label<'_>) -> bool {
        match (self, label.name(), label.index().map(|index| index as u64)) {
            (Hop::Search(wanted) | Hop::Member(wanted), Some(name), _) => *wanted == name,
            (Hop::Wildcard(prefix, suffix), Some(name), _) => fits(name, prefix, suffix),
            (Hop::Children, ..) => true,
            (Hop::Elements(start, end, _), _, Some(index)) => (*start..*end).contains(&index),
            (Hop::Elements(.., spelling), name, _) => *spelling == name,
            (Hop::Key(Key::Name(wanted) | Key::Index(_, Some(wanted))), Some(name), _) => {
                wanted == name
            }
            (Hop::Key(Key::Index(wanted, _)), _, Some(index)) => *wanted == index,
            _ => false,
        }
    }

    /// Whether this hop is still to be taken at the child with `label`.
    fn lasts_into(&self, label: Label<'_>) -> bool {
        match self {
            Hop::Descend(_) | Hop::Search(_) => true,
            Hop::Spread | Hop::Key(Key::Name(_)) => label.index().is_some(),
            _ => false,
        }
    }
}

/// What a value is to a route.
pub(crate) enum Verdict {
    /// The evaluator runs on it, at the end of the route.
    Arrived,
    /// The evaluator runs on all of it, from each of the hops that it was reached at.
    TakeOver,
    /// At most its children matter.
    Passing,
}

impl Route {
    /// Takes the fields, in order.
    pub fn new<const N: usize>(
        hops: [Hop; N],
        blocks: &'static [usize],
        need: &'static Need,
        in_order: bool,
    ) -> Self {
        Route { hops: hops.into(), blocks, need, in_order }
    }

    /// Takes the hops that stay on a value. `reached` are the hops that are next at that value,
    /// more than one below a `//`, and `waiting` gets those that lead on to its children.
    pub(crate) fn visit(
        &self,
        reached: &[usize],
        is_array: bool,
        waiting: &mut Vec<usize>,
    ) -> Verdict {
        waiting.clear();
        let mut arrived = false;
        for &first in reached {
            for at in first.. {
                match self.hops.get(at) {
                    None => arrived = true,
                    Some(Hop::Key(Key::FromEnd)) => return Verdict::TakeOver,
                    Some(Hop::Spread | Hop::NotArray) if !is_array => continue,
                    Some(Hop::Descend(arrays)) if *arrays || !is_array => {
                        waiting.push(at);
                        continue;
                    }
                    Some(_) => waiting.push(at),
                }
                break;
            }
        }
        match (arrived, reached.len() + waiting.len()) {
            (false, _) => Verdict::Passing,
            (true, 1) => Verdict::Arrived,
            (true, _) => Verdict::TakeOver,
        }
    }

    /// Fills `reached` with the hops that are next at the child with `label`.
    pub(crate) fn follow(&self, waiting: &[usize], label: Label<'_>, reached: &mut Vec<usize>) {
        reached.clear();
        for &at in waiting {
            reached.extend(self.hops[at].leads_to(label).then_some(at + 1));
            reached.extend(self.hops[at].lasts_into(label).then_some(at));
        }
    }
}
