//! The places that an edit will touch, in a form that no longer borrows the document.

use std::ops::Range;

use inquiry_common::program::Course;
use serde_json::Value;
use smallvec::SmallVec;

use super::change::{Change, Claims};
use super::vacancy;
use crate::document::Document;
use crate::document::address::{AddressMap, address};
use crate::document::json::member_mut;
use crate::error::{Error, ErrorKind, Result};
use crate::path::Segment;
use crate::run::terms::Runnable;
use crate::run::tour::{Detail, Origin, Tour};
use crate::walk::linked::Linked;
use crate::walk::node::{Label, Node};
use crate::walk::union::Seen;

/// A tree of the arrays and objects that have a place in or below them.
pub(crate) struct Places {
    /// The first is not a real one: it holds the root.
    pub(crate) containers: SmallVec<[Container; 4]>,
    /// The names of all the members on the way, one after another.
    names: String,
    /// How many different places matched.
    pub(crate) count: usize,
}

/// Each list is in the order in which its children were found. Most have no more than one.
#[derive(Default)]
pub(crate) struct Container {
    /// Each child that is a container in turn, with its position among those.
    pub(crate) inner: SmallVec<[(Step, usize); 1]>,
    /// Each child that matched, with how many places matched before it.
    pub(crate) matches: SmallVec<[(Step, usize); 1]>,
    pub(crate) vacancies: Vec<Vacancy>,
}

/// An empty place below a child.
pub(crate) struct Vacancy {
    pub(crate) child: Step,
    /// The way from the child to the place.
    pub(crate) missing: Vec<Segment>,
    /// That of the child.
    address: usize,
}

/// How to get to a child from its container.
pub(crate) enum Step {
    Root,
    Element(usize),
    /// With the range of its name.
    Member(Range<usize>),
}

impl Places {
    /// Runs the pattern, and files each place that it finds. It fails at the first one that `change` cannot take.
    pub(crate) fn of<D: Document>(
        pattern: Runnable<'_, D>,
        doc: &D,
        change: &Change<'_>,
    ) -> Result<Self> {
        let containers = SmallVec::from_iter([Container::default()]);
        let mut places = Places { containers, names: String::with_capacity(64), count: 0 };
        let detail = if change.creates() { Detail::Vacancies } else { Detail::Paths };
        let mut tour: Tour<'_, D> = Tour::new(pattern, &Origin::root(doc), detail);
        let may_repeat = pattern.program.course > Course::Downward;
        let (mut seen, mut known) =
            (may_repeat.then(Seen::default), may_repeat.then(AddressMap::default));
        let mut claims = Claims::default();
        while let Some(node) = tour.next(pattern) {
            let (child, missing) = (node.existing(), node.missing());
            let Some(value) = child.value() else { continue };
            let refusal = match missing {
                [] => change.refusal(node, &mut claims),
                _ => vacancy::refusal(value, missing),
            };
            if let Some(message) = refusal {
                let path = child.path(pattern.program.dialect.has_keyed_paths());
                let error = Error::new(ErrorKind::Unwritable, message);
                return Err(error.at_path(path).in_program(pattern.program));
            }
            if seen.as_mut().is_some_and(|seen| !seen.insert_place(node)) {
                continue;
            }
            let (container, child) =
                (places.container_of(child, &mut known), places.step(child.label()));
            let Container { matches, vacancies, .. } = &mut places.containers[container];
            match missing {
                [] => matches.push((child, places.count)),
                _ => vacancies.push(Vacancy {
                    child,
                    missing: missing.to_vec(),
                    address: address(value),
                }),
            }
            places.count += 1;
        }
        if let Some(seen) = seen.filter(|_| change.creates()) {
            places.drop_inner_vacancies(&seen);
        }
        Ok(places)
    }

    /// The position of the container of `child`. It files the ancestors that are new, and to stop at the first that
    /// is not keeps the work linear. Where a pattern can come to a value twice, `known` has the containers by address.
    #[inline]
    fn container_of<D: Document>(
        &mut self,
        child: &Linked<'_, D>,
        known: &mut Option<AddressMap<usize>>,
    ) -> usize {
        let (mut unfiled, mut node) = (SmallVec::<[_; 8]>::new(), child);
        while let (None, Some(parent)) = (node.filed(), node.above()) {
            unfiled.push((node, parent));
            node = parent;
        }
        let mut position = node.filed().unwrap_or(0);
        while let Some((node, parent)) = unfiled.pop() {
            let mut add = || self.add_container(position, parent.label());
            position = match (&mut *known, parent.value()) {
                (Some(known), Some(value)) => *known.entry(address(value)).or_insert_with(add),
                _ => add(),
            };
            node.set_filed(position);
        }
        position
    }

    #[inline]
    fn add_container(&mut self, outer: usize, label: Label<'_>) -> usize {
        let (step, position) = (self.step(label), self.containers.len());
        self.containers[outer].inner.push((step, position));
        self.containers.push(Container::default());
        position
    }

    /// An empty place inside another is counted and not filled, because the outer one would overwrite it.
    fn drop_inner_vacancies(&mut self, seen: &Seen) {
        for container in &mut self.containers {
            container.vacancies.retain(|Vacancy { missing, address, .. }| {
                !(1..missing.len()).any(|len| seen.has_vacancy(*address, &missing[..len]))
            });
        }
    }

    #[inline]
    fn step(&mut self, label: Label<'_>) -> Step {
        let Some(name) = label.name() else {
            return label.index().map_or(Step::Root, Step::Element);
        };
        self.names.push_str(name);
        Step::Member(self.names.len() - name.len()..self.names.len())
    }

    #[inline]
    pub(crate) fn name(&self, step: &Step) -> Option<&str> {
        if let Step::Member(name) = step { Some(&self.names[name.clone()]) } else { None }
    }

    /// The child of `container` that `step` leads to.
    #[inline]
    pub(crate) fn get<'d, D: Document>(&self, step: &Step, container: &'d D) -> Option<&'d D> {
        match step {
            Step::Root => Some(container),
            Step::Element(index) => container.elements()?.get(*index),
            Step::Member(_) => Some(container.member(self.name(step)?)?.1),
        }
    }

    /// The same, to change it.
    #[inline]
    pub(super) fn get_mut<'v>(
        &self,
        step: &Step,
        container: &'v mut Value,
    ) -> Option<&'v mut Value> {
        match step {
            Step::Root => Some(container),
            Step::Element(index) => container.get_mut(index),
            Step::Member(_) => member_mut(container, self.name(step)?),
        }
    }
}
