//! The places that an edit will touch, in a form that no longer borrows the document.
//!
//! They make a tree in a few flat lists, so a match costs no allocation of its own. Nor does it cost
//! a hash while matches come in the order of their addresses, which shows that each is new.

use std::cell::RefCell;
use std::collections::HashMap;
use std::hash::BuildHasherDefault;
use std::ops::Range;

use serde_json::Value;

use super::purpose::Purpose;
use super::trail::{Crumb, Traced, Trail, Way};
use super::vacancy;
use crate::document::Document;
use crate::document::address::{AddressHasher, address};
use crate::document::json::member_mut;
use crate::error::Result;
use crate::run::machine::Pattern;
use crate::run::{Origin, Run};

/// Lists that start this long spare a middling edit most of their growth.
const ROOM: usize = 64;

/// The matches, filed under the containers that hold them.
#[derive(Default)]
pub(crate) struct Places {
    places: Vec<Place>,
    /// The first stands above the root, which is its only child.
    containers: Vec<Container>,
    /// The names of all the members among `places`, one after another.
    names: String,
    /// The ways from a value to an empty place.
    pub(crate) ways: Vec<Way>,
    /// How many different places matched.
    pub(crate) count: usize,
    /// The first of `places` by role and address. It catches up only when it is asked.
    index: HashMap<(Role, usize), usize, BuildHasherDefault<AddressHasher>>,
}

/// What a place is to the edit. One value can have a place in each role.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    Container,
    /// The way of this number leads from it to an empty place.
    Vacancy(usize),
    Match,
}

pub(crate) struct Place {
    pub(crate) role: Role,
    pub(super) step: Step,
    address: usize,
    /// Of a container, its number. Of any other place, how many matched before it.
    pub(crate) number: usize,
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
    /// The positions of the first and the last place, unless the highest address is still 0.
    first: usize,
    last: usize,
    highest_address: usize,
}

impl Role {
    #[inline]
    fn list(self) -> usize {
        match self {
            Role::Container => 0,
            Role::Vacancy(_) => 1,
            Role::Match => 2,
        }
    }
}

impl Places {
    /// Each different match or empty place. It fails at the first that does not suit the purpose.
    pub(crate) fn of<P: Pattern, D: Document>(
        pattern: &P,
        doc: &D,
        mut purpose: Purpose<'_>,
    ) -> Result<Self> {
        let (places, mut containers) = (Vec::with_capacity(ROOM), Vec::with_capacity(ROOM));
        containers.push(Container::default());
        let mut places =
            Places { places, containers, names: String::with_capacity(ROOM), ..Places::default() };
        let (trail, mut unfiled) =
            (RefCell::new(Trail::new(P::CLIMBS, purpose.creates())), Vec::new());
        let mut run = Run::<P, Traced<'_, '_, D>>::starting_at(&Origin::root(doc), &trail);
        while let Some(node) = run.next(pattern) {
            let checked = if node.way > 0 {
                trail.borrow_mut().ways[node.way].is_filled = true;
                vacancy::check(node.crumb.value, &trail.borrow().ways[node.way].segments)
            } else {
                purpose.check(node)
            };
            checked.map_err(|error| {
                error.at_path(node.path(pattern.written().is_keyed)).in_pattern(pattern.written())
            })?;
            // Climbing only to the nearest container that is filed keeps nested matches linear.
            let (crumbs, mut above) = (&mut trail.borrow_mut().crumbs, node.crumb.above);
            let mut parent = loop {
                match crumbs[..above].last() {
                    Some((outer, None)) => {
                        unfiled.push(std::mem::replace(&mut above, outer.above) - 1)
                    }
                    filed => break filed.and_then(|it| it.1).unwrap_or(0),
                }
            };
            while let Some(at) = unfiled.pop() {
                parent = places.add(parent, Role::Container, crumbs[at].0);
                crumbs[at].1 = Some(parent);
            }
            places.add(
                parent,
                if node.way > 0 { Role::Vacancy(node.way) } else { Role::Match },
                node.crumb,
            );
        }
        drop(run);
        places.ways = trail.into_inner().ways;
        if places.ways.len() > 2 {
            places.skip_inner_vacancies();
        }
        Ok(places)
    }

    #[inline]
    fn skip_inner_vacancies(&mut self) {
        for at in 0..self.places.len() {
            let Place { role: Role::Vacancy(mut way), address, .. } = self.places[at] else {
                continue;
            };
            while self.ways[way].outer > 0 {
                way = self.ways[way].outer;
                if self.ways[way].is_filled && self.find(Role::Vacancy(way), address).is_some() {
                    self.places[at].step = Step::Nowhere;
                }
            }
        }
    }

    /// Files a value under the container `parent`, unless it is there, and gives its number.
    #[inline(always)]
    fn add<D>(&mut self, parent: usize, role: Role, crumb: Crumb<'_, D>) -> usize {
        let (label, address) = (crumb.label, address(crumb.value));
        if address <= self.containers[parent][role.list()].highest_address
            && let Some(known) = self.find(role, address)
        {
            return known.number;
        }
        let (list, at) = (&mut self.containers[parent][role.list()], self.places.len());
        match list.highest_address {
            0 => list.first = at,
            _ => self.places[list.last].next = at,
        }
        (list.last, list.highest_address) = (at, list.highest_address.max(address));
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

    #[inline]
    fn find(&mut self, role: Role, address: usize) -> Option<&Place> {
        let new = self.places.iter().enumerate().skip(self.index.len());
        self.index.extend(new.map(|(at, place)| ((place.role, place.address), at)));
        Some(&self.places[*self.index.get(&(role, address))?])
    }

    /// The children of a container that have the sort of role of `role`, in the order of their matches.
    #[inline]
    pub(crate) fn children(&self, container: usize, role: Role) -> impl Iterator<Item = &Place> {
        let list = &self.containers[container][role.list()];
        let first = (list.highest_address > 0).then(|| &self.places[list.first]);
        std::iter::successors(first, |place| (place.next > 0).then(|| &self.places[place.next]))
    }

    #[inline]
    pub(crate) fn name(&self, place: &Place) -> Option<&str> {
        if let Step::Member(name) = &place.step { Some(&self.names[name.clone()]) } else { None }
    }

    /// The value at `place`, given the value of its container.
    #[inline]
    pub(crate) fn get<'d, D: Document>(&self, place: &Place, container: &'d D) -> Option<&'d D> {
        match &place.step {
            Step::Root => Some(container),
            Step::Nowhere => None,
            Step::Element(index) => container.elements()?.get(*index),
            Step::Member(name) => Some(container.member(&self.names[name.clone()])?.1),
        }
    }

    /// The same, to change it.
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
