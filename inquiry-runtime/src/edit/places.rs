//! The places that an edit will touch, in a form that no longer borrows the document.
//!
//! They make a tree in a few flat lists, so a match costs no allocation of its own. Nor does it cost
//! a hash while matches come in the order of their addresses, which shows that each is new.

use std::collections::HashMap;
use std::hash::BuildHasherDefault;
use std::ops::Range;

use serde_json::Value;

use crate::document::address::{AddressHasher, address};
use crate::document::json::member_mut;
use crate::path::Segment;
use crate::walk::linked::Linked;
use crate::walk::node::Label;

/// The matches, filed under the containers that hold them.
#[derive(Default)]
pub(crate) struct Places {
    places: Vec<Place>,
    /// The first stands above the root, which is its only child.
    containers: Vec<Container>,
    /// The names of all the members among `places`, one after another.
    names: String,
    /// The ways from a value to an empty place.
    pub(super) ways: Vec<Vec<Segment>>,
    way_numbers: HashMap<Vec<Segment>, usize>,
    /// How many different places matched.
    pub(crate) count: usize,
    /// The first of `places` by role and address. It catches up only when it is asked.
    index: HashMap<(Role, usize), usize, BuildHasherDefault<AddressHasher>>,
}

/// What a place is to the edit. One value can have a place in each role.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Role {
    Container,
    /// The way of this number leads from it to an empty place.
    Vacancy(usize),
    Match,
}

pub(super) struct Place {
    pub(super) role: Role,
    pub(super) step: Step,
    address: usize,
    /// Of a container, its number. Of any other place, how many matched before it.
    pub(super) number: usize,
    /// The next in its list, or 0.
    next: usize,
}

/// How to get to a place from its container.
pub(super) enum Step {
    Root,
    Element(usize),
    Member(Range<usize>),
    /// The place lies inside another empty one, which has the last word.
    Nowhere,
}

/// A list of children for each sort of role.
type Container = [List; 3];

#[derive(Clone, Copy, Default)]
struct List {
    /// The first and the last place.
    ends: Option<(usize, usize)>,
    highest_address: usize,
}

impl Role {
    fn list(self) -> usize {
        match self {
            Role::Container => 0,
            Role::Vacancy(_) => 1,
            Role::Match => 2,
        }
    }
}

impl Places {
    /// Each different match or empty place among `nodes`.
    pub(crate) fn of<'a, const VACANT: bool>(
        nodes: impl Iterator<Item = Linked<'a, Value, VACANT>>,
    ) -> Self {
        let mut places = Places { containers: vec![Container::default()], ..Places::default() };
        // The containers around the latest match, from the root down, with their numbers. Climbing
        // only as far as these keeps nested matches linear.
        let mut trail: Vec<(Label<'a>, &'a Value, usize)> = Vec::new();
        for node in nodes {
            let above = || node.lineage().skip(1);
            let is_known = |it: &Linked<'a, Value, VACANT>| {
                trail.get(it.depth).is_some_and(|known| std::ptr::eq(known.1, it.value))
            };
            let known = above().find(|it| is_known(it)).map_or(0, |it| it.depth + 1);
            trail.truncate(known);
            let mut parent = trail.last().map_or(0, |last| last.2);
            trail.extend(above().take(node.depth - known).map(|it| (it.label, it.value, 0)));
            trail[known..].reverse();
            for (label, value, number) in &mut trail[known..] {
                parent = places.add(parent, Role::Container, *label, value);
                *number = parent;
            }
            let role =
                if node.missing.is_empty() { Role::Match } else { places.vacancy(&node.missing) };
            places.add(parent, role, node.label, node.value);
        }
        if places.ways.len() > 1 {
            places.skip_inner_vacancies();
        }
        places
    }

    fn skip_inner_vacancies(&mut self) {
        for at in 0..self.places.len() {
            let Place { role: Role::Vacancy(way), address, .. } = self.places[at] else { continue };
            let way = &self.ways[way];
            let outer: Vec<_> = (1..way.len())
                .filter_map(|end| self.way_numbers.get(&way[..end]).copied())
                .collect();
            if outer.into_iter().any(|outer| self.find(Role::Vacancy(outer), address).is_some()) {
                self.places[at].step = Step::Nowhere;
            }
        }
    }

    fn vacancy(&mut self, way: &[Segment]) -> Role {
        if self.ways.last().is_some_and(|last| last == way) {
            return Role::Vacancy(self.ways.len() - 1);
        }
        Role::Vacancy(*self.way_numbers.entry(way.to_vec()).or_insert_with(|| {
            self.ways.push(way.to_vec());
            self.ways.len() - 1
        }))
    }

    /// Files a value under the container `parent`, unless it is there, and gives its number.
    fn add(&mut self, parent: usize, role: Role, label: Label<'_>, value: &Value) -> usize {
        let address = address(value);
        if address <= self.containers[parent][role.list()].highest_address
            && let Some(known) = self.find(role, address)
        {
            return known.number;
        }
        let (list, at) = (&mut self.containers[parent][role.list()], self.places.len());
        let (first, last) = list.ends.unwrap_or((at, at));
        *list =
            List { ends: Some((first, at)), highest_address: list.highest_address.max(address) };
        self.places.get_mut(last).into_iter().for_each(|last| last.next = at);
        let step = match label.name() {
            Some(name) => {
                self.names.push_str(name);
                Step::Member(self.names.len() - name.len()..self.names.len())
            }
            None => label.index().map_or(Step::Root, Step::Element),
        };
        let number = if role == Role::Container {
            self.containers.push(Container::default());
            self.containers.len() - 1
        } else {
            self.count += 1;
            self.count - 1
        };
        self.places.push(Place { role, step, address, number, next: 0 });
        number
    }

    fn find(&mut self, role: Role, address: usize) -> Option<&Place> {
        let new = self.places.iter().enumerate().skip(self.index.len());
        self.index.extend(new.map(|(at, place)| ((place.role, place.address), at)));
        Some(&self.places[*self.index.get(&(role, address))?])
    }

    /// The children of a container that have the sort of role of `role`, in the order of their matches.
    pub(super) fn children(&self, container: usize, role: Role) -> impl Iterator<Item = &Place> {
        let ends = self.containers[container][role.list()].ends;
        let first = ends.map(|(first, _)| &self.places[first]);
        std::iter::successors(first, |place| (place.next > 0).then(|| &self.places[place.next]))
    }

    pub(super) fn name(&self, place: &Place) -> Option<&str> {
        if let Step::Member(name) = &place.step { Some(&self.names[name.clone()]) } else { None }
    }

    #[inline]
    pub(super) fn value<'v>(
        &self,
        place: &Place,
        container: &'v mut Value,
    ) -> Option<&'v mut Value> {
        match &place.step {
            Step::Root => Some(container),
            Step::Nowhere => None,
            Step::Element(index) => container.get_mut(index),
            Step::Member(name) => member_mut(container, &self.names[name.clone()]),
        }
    }
}
