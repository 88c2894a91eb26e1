//! Runs the steps of a plan on shapes, and reports the first that can find nothing.

use std::sync::Arc;

use super::combine::Shapes;
use super::file::ShapeFile;
use super::graph::{Id, NEVER, SILENT, Shape};
use crate::collections::{Set, Table};
use crate::invocation::plain::Plain;
use crate::lexicon::kinds::Kinds;
use crate::plan::inputs::Input;
use crate::plan::path::{Op, Part, Plan, Step};
use crate::text::suggest::{did_you_mean, some_of};
use crate::text::{Diagnostic, Result, Span};

/// A `Set` here is the shapes that a node may have.
pub(super) struct Checker<'f> {
    pub(super) file: &'f ShapeFile,
    pub(super) shapes: Shapes<'f>,
    /// The node of each enclosing level.
    pub(super) levels: Vec<Set>,
    /// Each child and parent that a step has gone between, for `..`.
    edges: Vec<(Id, Id)>,
    /// Those about a name go where the file has the name, and give their hint where it has not.
    warnings: &'f mut Vec<Diagnostic>,
    /// The types of what each input is compared with.
    pub(super) compared: Vec<(Input, Kinds)>,
}

/// It changes nothing in the plan but the types that its inputs must have. The matches of a field
/// are to be `wanted`.
pub(crate) fn check(
    plan: &mut Plan,
    file: &ShapeFile,
    wanted: Option<Plain>,
    warnings: &mut Vec<Diagnostic>,
) -> Result<()> {
    let shapes = Shapes::new(&file.graph);
    let mut checker = Checker {
        file,
        shapes,
        levels: Vec::new(),
        edges: Vec::new(),
        warnings,
        compared: Vec::new(),
    };
    let found = checker.steps(&plan.steps, Set::of(file.graph.root))?;
    let mut last = plan.steps.last().map(|step| (checker.kinds(&found), step.span));
    if let Some(transform) = &plan.transform {
        checker.levels.push(found);
        let kinds = checker.expr(transform)?.map_or(transform.kinds(), |set| checker.kinds(&set));
        // An array gives its elements.
        last = Some((kinds, transform.span)).filter(|_| !kinds.meets(Kinds::ARRAY));
    }
    if let (Some(wanted), Some((kinds, span))) = (wanted, last) {
        checker.fit(&wanted, kinds, span)?;
    }

    for (input, _) in &checker.compared {
        let uses = checker.compared.iter().filter(|(other, _)| other == input);
        let all = uses.fold(Kinds::NONE, |all, (_, kinds)| all | *kinds);
        if let (Some(wanted @ &mut Kinds::NONE), Some(kind)) =
            (plan.inputs.wanted(*input), all.single())
        {
            *wanted = kind;
        }
    }
    Ok(())
}

impl Checker<'_> {
    pub(super) fn steps(&mut self, steps: &[Step], start: Set) -> Result<Set> {
        steps.iter().try_fold(start, |at, step| self.step(step, at))
    }

    fn step(&mut self, Step { op, span }: &Step, at: Set) -> Result<Set> {
        self.levels.push(at.clone());
        for part in op.parts() {
            if let Part::Expr(expr) = part {
                self.expr(expr)?;
            }
        }
        self.levels.pop();
        match op {
            Op::Spread | Op::SharingSpread | Op::Keyed(_) => Ok(self.spread(&at)),
            Op::Member { name, .. } => self.member(&at, name, *span),
            Op::Search(name) => {
                let below = self.descendants(&at);
                self.member(&below, name, *span)
            }
            Op::Wildcard { prefix, suffix } => {
                let fits =
                    |name: &str| name.strip_prefix(prefix).is_some_and(|it| it.ends_with(suffix));
                self.vouch(&at, *span, |shape| shape.members.names().any(fits));
                let found = self.members(&at, fits);
                self.non_empty(found, |this| {
                    this.no_member(&at, &format!("{prefix}*{suffix}"), *span)
                })
            }
            Op::Element { index, spelling, .. } => {
                self.index(&at, Some(*index), spelling.as_deref(), *span)
            }
            Op::Slice { spelling, .. } => self.index(&at, None, spelling.as_deref(), *span),
            Op::ElementAt { .. } | Op::Stride(_) => self.index(&at, None, None, *span),
            Op::Children | Op::Computed { spells: false, .. } => self.any_child(&at, *span),
            Op::Computed { .. } => {
                let with_elements = self.spread(&at) | &at;
                self.any_child(&with_elements, *span)
            }
            Op::Parent => {
                let edges = self.edges.iter().filter(|(child, _)| at.has(*child));
                Ok(or_anything(edges.map(|(_, parent)| *parent).collect()))
            }
            Op::Descend => Ok(self.descendants(&at)),
            Op::SpreadingDescent => {
                let below = self.descendants(&at);
                Ok(self.spread(&below))
            }
            Op::Union(branches) => branches
                .iter()
                .try_fold(Set::default(), |all, branch| Ok(all | &self.steps(branch, at.clone())?)),
            Op::NotArray | Op::Test(_) | Op::Distinct | Op::Join(_) => Ok(at),
        }
    }

    /// That only `null` fits an `Option` is a mistake too, where the file has something else.
    fn fit(&self, wanted: &Plain, kinds: Kinds, span: Span) -> Result<()> {
        let telling = if kinds == Kinds::NULL { kinds } else { kinds - Kinds::NULL };
        if telling.meets(wanted.kinds) {
            return Ok(());
        }
        let hint = match kinds.meets(Kinds::ARRAY) {
            true => "an array is one match: index it, or take its elements with `/0..`".to_owned(),
            false => format!("`{}` takes {}", wanted.spelling, wanted.kinds - Kinds::NULL),
        };
        let message = format!("this never fits the field's `{}`: it is {kinds}", wanted.spelling);
        Err(self.error(span, &message, hint))
    }

    pub(super) fn kinds(&mut self, at: &Set) -> Kinds {
        at.iter().fold(Kinds::NONE, |all, &id| all | self.shapes.get(id).kinds())
    }

    pub(super) fn of_kind(&mut self, at: &Set, kind: Kinds) -> Vec<(Id, Arc<Shape>)> {
        at.iter()
            .map(|&id| (id, self.shapes.get(id)))
            .filter(|(_, shape)| shape.kinds().meets(kind))
            .collect()
    }

    /// What `choose` gives of each shape that may be of `kind`.
    fn children(&mut self, at: &Set, kind: Kinds, choose: impl Fn(&Shape) -> Vec<Id>) -> Set {
        let first = self.edges.len();
        for (parent, shape) in self.of_kind(at, kind) {
            let children = choose(&shape).into_iter().filter(|child| *child != NEVER);
            self.edges.extend(children.map(|child| (child, parent)));
        }
        self.edges[first..].iter().map(|(child, _)| *child).collect()
    }

    fn members(&mut self, at: &Set, fits: impl Fn(&str) -> bool) -> Set {
        self.children(at, Kinds::OBJECT, |shape| {
            let named =
                shape.members.iter().filter(|(name, _)| fits(name)).map(|(_, member)| member.shape);
            named.chain(shape.unnamed()).collect()
        })
    }

    fn named(&mut self, at: &Set, name: &str) -> Set {
        self.children(at, Kinds::OBJECT, |shape| {
            let declared = shape.members.get(name).map(|member| member.shape);
            Vec::from_iter(declared.or(shape.unnamed()))
        })
    }

    pub(super) fn elements(&mut self, at: &Set, index: Option<i64>) -> Set {
        self.children(at, Kinds::ARRAY, |shape| {
            match index.and_then(|index| index.try_into().ok()) {
                Some(index) => vec![shape.element(index)],
                None => shape.prefix.iter().copied().chain([shape.elements]).collect(),
            }
        })
    }

    pub(super) fn member(&mut self, at: &Set, name: &str, span: Span) -> Result<Set> {
        self.vouch(at, span, |shape| shape.members.has(name));
        let found = self.named(at, name);
        self.non_empty(found, |this| this.no_member(at, name, span))
    }

    /// Drops the warning about the name at `span`, if some object `has` that name.
    fn vouch(&mut self, at: &Set, span: Span, has: impl Fn(&Shape) -> bool) {
        if let Some(position) = self.warnings.iter().position(|warning| warning.span == span)
            && self.of_kind(at, Kinds::OBJECT).iter().any(|(_, shape)| has(shape))
        {
            self.warnings.remove(position);
        }
    }

    pub(super) fn index(
        &mut self,
        at: &Set,
        index: Option<i64>,
        spelling: Option<&str>,
        span: Span,
    ) -> Result<Set> {
        let members = spelling.map(|name| self.named(at, name)).unwrap_or_default();
        let found = self.elements(at, index) | &members;
        self.non_empty(found, |this| match this.kinds(at) {
            kinds if kinds.meets(Kinds::ARRAY) => {
                this.error(span, "no such element here", "the array is shorter".to_owned())
            }
            kinds => {
                this.error(span, "this indexes what is never an array", format!("it is {kinds}"))
            }
        })
    }

    pub(super) fn any_child(&mut self, at: &Set, span: Span) -> Result<Set> {
        let found = self.elements(at, None) | &self.members(at, |_| true);
        self.non_empty(found, |this| {
            let kinds = this.kinds(at);
            this.error(span, "there are no members or elements here", format!("it is {kinds}"))
        })
    }

    fn spread(&mut self, at: &Set) -> Set {
        let all = self.closure(at, |this, new| this.elements(new, None));
        or_anything(
            self.of_kind(&all, Kinds::ANY - Kinds::ARRAY).into_iter().map(|(id, _)| id).collect(),
        )
    }

    fn descendants(&mut self, at: &Set) -> Set {
        self.closure(at, |this, new| this.elements(new, None) | &this.members(new, |_| true))
    }

    fn closure(&mut self, start: &Set, step: impl Fn(&mut Self, &Set) -> Set) -> Set {
        let (mut all, mut new) = (start.clone(), start.clone());
        while !new.is_empty() {
            new = step(self, &new).iter().copied().filter(|id| all.insert(*id)).collect();
        }
        all
    }

    fn non_empty(
        &mut self,
        found: Set,
        error: impl FnOnce(&mut Self) -> Diagnostic,
    ) -> Result<Set> {
        if found.is_empty() { Err(error(self)) } else { Ok(found) }
    }

    fn no_member(&mut self, at: &Set, name: &str, span: Span) -> Diagnostic {
        let mut names = Table::new();
        for (_, shape) in self.of_kind(at, Kinds::OBJECT) {
            shape.members.names().for_each(|name| names.insert(name, ()));
        }
        let others = || names.names().filter(|other| *other != name);
        let hint = match self.kinds(at) {
            _ if others().next().is_some() => did_you_mean(name, others())
                .unwrap_or_else(|| format!("there are {}", some_of(others()))),
            kinds if kinds.meets(Kinds::ARRAY) => {
                "it is an array: index it, or go to each of its elements".to_owned()
            }
            kinds => format!("it is {kinds}"),
        };
        let habit = self.warnings.iter().find(|it| it.span == span).map(|it| it.hint.clone());
        self.error(span, &format!("no member `{name}` here"), habit.unwrap_or(hint))
    }

    pub(super) fn error(&self, span: Span, message: &str, hint: String) -> Diagnostic {
        span.error(format!("{message} in {}", self.file.reference), hint)
    }
}

fn or_anything(set: Set) -> Set {
    if set.is_empty() { Set::of(SILENT) } else { set }
}
