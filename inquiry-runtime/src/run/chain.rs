//! One value by a straight pattern, which needs neither a search nor the walker for that.

use std::slice;

use inquiry_common::hop::position;
use inquiry_common::program::{Action, Course, Instruction, Program};

use crate::document::Document;
use crate::document::spot::Spot;
use crate::walk::node::{Bare, Label, Node};
use crate::walk::spread::Spread;

/// Where some look-ups have led.
pub enum Chain<'a, D> {
    /// To this value.
    At(&'a D),
    /// To nothing.
    NoMatch,
    /// To an array that is to be spread, so that there may be several matches.
    Branches,
}

impl<'a, D: Document> Chain<'a, D> {
    #[inline(always)]
    fn found(value: Option<&'a D>) -> Self {
        value.map_or(Chain::NoMatch, Chain::At)
    }

    /// A step that would go to each element of an array.
    #[inline(always)]
    pub fn spread(self) -> Self {
        if matches!(self, Chain::At(value) if value.elements().is_some()) {
            Chain::Branches
        } else {
            self
        }
    }

    /// Any value but an array passes.
    #[inline(always)]
    pub fn not_array(self) -> Self {
        let Chain::At(value) = self else { return self };
        Chain::found(value.elements().is_none().then_some(value))
    }

    /// The member called `name`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn member(self, name: &str) -> Self {
        let Chain::At(value) = self else { return self };
        Chain::found(value.member(name).map(|(_, member)| member))
    }

    /// An element. On an object, the member called `spelling`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn element(self, index: i64, spelling: Option<&str>) -> Self {
        let Chain::At(value) = self else { return self };
        match value.elements() {
            Some(all) => Chain::found(position(index, all.len()).map(|at| &all[at])),
            None => spelling.map_or(Chain::NoMatch, |name| self.member(name)),
        }
    }

    /// The same steps, from data.
    #[inline(always)]
    fn then(self, step: &Instruction) -> Self {
        match &step.action {
            Action::Member { name, .. } => self.member(name),
            Action::Element { index, spelling, .. } => self.element(*index, spelling.as_deref()),
            Action::NotArray => self.not_array(),
            _ => self.spread(),
        }
    }
}

/// Where a program leads. One that is not straight branches at once.
#[inline(always)]
pub(super) fn follow<'a, D: Document>(program: &Program, root: Spot<'a, D>) -> Chain<'a, D> {
    if program.course != Course::Straight {
        return Chain::Branches;
    }
    let mut steps = program.instructions.iter();
    let start = root.value().map_or_else(|| enter(&mut steps, root), Chain::At);
    steps.fold(start, Chain::then)
}

/// Takes the steps up to the first that goes into a map or a slice. It leaves any other case to a search.
#[inline(always)]
fn enter<'a, D: Document>(
    steps: &mut slice::Iter<'_, Instruction>,
    root: Spot<'a, D>,
) -> Chain<'a, D> {
    let is_map = matches!(root, Spot::Members(_));
    let step =
        steps.find(|step| !(is_map && matches!(step.action, Action::Spread | Action::NotArray)));
    match (step.map(|step| &step.action), root) {
        (Some(Action::Member { name, .. }), _) => Chain::found(root.member(name).map(|it| it.1)),
        (Some(Action::Element { index, .. }), Spot::Elements(all)) => {
            Chain::found(position(*index, all.len()).map(|at| &all[at]))
        }
        _ => Chain::Branches,
    }
}

/// The first match, even if an array is in the way.
#[inline(never)]
pub(super) fn first<'a, D: Document>(mut steps: &[Instruction], mut value: &'a D) -> Option<&'a D> {
    while let Some(step) = steps.split_off_first() {
        value = match Chain::At(value).then(step) {
            Chain::At(next) => next,
            Chain::NoMatch => return None,
            Chain::Branches => {
                let mut spread = Spread::default();
                spread.enter(Bare::<D>::top(Label::ROOT, value));
                return std::iter::from_fn(|| spread.advance())
                    .find_map(|it| first(steps, it.value()?));
            }
        };
    }
    Some(value)
}
