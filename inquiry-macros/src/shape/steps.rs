//! Runs the steps of a plan on shapes, and reports the first that can find nothing.

use inquiry_frontend::collections::Set;
use inquiry_frontend::lexicon::kinds::Kinds;
use inquiry_frontend::plan::path::{Op, Part, Plan, Step};
use inquiry_frontend::plan::star;
use inquiry_frontend::text::{Diagnostic, Result, Span};

use super::checker::{Checker, or_anything};
use crate::invocation::plain::Plain;

impl Checker<'_> {
    pub(super) fn path(&mut self, plan: &Plan, wanted: Option<&Plain>) -> Result<()> {
        let found = self.steps(&plan.steps, self.root())?;
        let mut last = plan.steps.last().map(|step| (self.kinds(&found), step.span));
        if let Some(transform) = &plan.transform {
            self.levels.push(found);
            let kinds = self.expr(transform)?.map_or(transform.kinds(), |set| self.kinds(&set));
            // An array gives its elements.
            last = Some((kinds, transform.span)).filter(|_| !kinds.meets(Kinds::ARRAY));
        }
        wanted.zip(last).map_or(Ok(()), |(wanted, (kinds, span))| self.fit(wanted, kinds, span))
    }

    pub(super) fn steps(&mut self, steps: &[Step], start: Set) -> Result<Set> {
        let (mut at, mut after_star) = (start, None);
        for (position, step) in steps.iter().enumerate() {
            if self.kinds(&at).single() == Some(Kinds::ARRAY) {
                let pattern = star::for_elements(&steps[position..], self.text);
                after_star = pattern.map(|it| (position, it)).or(after_star);
            }
            // A spread, the `*`, another spread and a name.
            after_star.take_if(|star| position > star.0 + 3);
            at = self.step(step, at).map_err(|error| match &after_star {
                Some((_, pattern)) if !error.hint.starts_with("did you mean") => Diagnostic {
                    hint: format!("`*` goes to the members of each element: write `{pattern}`"),
                    ..error
                },
                _ => error,
            })?;
        }
        Ok(at)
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
                self.vouch(&at, *span, &|shape| shape.members.names().any(fits));
                let found = Some(self.members(&at, &fits)).filter(|found| !found.is_empty());
                found.ok_or_else(|| self.no_member(&at, &format!("{prefix}*{suffix}"), *span))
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
}
