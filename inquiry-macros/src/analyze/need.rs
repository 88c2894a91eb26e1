//! The parts of a document that a plan can touch, so that the rest of a text can be skipped.
//!
//! The plan is run on a tree of names instead of a document. Arrays are not in that tree: an array
//! and its elements are one place. Keeping too much is always safe.

use crate::collections::{Set, Table};
use crate::lexicon::kinds::Kinds;
use crate::plan::expr::{Expr, ExprKind, Facet, Gives};
use crate::plan::method::Reads;
use crate::plan::path::{Op, Part, Plan, Step};

/// An index may also be a name, so a row of indexes doubles the places with each step.
const MAX_PLACES: usize = 256;
/// Below this depth everything is kept, which bounds the recursion here and in rustc.
const MAX_DEPTH: usize = 32;

/// Only the type, and the length of an array.
pub(super) const TYPE: Need = Need::Named(Table::new());

/// As in the runtime.
#[derive(Clone)]
pub(crate) enum Need {
    Whole,
    Named(Table<Need>),
    Every(Box<Need>),
    /// That, and what the types of a struct's fields at these positions need.
    WithFields(Box<Need>, Set),
}

impl Need {
    /// What the steps from `first` on need of the node that they start at.
    pub(super) fn of(plan: &Plan, first: usize) -> Need {
        Need::with_matches(plan, first, Need::Whole)
    }

    /// What the plan needs if its matches are for the field at this position.
    pub(crate) fn of_field(plan: &Plan, position: usize) -> Need {
        Need::with_matches(plan, 0, Need::WithFields(TYPE.into(), Set::of(position)))
    }

    fn with_matches(plan: &Plan, first: usize, of_match: Need) -> Need {
        let mut tree = Tree { places: vec![Place::new(0, 0)], levels: Vec::new(), of_match };
        let found = tree.steps(&plan.steps[first..], Places::of(0));
        match &plan.transform {
            Some(transform) => {
                tree.levels.push(found);
                tree.read(transform, &Reads::Everything);
            }
            None => found.iter().for_each(|&place| tree.places[place].is_match = true),
        }
        tree.need(&[0], plan.has_keyed_paths)
    }

    /// All that any of `needs` needs.
    pub(crate) fn of_all(needs: Vec<Need>) -> Need {
        needs.into_iter().fold(TYPE, Need::with)
    }

    /// Everything, if this would be too large to write out.
    pub(super) fn bounded(self) -> Need {
        let (size, depth) = self.measure();
        if size > MAX_PLACES || depth > MAX_DEPTH { Need::Whole } else { self }
    }

    fn with(self, other: Need) -> Need {
        match (self, other) {
            (Need::Whole, _) | (_, Need::Whole) => Need::Whole,
            (Need::WithFields(own, fields), other) | (other, Need::WithFields(own, fields)) => {
                match own.with(other) {
                    Need::Whole => Need::Whole,
                    Need::WithFields(own, more) => Need::WithFields(own, fields | &more),
                    own => Need::WithFields(own.into(), fields),
                }
            }
            (Need::Named(mut all), Need::Named(more)) => {
                for (name, need) in more.iter() {
                    let known = all.entry(name, TYPE);
                    *known = std::mem::replace(known, TYPE).with(need.clone());
                }
                Need::Named(all)
            }
            (a, b) => Need::Every(a.member(None).with(b.member(None)).into()),
        }
    }

    /// What is needed of the member with this name, or of any member.
    pub(super) fn member(&self, name: Option<&String>) -> Need {
        match (self, name) {
            (Need::Whole | Need::WithFields(..), _) => Need::Whole,
            (Need::Every(inner), _) => (**inner).clone(),
            (Need::Named(all), Some(name)) => all.get(name).cloned().unwrap_or(TYPE),
            (Need::Named(all), None) => Need::of_all(all.values().to_vec()),
        }
    }

    fn measure(&self) -> (usize, usize) {
        let inner = match self {
            Need::Whole => &[],
            Need::Every(inner) | Need::WithFields(inner, _) => std::slice::from_ref(&**inner),
            Need::Named(all) => all.values(),
        };
        inner.iter().map(Need::measure).fold((1, 0), |all, it| (all.0 + it.0, all.1.max(it.1 + 1)))
    }
}

type Places = Set;

struct Place {
    parent: usize,
    depth: usize,
    named: Table<usize>,
    /// The place that stands for every member.
    every: Option<usize>,
    /// If so, the place also stands for everything below it.
    is_whole: bool,
    is_match: bool,
}

impl Place {
    fn new(parent: usize, depth: usize) -> Place {
        Place { parent, depth, named: Table::new(), every: None, is_whole: false, is_match: false }
    }
}

struct Tree {
    places: Vec<Place>,
    /// Where the node of each enclosing level can be.
    levels: Vec<Places>,
    /// What is needed of a match.
    of_match: Need,
}

impl Tree {
    fn steps(&mut self, steps: &[Step], start: Places) -> Places {
        steps.iter().fold(start, |at, step| self.step(&step.op, at))
    }

    fn step(&mut self, op: &Op, at: Places) -> Places {
        self.levels.push(at.clone());
        for part in op.parts() {
            if let Part::Expr(expr) = part {
                self.read(expr, &Reads::Type);
            }
        }
        self.levels.pop();
        match op {
            Op::Member { name, .. } => self.children(&at, Some(name)),
            Op::Wildcard { .. } => self.children(&at, None),
            Op::Children | Op::Computed { .. } => self.children(&at, None) | &at,
            Op::Element { spelling: Some(name), .. } | Op::Slice { spelling: Some(name), .. } => {
                self.children(&at, Some(name)) | &at
            }
            Op::Parent => {
                at.iter().map(|&place| self.places[place].parent).collect::<Places>() | &at
            }
            Op::Descend | Op::SpreadingDescent | Op::Search(_) => {
                self.keep(&at, &Reads::Everything);
                at
            }
            Op::Union(branches) => branches
                .iter()
                .fold(Places::default(), |all, branch| all | &self.steps(branch, at.clone())),
            Op::Join(join) => self.steps(&join.walk, at),
            Op::Keyed(_) => {
                self.children(&at, Some("_key"));
                at
            }
            Op::Element { .. } | Op::Slice { .. } | Op::ElementAt { .. } | Op::Stride(_) => at,
            Op::Spread | Op::SharingSpread | Op::NotArray | Op::Test(_) | Op::Distinct => at,
        }
    }

    fn read(&mut self, expr: &Expr, reads: &Reads) {
        let places = self.places_of(expr);
        self.keep(&places, reads);
    }

    /// Where the value of `expr` can be, if it is in the document. It keeps what `expr` reads.
    fn places_of(&mut self, expr: &Expr) -> Places {
        let reads = match &*expr.kind {
            ExprKind::Tested(level, Facet::Value) => return self.levels[*level].clone(),
            ExprKind::Root => return Places::of(0),
            ExprKind::SubQuery(query) => {
                let here = self.levels.last().filter(|_| !query.from_root);
                let found = self.steps(&query.steps, here.map_or(Places::of(0), Places::clone));
                return if query.gives == Gives::Count { Places::default() } else { found };
            }
            ExprKind::Member(base, name, _) => {
                let base = self.places_of(base);
                return self.children(&base, Some(name));
            }
            ExprKind::Subscript(base, key) => {
                self.read(key, &Reads::Type);
                let base = self.places_of(base);
                return if key.kinds().meets(Kinds::STRING) {
                    self.children(&base, None) | &base
                } else {
                    base
                };
            }
            ExprKind::Method(method, ..) => &method.reads,
            ExprKind::Compare(_, _, a, b)
                if [a, b].iter().all(|it| it.kinds().meets(Kinds::ARRAY | Kinds::OBJECT)) =>
            {
                &Reads::Everything
            }
            ExprKind::Once(_, kept) => return self.places_of(kept),
            ExprKind::Array(_) | ExprKind::Call(..) | ExprKind::Lookup(..) => &Reads::Everything,
            ExprKind::Literal(_) | ExprKind::Input(_) | ExprKind::Tested(..) => {
                return Places::default();
            }
            ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) | ExprKind::Compare(..) => {
                &Reads::Type
            }
            ExprKind::Negate(_)
            | ExprKind::Arithmetic(..)
            | ExprKind::Matches(..)
            | ExprKind::MatchesGiven { .. } => &Reads::Type,
        };
        for part in expr.kind.parts() {
            if let Part::Expr(operand) = part {
                self.read(operand, reads);
            }
        }
        Places::default()
    }

    fn keep(&mut self, places: &Places, reads: &Reads) {
        match reads {
            Reads::Type => {}
            Reads::Size => drop(self.children(places, None)),
            Reads::Everything => {
                places.iter().for_each(|&place| self.places[place].is_whole = true)
            }
        }
    }

    fn children(&mut self, parents: &Places, name: Option<&str>) -> Places {
        let child = |&parent: &usize| {
            let (new, place) = (self.places.len(), &mut self.places[parent]);
            if let Some(child) = name.map_or(place.every, |name| place.named.get(name).copied()) {
                return child;
            }
            place.is_whole |= new >= MAX_PLACES || place.depth >= MAX_DEPTH;
            if place.is_whole {
                return parent;
            }
            match name {
                Some(name) => place.named.insert(name, new),
                None => place.every = Some(new),
            }
            let depth = place.depth + 1;
            self.places.push(Place::new(parent, depth));
            new
        };
        parents.iter().map(child).collect()
    }

    /// The need of several places as one. With `keyed`, objects keep the `_key` that paths show.
    fn need(&self, places: &[usize], keyed: bool) -> Need {
        let has_match = places.iter().any(|&place| self.places[place].is_match);
        let of_steps = self.need_of_steps(places, keyed);
        if has_match { of_steps.with(self.of_match.clone()) } else { of_steps }
    }

    fn need_of_steps(&self, places: &[usize], keyed: bool) -> Need {
        let (mut named, mut every) = (Table::new(), Vec::new());
        for place in places.iter().map(|&place| &self.places[place]) {
            if place.is_whole {
                return Need::Whole;
            }
            place.named.iter().for_each(|(name, &child)| named.entry(name, Vec::new()).push(child));
            every.extend(place.every);
        }
        if !every.is_empty() {
            named.values().iter().for_each(|children| every.extend_from_slice(children));
            return Need::Every(Box::new(self.need(&every, keyed)));
        }
        if keyed && !places.is_empty() {
            named.entry("_key", Vec::new());
        }
        let mut needs = Table::new();
        named.iter().for_each(|(name, children)| needs.insert(name, self.need(children, keyed)));
        Need::Named(needs)
    }
}
