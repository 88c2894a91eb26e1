//! The parts of a document that a plan can touch, so that the rest of a text can be skipped.
//!
//! The plan is run on a tree of names instead of a document. Arrays are not in that tree: an array
//! and its elements are one slot. Keeping too much is always safe.

use crate::collections::{Set, Table};
use crate::lexicon::kinds::Kinds;
use crate::plan::expr::{Expr, ExprKind, Facet, Gives};
use crate::plan::method::Reads;
use crate::plan::path::{Op, Part, Plan, Step};

/// An index may also be a name, so a row of indexes doubles the slots with each step.
const MAX_SLOTS: usize = 256;
/// Below this depth everything is kept, which bounds the recursion here and in rustc.
const MAX_DEPTH: usize = 32;

/// Only the type, and the length of an array.
pub(super) const TYPE: Need = Need::Named(Table::new());

/// As in the runtime.
#[derive(Clone)]
pub enum Need {
    Whole,
    Named(Table<Need>),
    Every(Box<Need>),
    /// That, and what the types of a struct's fields at these positions need.
    WithFields(Box<Need>, Set),
}

impl Need {
    /// What the plan needs of the root.
    pub(super) fn of(plan: &Plan) -> Need {
        Need::with_matches(plan, 0, Need::Whole)
    }

    /// What the plan needs if its matches are for the field at this position.
    pub fn of_field(plan: &Plan, position: usize) -> Need {
        Need::with_matches(plan, 0, Need::WithFields(TYPE.into(), Set::of(position)))
    }

    /// What the steps from `first` on need of the node that they start at, given the need of a match.
    pub(super) fn with_matches(plan: &Plan, first: usize, of_match: Need) -> Need {
        let mut tree = Tree { slots: vec![Slot::new(0, 0)], levels: Vec::new(), of_match };
        let found = tree.steps(&plan.steps[first..], Slots::of(0));
        match &plan.transform {
            Some(transform) => {
                tree.levels.push(found);
                tree.read(transform, &Reads::Everything);
            }
            None => found.iter().for_each(|&slot| tree.slots[slot].is_match = true),
        }
        tree.need(&[0], plan.dialect.has_keyed_paths())
    }

    /// All that any of `needs` needs.
    pub fn of_all(needs: Vec<Need>) -> Need {
        needs.into_iter().fold(TYPE, Need::with)
    }

    /// Everything, if this would be too large to write out.
    pub(super) fn bounded(self) -> Need {
        let (size, depth) = self.measure();
        if size > MAX_SLOTS || depth > MAX_DEPTH { Need::Whole } else { self }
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

type Slots = Set;

struct Slot {
    parent: usize,
    depth: usize,
    named: Table<usize>,
    /// The slot that stands for every member.
    every: Option<usize>,
    /// If so, the slot also stands for everything below it.
    is_whole: bool,
    is_match: bool,
}

impl Slot {
    fn new(parent: usize, depth: usize) -> Slot {
        Slot { parent, depth, named: Table::new(), every: None, is_whole: false, is_match: false }
    }
}

struct Tree {
    slots: Vec<Slot>,
    /// Where the node of each enclosing level can be.
    levels: Vec<Slots>,
    /// What is needed of a match.
    of_match: Need,
}

impl Tree {
    fn steps(&mut self, steps: &[Step], start: Slots) -> Slots {
        steps.iter().fold(start, |at, step| self.step(&step.op, at))
    }

    fn step(&mut self, op: &Op, at: Slots) -> Slots {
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
            Op::Parent => at.iter().map(|&slot| self.slots[slot].parent).collect::<Slots>() | &at,
            Op::Descend | Op::SpreadingDescent | Op::Search(_) => {
                self.keep(&at, &Reads::Everything);
                at
            }
            Op::Union(branches) => branches
                .iter()
                .fold(Slots::default(), |all, branch| all | &self.steps(branch, at.clone())),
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
        let slots = self.slots_of(expr);
        self.keep(&slots, reads);
    }

    /// Where the value of `expr` can be, if it is in the document. It keeps what `expr` reads.
    fn slots_of(&mut self, expr: &Expr) -> Slots {
        let reads = match &*expr.kind {
            ExprKind::Tested(level, Facet::Value) => return self.levels[*level].clone(),
            ExprKind::Root => return Slots::of(0),
            ExprKind::SubQuery(query) => {
                let here = self.levels.last().filter(|_| !query.from_root);
                let found = self.steps(&query.steps, here.map_or(Slots::of(0), Slots::clone));
                return if query.gives == Gives::Count { Slots::default() } else { found };
            }
            ExprKind::Member(base, name, _) => {
                let base = self.slots_of(base);
                return self.children(&base, Some(name));
            }
            ExprKind::Subscript(base, key) => {
                self.read(key, &Reads::Type);
                let base = self.slots_of(base);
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
            ExprKind::Once(_, kept) => return self.slots_of(kept),
            ExprKind::Array(_) | ExprKind::Call(..) | ExprKind::Lookup(..) => &Reads::Everything,
            ExprKind::Literal(_) | ExprKind::Input(_) | ExprKind::Tested(..) => {
                return Slots::default();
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
        Slots::default()
    }

    fn keep(&mut self, slots: &Slots, reads: &Reads) {
        match reads {
            Reads::Type => {}
            Reads::Size => drop(self.children(slots, None)),
            Reads::Everything => slots.iter().for_each(|&slot| self.slots[slot].is_whole = true),
        }
    }

    fn children(&mut self, parents: &Slots, name: Option<&str>) -> Slots {
        let child = |&parent: &usize| {
            let (new, slot) = (self.slots.len(), &mut self.slots[parent]);
            if let Some(child) = name.map_or(slot.every, |name| slot.named.get(name).copied()) {
                return child;
            }
            slot.is_whole |= new >= MAX_SLOTS || slot.depth >= MAX_DEPTH;
            if slot.is_whole {
                return parent;
            }
            match name {
                Some(name) => slot.named.insert(name, new),
                None => slot.every = Some(new),
            }
            let depth = slot.depth + 1;
            self.slots.push(Slot::new(parent, depth));
            new
        };
        parents.iter().map(child).collect()
    }

    /// The need of several slots as one. With `keyed`, objects keep the `_key` that paths show.
    fn need(&self, slots: &[usize], keyed: bool) -> Need {
        let has_match = slots.iter().any(|&slot| self.slots[slot].is_match);
        let of_steps = self.need_of_steps(slots, keyed);
        if has_match { of_steps.with(self.of_match.clone()) } else { of_steps }
    }

    fn need_of_steps(&self, slots: &[usize], keyed: bool) -> Need {
        let (mut named, mut every) = (Table::new(), Vec::new());
        for slot in slots.iter().map(|&slot| &self.slots[slot]) {
            if slot.is_whole {
                return Need::Whole;
            }
            slot.named.iter().for_each(|(name, &child)| named.entry(name, Vec::new()).push(child));
            every.extend(slot.every);
        }
        if !every.is_empty() {
            named.values().iter().for_each(|children| every.extend_from_slice(children));
            return Need::Every(Box::new(self.need(&every, keyed)));
        }
        if keyed && !slots.is_empty() {
            named.entry("_key", Vec::new());
        }
        let mut needs = Table::new();
        named.iter().for_each(|(name, children)| needs.insert(name, self.need(children, keyed)));
        Need::Named(needs)
    }
}
