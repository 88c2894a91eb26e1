//! The places that an edit will touch, in a form that no longer borrows the document.
//!
//! The places form a tree, which is stored in a few flat lists so that a match allocates nothing. A place
//! that matches twice must be filed once. Matches mostly come in the order of their addresses, which proves
//! that each is new, so a hash table is only built when one comes out of order.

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

/// The lists start with room for this many, so that most edits never have to grow them.
const ROOM: usize = 64;

/// The matches, filed under the containers that hold them.
#[derive(Default)]
pub(crate) struct Places {
    places: Vec<Place>,
    /// The arrays and objects that have a place in or below them. Number 0 is not a real one: it holds the root.
    containers: Vec<Container>,
    /// The names of all the members among `places`, one after another.
    names: String,
    /// The ways to the members that `put` or `push` will create, by the number in [`Role::Vacancy`].
    pub(crate) ways: Vec<Way>,
    /// How many different places matched.
    pub(crate) count: usize,
    /// Finds a place by its role and its address. It is brought up to date only when it is needed.
    index: HashMap<(Role, usize), usize, BuildHasherDefault<AddressHasher>>,
}

/// What a place is to the edit. One value can have a place in each role.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Role {
    /// It has other places in or below it.
    Container,
    /// A member is to be created below it, at the end of the way of this number.
    Vacancy(usize),
    Match,
}

pub(crate) struct Place {
    pub(crate) role: Role,
    pub(super) step: Step,
    address: usize,
    /// For a container, its position in `containers`. For any other place, how many matched before it.
    pub(crate) number: usize,
    /// The position of the next place in its [`List`], or 0 if it is the last.
    next: usize,
}

/// How to get to a place from its container.
pub(super) enum Step {
    Root,
    Element(usize),
    Member(Range<usize>),
    /// The place is inside another that is to be created. That one would overwrite it, so it is skipped.
    Nowhere,
}

/// The children of a container, in one linked list for each role.
type Container = [List; 3];

#[derive(Clone, Copy, Default)]
struct List {
    /// The positions of the first and the last place. They mean nothing while the list is empty.
    first: usize,
    last: usize,
    /// It is 0 while the list is empty.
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
    /// Runs the pattern, and files each place that it finds. It fails at the first one that the edit cannot take.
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
            // File the ancestors too. To stop at the first that is filed already keeps the work linear.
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

    /// The children of a container that have this role, in the order in which they matched. Any vacancy stands
    /// for all vacancies.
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
