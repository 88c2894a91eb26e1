//! Why a pattern finds nothing: the furthest step that a node came to, and what stood there.

use std::cell::RefCell;

use inquiry_common::Nearest;

use crate::document::{Document, Scalar};
use crate::error::{self, place};
use crate::path::{Path, Segment};
use crate::walk::descend::Descend;
use crate::walk::node::{Bare, Label, Node};
use crate::walk::watch::{Goal, Watcher};

/// How many of the nodes that failed are searched for a misspelt name.
const EXAMINED: usize = 8;
/// How many characters of a step a message shows.
const WIDTH: usize = 80;

/// Gives the names of the members that were left out of an object, as the pattern had no use for them.
pub(crate) type Dropped<'f, D> = &'f dyn Fn(&D) -> Vec<String>;

pub(crate) struct Miss<'a, D> {
    keyed: bool,
    step: usize,
    goal: Goal,
    /// The first of the nodes that came to that step, and how many there were.
    nodes: Vec<(Path, &'a D)>,
    count: usize,
}

impl<'a, D> Watcher<'a, D> for Option<&RefCell<Miss<'a, D>>> {
    const WATCHES: bool = true;

    fn see(self, step: usize, goal: Goal, value: &'a D, path: &dyn Fn(bool) -> Path) {
        let Some(miss) = &mut self.map(RefCell::borrow_mut).filter(|miss| step >= miss.step) else {
            return;
        };
        if step > miss.step {
            **miss = Miss { step, goal, ..Miss::new(miss.keyed) };
        }
        miss.count += 1;
        if miss.count <= EXAMINED {
            let path = path(miss.keyed);
            miss.nodes.push((path, value));
        }
    }
}

impl<D> Miss<'_, D> {
    pub(super) fn new(keyed: bool) -> Self {
        Miss { keyed, step: 0, goal: Goal::Element, nodes: Vec::new(), count: 0 }
    }
}

impl<D: Document> Miss<'_, D> {
    /// The last place that was reached, and what went wrong there.
    pub(super) fn explain(&self, dropped: Dropped<'_, D>) -> Option<(Path, String)> {
        let hinted = self.nodes.iter().find_map(|node| Some((node, self.meant(node.1, dropped)?)));
        let (path, value) = hinted.as_ref().map(|it| it.0).or(self.nodes.first())?;
        let found = Found { path, kind: kind_of(*value), others: self.count - 1 };
        Some((path.clone(), found.explain(&self.goal, hinted.map(|it| it.1))))
    }

    /// The name in `value` that is nearest to the one that the step asks for.
    fn meant(&self, value: &D, dropped: Dropped<'_, D>) -> Option<String> {
        let (mut nearest, goes_down) = match &self.goal {
            Goal::Member(name) => (Nearest::to(name), false),
            Goal::Search(name) => (Nearest::to(name), true),
            Goal::Element | Goal::Test(_) | Goal::Other(_) => return None,
        };
        dropped(value).iter().for_each(|name| nearest.consider(name));
        let mut below = Descend::default();
        let mut next = below.enter(Bare::top((), Label::ROOT, value));
        while let Some(node) = next {
            if let Some(members) = node.value().and_then(D::members) {
                members.for_each(|(name, _)| nearest.consider(name));
            }
            next = if goes_down { below.advance(true) } else { None };
        }
        nearest.found()
    }
}

/// The node that a message speaks of.
struct Found<'p> {
    path: &'p Path,
    kind: String,
    /// How many more failed at the same step.
    others: usize,
}

impl Found<'_> {
    fn explain(&self, goal: &Goal, meant: Option<String>) -> String {
        let (at, kind) = (place(self.path), &self.kind);
        let others = match self.others {
            0 => String::new(),
            1 => ", nor in 1 other place".to_owned(),
            count => format!(", nor in {count} other places"),
        };
        let hint =
            meant.map(|name| format!("; did you mean {}?", quoted(&name))).unwrap_or_default();
        match goal {
            Goal::Element => format!("no element in {at}, which is {kind}{others}"),
            Goal::Member(name) if kind == OBJECT => {
                format!("no {} in {at}{others}{hint}", quoted(name))
            }
            Goal::Member(name) => format!("no {} in {at}, which is {kind}{others}", quoted(name)),
            Goal::Search(name) => format!("no {} at any depth in {at}{others}{hint}", quoted(name)),
            Goal::Other(step) => {
                format!("{} finds nothing in {at}, which is {kind}{others}", quoted(step))
            }
            Goal::Test(test) => {
                let is_element =
                    matches!(self.path.segments(), [.., Segment::Index(_) | Segment::Key(_)]);
                let what = if is_element { "element" } else { "value" };
                let tested = match self.others {
                    0 => format!("only {at} was tested"),
                    others => format!("{} were tested, starting at {at}", others + 1),
                };
                format!("no {what} passed the predicate {}; {tested}", quoted(test))
            }
        }
    }
}

fn quoted(text: &str) -> String {
    error::quoted(text, WIDTH)
}

const OBJECT: &str = "an object";

/// It says nothing of an object's members, which a text may have left out.
pub(crate) fn kind_of(value: &impl Document) -> String {
    let kind = match (value.scalar(), value.elements()) {
        (Some(Scalar::Null), _) => "null",
        (Some(Scalar::Bool(_)), _) => "a boolean",
        (Some(Scalar::Number(_)), _) => "a number",
        (Some(Scalar::String(_)), _) => "a string",
        (None, Some([])) => "an empty array",
        (None, Some(elements)) => return format!("an array of {}", elements.len()),
        (None, None) => OBJECT,
    };
    kind.to_owned()
}
