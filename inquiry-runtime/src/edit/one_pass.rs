//! The edits of a pattern that only goes down, in one pass over the document.
//!
//! No match of such a pattern lies inside another, so all of them can be borrowed mutably at once. Nothing is
//! changed until they are, so the pass can give up at any point and leave the edit to
//! [`Places`](super::places::Places). It does so wherever the edit would fail.

use inquiry_common::program::{Action, Instruction};
use serde_json::Value;
use smallvec::SmallVec;

use super::change::Change;
use crate::document::Document;
use crate::document::json::member_mut;
use crate::document::spot::Spot;
use crate::run::terms::{Cache, Terms};
use crate::walk::node::Label;

/// The pass recurses, so it gives up below this depth.
const MAX_DEPTH: usize = 64;

/// A value, and how many of the last instructions are names to be created below it. For a match that is none.
pub(super) type Targets<'v> = SmallVec<[(&'v mut Value, usize); 64]>;

/// Finds the places of `hops`, whose keys are all fixed, and gives whether it has them all.
pub(super) fn find<'v>(
    hops: &[Instruction],
    terms: &dyn Terms<Value>,
    doc: &'v mut Value,
    change: &Change<'_>,
    targets: &mut Targets<'v>,
) -> bool {
    let mut pass = Pass { terms, cache: Cache::new(), change, targets, depth_of_matches: None };
    pass.follow(hops, Label::ROOT, doc, 0).is_some()
}

struct Pass<'p, 'c, 'v> {
    terms: &'p dyn Terms<Value>,
    cache: Cache,
    change: &'p Change<'c>,
    targets: &'p mut Targets<'v>,
    depth_of_matches: Option<usize>,
}

/// Each method gives `None` to give up.
impl<'v> Pass<'_, '_, 'v> {
    #[inline(always)]
    fn follow<'l>(
        &mut self,
        mut hops: &'l [Instruction],
        mut label: Label<'l>,
        mut value: &'v mut Value,
        mut depth: usize,
    ) -> Option<()> {
        while let [Instruction { action, .. }, rest @ ..] = hops {
            match action {
                Action::Test(term)
                    if !self.terms.test_alone(*term, label, value, &mut self.cache) =>
                {
                    return Some(());
                }
                Action::NotArray if value.is_array() => return Some(()),
                Action::Test(_) | Action::NotArray | Action::Stay => {}
                Action::Spread | Action::SpreadBeforeStar(_) if !value.is_array() => {}
                Action::Spread | Action::SpreadBeforeStar(_) => {
                    return self.spread(rest, None, value, depth);
                }
                Action::SharingSpread if !value.is_array() => label = label.sharing(label.name()),
                Action::SharingSpread => {
                    return self.spread(rest, label.name(), value, depth);
                }
                Action::Member { name, creates: true }
                    if self.writes_by_name(name, rest, value) =>
                {
                    return self.create(hops, value);
                }
                Action::Member { name, .. } => {
                    let Some(member) = member_mut(value, name) else { return Some(()) };
                    (label, value, depth) = (Label::member(name), member, depth + 1);
                }
                _ => return self.children(action, rest, value, depth + 1),
            }
            hops = rest;
        }
        let suits = match self.change {
            Change::Push(_) => value.is_array(),
            // `update` takes inner matches first, which is the order of this pass if all are equally deep.
            Change::Update(_) => *self.depth_of_matches.get_or_insert(depth) == depth,
            _ => true,
        };
        suits.then(|| self.targets.push((value, 0)))
    }

    /// Goes on with each value in `array` that is not an array, where all share the name `shared`.
    #[inline(never)]
    fn spread(
        &mut self,
        rest: &[Instruction],
        shared: Option<&str>,
        array: &'v mut Value,
        depth: usize,
    ) -> Option<()> {
        (depth < MAX_DEPTH).then_some(())?;
        let (test, after) = match rest {
            [Instruction { action: Action::Test(term), .. }, after @ ..] => (Some(*term), after),
            _ => (None, rest),
        };
        let (mut left, mut at) = (array.as_array_mut()?.iter_mut(), 0);
        loop {
            // Most elements fail a test, so a row of them is tested at once.
            let failures = test.map_or(0, |term| {
                let labels = (at..).map(|at| Label::element(at).sharing(shared));
                let flat = left.as_slice().iter().take_while(|element| !element.is_array());
                self.terms.failures(term, Spot::Vacancy, labels.zip(flat), &mut self.cache)
            });
            let label = Label::element(at + failures).sharing(shared);
            match left.nth(failures) {
                Some(inner @ Value::Array(_)) => self.spread(rest, shared, inner, depth + 1)?,
                Some(element) => self.follow(after, label, element, depth + 1)?,
                None => return Some(()),
            }
            at += failures + 1;
        }
    }

    /// Goes on with each child of `value` that `action` goes to. Those lie at `depth`.
    #[inline(never)]
    fn children(
        &mut self,
        action: &Action,
        rest: &[Instruction],
        value: &'v mut Value,
        depth: usize,
    ) -> Option<()> {
        let range = value.as_array().map_or(0..0, |elements| action.elements(elements.len()));
        let would_create =
            self.change.creates() && matches!(action, Action::Element { creates: true, .. });
        if depth > MAX_DEPTH || would_create && range.is_empty() {
            return None;
        }
        match (value, action.name()) {
            (Value::Array(elements), _) => {
                (range.clone().zip(&mut elements[range])).try_for_each(|(at, element)| {
                    self.follow(rest, Label::element(at), element, depth)
                })
            }
            (Value::Object(map), None) => (map
                .iter_mut()
                .filter(|(name, _)| action.goes_to_member(name)))
            .try_for_each(|(name, member)| self.follow(rest, Label::member(name), member, depth)),
            (value, name) => match name.and_then(|name| Some((name, member_mut(value, name)?))) {
                Some((name, member)) => self.follow(rest, Label::member(name), member, depth),
                None => Some(()),
            },
        }
    }

    /// Whether the member `name` of `value` is to be created. `put` writes its last member in the same way whether
    /// or not that exists, which saves looking it up.
    #[inline(always)]
    fn writes_by_name(&self, name: &str, rest: &[Instruction], value: &Value) -> bool {
        match self.change {
            Change::Put(_) if rest.is_empty() => true,
            change => change.creates() && value.member(name).is_none(),
        }
    }

    fn create(&mut self, hops: &[Instruction], object: &'v mut Value) -> Option<()> {
        let is_name = |hop: &Instruction| {
            matches!(
                hop.action,
                Action::Member { creates: true, .. } | Action::Spread | Action::Stay
            )
        };
        (object.is_object() && hops.iter().all(is_name))
            .then(|| self.targets.push((object, hops.len())))
    }
}
