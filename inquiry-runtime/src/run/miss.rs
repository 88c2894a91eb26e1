//! Why a pattern finds nothing: the furthest step that a node came to, and what stood there.

use std::borrow::Cow;

use inquiry_common::Nearest;
use inquiry_common::program::{Action, Instruction, Program};

use crate::document::spot::Spot;
use crate::document::{Document, Scalar};
use crate::error::{self, place};
use crate::path::{Path, Segment};
use crate::value::excerpt::excerpt;
use crate::value::operand::Operand;
use crate::walk::descend::Descend;
use crate::walk::linked::Linked;
use crate::walk::node::{Bare, Node};

/// How many of the nodes that failed are searched for a misspelt name.
const EXAMINED: usize = 8;
/// How many characters of a step a message shows.
const WIDTH: usize = 80;

/// Gives the names of the members that were left out of an object, as the pattern had no use for them.
pub(crate) type Dropped<'f, D> = &'f dyn Fn(&D) -> Vec<String>;

/// What a step asks of a node.
enum Goal {
    /// An element, if the node is an array.
    Element,
    /// The member of this name.
    Member(String),
    /// A member of this name at any depth.
    Search(String),
    /// To pass the predicate that is written like this.
    Test(String),
    /// What the step that is written like this selects.
    Other(String),
}

impl Goal {
    /// The name that it asks for.
    fn name(&self) -> Option<&str> {
        if let Goal::Member(name) | Goal::Search(name) = self { Some(name) } else { None }
    }
}

/// Watches a run, to learn how far it gets.
pub(crate) struct Miss<'a, D> {
    text: Cow<'static, str>,
    keyed: bool,
    /// The position of the furthest instruction, and whether its key had been worked out.
    furthest: Option<(usize, bool)>,
    goal: Goal,
    /// The first of the nodes that came that far, and how many there were.
    nodes: Vec<(Path, Spot<'a, D>)>,
    count: usize,
    /// If a `*` has met an array, the pattern that gives the elements.
    for_elements: Option<Cow<'static, str>>,
}

impl<'a, D: Document> Miss<'a, D> {
    pub(super) fn new(program: &Program) -> Self {
        Miss {
            text: program.text.clone(),
            keyed: program.dialect.has_keyed_paths(),
            furthest: None,
            goal: Goal::Element,
            nodes: Vec::new(),
            count: 0,
            for_elements: None,
        }
    }

    /// Takes a node that has come to the instruction at `at`.
    #[cold]
    pub(super) fn see(&mut self, instructions: &[Instruction], at: usize, node: &Linked<'a, D>) {
        let Instruction { action, span: Some((start, end)) } = &instructions[at] else { return };
        match action {
            // Every node passes the first two, and the others are seen with their keys.
            Action::Descend | Action::Distinct(_) => return,
            Action::ElementAt { .. } | Action::Computed { spreads: false, .. } => return,
            Action::SpreadBeforeStar(pattern) if node.operand().array_len() > Some(0) => {
                self.for_elements = Some(pattern.clone())
            }
            _ => {}
        }
        let written = |text: &str| text[*start as usize..*end as usize].to_owned();
        self.note((at, false), node, |text| match action {
            Action::Spread | Action::SpreadBeforeStar(_) | Action::SharingSpread => Goal::Element,
            Action::DescendToMembers | Action::Computed { .. } => Goal::Element,
            Action::Member { name, .. } => Goal::Member(name.to_string()),
            Action::Search(name) => Goal::Search(name.to_string()),
            Action::Test(_) => Goal::Test(written(text)),
            // Here the default is right for any step.
            _ => Goal::Other(written(text)),
        });
    }

    /// The same for an instruction whose name or index has been worked out.
    #[cold]
    pub(super) fn see_key(
        &mut self,
        instructions: &[Instruction],
        at: usize,
        node: &Linked<'a, D>,
        key: Operand<'_, D>,
    ) {
        if instructions[at].span.is_some() {
            self.note((at, true), node, |_| match key.text() {
                Some(name) => Goal::Member(name.into_owned()),
                None => Goal::Other(excerpt(key)),
            });
        }
    }

    /// `goal` is given the text of the pattern.
    fn note(&mut self, step: (usize, bool), node: &Linked<'a, D>, goal: impl FnOnce(&str) -> Goal) {
        if Some(step) > self.furthest {
            (self.furthest, self.goal, self.count) = (Some(step), goal(&self.text), 0);
            self.nodes.clear();
        }
        if Some(step) == self.furthest {
            self.count += 1;
            self.nodes
                .extend((self.count <= EXAMINED).then(|| (node.path(self.keyed), node.spot())));
        }
    }

    /// A function that gives the last place that was reached, and what went wrong there. The search for
    /// a near name is left to it, since many errors are never shown.
    pub(super) fn explanation(
        self,
        dropped: Dropped<'_, D>,
    ) -> Option<Box<dyn FnOnce() -> (Path, String) + Send>> {
        let Miss { goal, nodes, count, for_elements, .. } = self;
        let examine = |(path, value): (Path, Spot<'_, D>)| DeadEnd {
            path,
            kind: kind_of(value),
            holds_json: Operand::at(value).text().is_some_and(|text| text.starts_with(['{', '['])),
            names: goal.name().map(|name| names(value, name, &goal, dropped)).unwrap_or_default(),
        };
        let mut ends: Vec<_> = nodes.into_iter().map(examine).collect();
        let explain = move || {
            let meant = |end: &DeadEnd| end.names.nearest(goal.name()?);
            let hinted = ends.iter().enumerate().find_map(|(at, end)| Some((at, meant(end)?)));
            let end = ends.swap_remove(hinted.as_ref().map_or(0, |it| it.0));
            let hint = match (hinted, for_elements) {
                (Some((_, name)), _) => format!("; did you mean {}?", quoted(&name)),
                (None, Some(pattern)) => format!(
                    "; `*` goes to the members of each element, so for the elements write {}",
                    error::quoted(&pattern, error::WIDTH)
                ),
                (None, None) if end.holds_json => {
                    "; to read the JSON in a string, `scan` that".to_owned()
                }
                (None, None) => String::new(),
            };
            let message = end.explain(&goal, count - 1) + &hint;
            (end.path, message)
        };
        if count > 0 { Some(Box::new(explain)) } else { None }
    }
}

/// The names in `value` that a step which asks for `wanted` may have meant.
fn names<D: Document>(
    value: Spot<'_, D>,
    wanted: &str,
    goal: &Goal,
    dropped: Dropped<'_, D>,
) -> Names {
    let mut names = Names::default();
    value.value().map(dropped).iter().flatten().for_each(|name| names.add(name, wanted));
    let mut below = Descend::default();
    let mut next = Bare::<D, Spot<'_, D>>::at(value).and_then(|top| below.enter(top));
    while let Some(node) = next {
        if let Some(members) = node.spot().members() {
            members.for_each(|(name, _)| names.add(name, wanted));
        }
        next = if matches!(goal, Goal::Search(_)) { below.advance(true) } else { None };
    }
    names
}

/// Copies of names, one after another.
#[derive(Default)]
struct Names {
    text: String,
    ends: Vec<usize>,
}

impl Names {
    /// Past this many, they are searched at once, so that an error stays small.
    const MOST: usize = 1024;

    fn add(&mut self, name: &str, wanted: &str) {
        if self.ends.len() == Names::MOST {
            std::mem::take(self).nearest(wanted).inspect(|nearest| self.add(nearest, wanted));
        }
        self.text.push_str(name);
        self.ends.push(self.text.len());
    }

    fn nearest(&self, wanted: &str) -> Option<String> {
        let (mut nearest, mut start) = (Nearest::to(wanted), 0);
        for &end in &self.ends {
            nearest.consider(&self.text[std::mem::replace(&mut start, end)..end]);
        }
        nearest.found()
    }
}

/// A node that failed at the furthest step.
struct DeadEnd {
    path: Path,
    kind: String,
    /// Whether it is a string that starts like a JSON text.
    holds_json: bool,
    names: Names,
}

impl DeadEnd {
    /// `count` is how many more failed at the same step.
    fn explain(&self, goal: &Goal, count: usize) -> String {
        let (at, kind) = (place(&self.path), &self.kind);
        let others = match count {
            0 => String::new(),
            1 => ", nor in 1 other place".to_owned(),
            count => format!(", nor in {count} other places"),
        };
        match goal {
            Goal::Element => {
                format!("no element in {at}, which is {kind}{others}")
            }
            Goal::Member(name) if kind == OBJECT => {
                format!("no {} in {at}{others}", quoted(name))
            }
            Goal::Member(name) => format!("no {} in {at}, which is {kind}{others}", quoted(name)),
            Goal::Search(name) => format!("no {} at any depth in {at}{others}", quoted(name)),
            Goal::Other(step) => {
                format!("{} finds nothing in {at}, which is {kind}{others}", quoted(step))
            }
            Goal::Test(test) => {
                let is_element =
                    matches!(self.path.segments(), [.., Segment::Index(_) | Segment::Key(_)]);
                let what = if is_element { "element" } else { "value" };
                let tested = match count {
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
pub(crate) fn kind_of(value: Spot<'_, impl Document>) -> String {
    let kind = match (Operand::at(value).scalar(), value.elements()) {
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
