//! The parts of a document that a plan can touch, so that the rest of a text can be skipped.
//!
//! The plan is run on a tree of names instead of a document. Arrays are not in that tree: an array
//! and its elements are one place. Keeping too much is always safe.

use std::collections::{BTreeMap, BTreeSet};

use crate::lexicon::kinds::Kinds;
use crate::plan::expr::{Expr, ExprKind, Facet};
use crate::plan::method::Reads;
use crate::plan::path::{Op, Part, Plan, Step};

/// An index may also be a name, so a row of indexes doubles the places with each step.
const MAX_PLACES: usize = 256;
/// Below this depth everything is kept, which bounds the recursion here and in rustc.
const MAX_DEPTH: usize = 32;

/// Only the type, and the length of an array.
pub(super) const TYPE: Need = Need::Named(BTreeMap::new());

/// As in the runtime.
#[derive(Clone)]
pub(crate) enum Need {
    Whole,
    Named(BTreeMap<String, Need>),
    Every(Box<Need>),
}

impl Need {
    /// What the steps from `first` on need of the node that they start at.
    pub(super) fn of(plan: &Plan, first: usize) -> Need {
        let mut tree = Tree { places: vec![Place::default()], levels: Vec::new() };
        let found = tree.steps(&plan.steps[first..], Places::from([0]));
        match &plan.transform {
            Some(transform) => {
                tree.levels.push(found);
                tree.read(transform, &Reads::Everything);
            }
            None => tree.keep(&found, &Reads::Everything),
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
            (Need::Named(mut all), Need::Named(more)) => {
                for (name, need) in more {
                    let known = all.remove(&name).unwrap_or(TYPE);
                    all.insert(name, known.with(need));
                }
                Need::Named(all)
            }
            (a, b) => Need::Every(a.member(None).with(b.member(None)).into()),
        }
    }

    /// What is needed of the member with this name, or of any member.
    pub(super) fn member(&self, name: Option<&String>) -> Need {
        match (self, name) {
            (Need::Whole, _) => Need::Whole,
            (Need::Every(inner), _) => (**inner).clone(),
            (Need::Named(all), Some(name)) => all.get(name).cloned().unwrap_or(TYPE),
            (Need::Named(all), None) => all.values().cloned().fold(TYPE, Need::with),
        }
    }

    fn measure(&self) -> (usize, usize) {
        let inner = match self {
            Need::Whole => Vec::new(),
            Need::Every(inner) => vec![inner.measure()],
            Need::Named(all) => all.values().map(Need::measure).collect(),
        };
        inner.into_iter().fold((1, 0), |all, it| (all.0 + it.0, all.1.max(it.1 + 1)))
    }
}

type Places = BTreeSet<usize>;

#[derive(Default)]
struct Place {
    parent: usize,
    depth: usize,
    /// `None` stands for every member.
    children: BTreeMap<Option<String>, usize>,
    /// If so, the place also stands for everything below it.
    is_whole: bool,
}

struct Tree {
    places: Vec<Place>,
    /// Where the node of each enclosing level can be.
    levels: Vec<Places>,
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
            Op::Children | Op::Computed { .. } => &self.children(&at, None) | &at,
            Op::Element { spelling: Some(name), .. } | Op::Slice { spelling: Some(name), .. } => {
                &self.children(&at, Some(name)) | &at
            }
            Op::Parent => at.iter().flat_map(|&place| [place, self.places[place].parent]).collect(),
            Op::Descend | Op::SpreadingDescent | Op::Search(_) => {
                self.keep(&at, &Reads::Everything);
                at
            }
            Op::Union(branches) => {
                branches.iter().flat_map(|branch| self.steps(branch, at.clone())).collect()
            }
            Op::Join(join) => self.steps(&join.walk, at),
            Op::Keyed(_) => {
                self.children(&at, Some(&"_key".to_owned()));
                at
            }
            Op::Element { .. } | Op::Slice { .. } | Op::ElementAt { .. } => at,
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
            ExprKind::Root => return Places::from([0]),
            ExprKind::First(steps) => {
                return self.steps(steps, self.levels.last().cloned().unwrap_or_default());
            }
            ExprKind::Member(base, name, _) => {
                let base = self.places_of(base);
                return self.children(&base, Some(name));
            }
            ExprKind::Subscript(base, key) => {
                self.read(key, &Reads::Type);
                let base = self.places_of(base);
                return if key.kinds().meets(Kinds::STRING) {
                    &self.children(&base, None) | &base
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
                return Places::new();
            }
            ExprKind::Not(_) | ExprKind::All(_) | ExprKind::Any(_) | ExprKind::Compare(..) => {
                &Reads::Type
            }
            ExprKind::Negate(_) | ExprKind::Arithmetic(..) | ExprKind::Matches(..) => &Reads::Type,
        };
        for part in expr.kind.parts() {
            if let Part::Expr(operand) = part {
                self.read(operand, reads);
            }
        }
        Places::new()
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

    fn children(&mut self, parents: &Places, name: Option<&String>) -> Places {
        let child = |&parent: &usize| {
            let (new, place) = (self.places.len(), &mut self.places[parent]);
            if let Some(&child) = place.children.get(&name.cloned()) {
                return child;
            }
            place.is_whole |= new >= MAX_PLACES || place.depth >= MAX_DEPTH;
            if place.is_whole {
                return parent;
            }
            place.children.insert(name.cloned(), new);
            let depth = place.depth + 1;
            self.places.push(Place { parent, depth, ..Place::default() });
            new
        };
        parents.iter().map(child).collect()
    }

    /// The need of several places as one. With `keyed`, objects keep the `_key` that paths show.
    fn need(&self, places: &[usize], keyed: bool) -> Need {
        let mut children: BTreeMap<Option<&str>, Vec<usize>> = BTreeMap::new();
        for place in places.iter().map(|&place| &self.places[place]) {
            if place.is_whole {
                return Need::Whole;
            }
            for (name, &child) in &place.children {
                children.entry(name.as_deref()).or_default().push(child);
            }
        }
        if children.contains_key(&None) {
            let all: Vec<_> = children.into_values().flatten().collect();
            return Need::Every(Box::new(self.need(&all, keyed)));
        }
        if keyed && !places.is_empty() {
            children.entry(Some("_key")).or_default();
        }
        let named = children
            .into_iter()
            .filter_map(|(name, places)| Some((name?.to_owned(), self.need(&places, keyed))));
        Need::Named(named.collect())
    }
}
