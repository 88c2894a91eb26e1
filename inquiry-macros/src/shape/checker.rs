//! The ways from the shapes of a value to those of its children, and the error where there are none.
//!
//! A `Set` here is the shapes that one value may have.

use std::sync::Arc;

use inquiry_frontend::collections::{Set, Table};
use inquiry_frontend::lexicon::kinds::Kinds;
use inquiry_frontend::plan::inputs::Input;
use inquiry_frontend::text::suggest::{did_you_mean, some_of};
use inquiry_frontend::text::{Diagnostic, Result, Span};

use super::combine::Shapes;
use super::file::ShapeFile;
use super::graph::{Graph, Id, NEVER, Reading, SILENT, Shape, UNKNOWN};

pub(super) struct Checker<'f> {
    pub(super) file: &'f ShapeFile,
    /// That of the query.
    pub(super) text: &'f str,
    pub(super) shapes: Shapes<'f>,
    /// The node of each enclosing level.
    pub(super) levels: Vec<Set>,
    /// Each child and parent that a step has gone between, for `..`.
    pub(super) edges: Vec<(Id, Id)>,
    /// Those about a name go where the file has the name, and give their hint where it has not.
    habits: &'f mut Vec<Diagnostic>,
    /// What is a warning in any reading.
    pub(super) doubts: Vec<Diagnostic>,
    /// The types of what each input is compared with.
    pub(super) compared: Vec<(Input, Kinds)>,
    /// The names that the query has asked for.
    pub(super) asked: Vec<String>,
    /// Whether a shape stands only for its likely types.
    leans: bool,
}

impl<'f> Checker<'f> {
    /// `names` are all that the query asks for, if that is known.
    pub(super) fn new(
        file: &'f ShapeFile,
        text: &'f str,
        graph: &'f Graph,
        names: Vec<String>,
        habits: &'f mut Vec<Diagnostic>,
    ) -> Self {
        Checker {
            file,
            text,
            shapes: Shapes::new(graph, names),
            levels: Vec::new(),
            edges: Vec::new(),
            habits,
            doubts: Vec::new(),
            compared: Vec::new(),
            asked: Vec::new(),
            leans: graph.reading == Reading::Full,
        }
    }

    pub(super) fn root(&self) -> Set {
        Set::of(self.shapes.graph.root)
    }

    /// The types that the value may have.
    pub(super) fn kinds(&mut self, at: &Set) -> Kinds {
        at.iter().fold(Kinds::NONE, |all, &id| all | self.shapes.get(id).allowed)
    }

    /// The shapes that stand for `kind`.
    pub(super) fn of_kind(&mut self, at: &Set, kind: Kinds) -> Vec<(Id, Arc<Shape>)> {
        let leans = self.leans;
        let stands = |shape: &Shape| if leans { shape.likely() } else { shape.allowed }.meets(kind);
        at.iter().map(|&id| (id, self.shapes.get(id))).filter(|(_, shape)| stands(shape)).collect()
    }

    pub(super) fn leaning<T>(&mut self, leans: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let before = std::mem::replace(&mut self.leans, leans);
        let result = work(self);
        self.leans = before;
        result
    }

    /// A step that only fits `kind` shows that the value is one, if no shape is likely to be.
    fn assuming(&mut self, at: &Set, kind: Kinds, step: &dyn Fn(&mut Self) -> Set) -> Set {
        let leans = self.leans && !self.of_kind(at, kind).is_empty();
        self.leaning(leans, step)
    }

    /// What `choose` gives of each shape that stands for `kind`.
    fn children(&mut self, at: &Set, kind: Kinds, choose: &dyn Fn(&Shape) -> Vec<Id>) -> Set {
        let mut found = Set::default();
        for (parent, shape) in self.of_kind(at, kind) {
            for child in choose(&shape).into_iter().filter(|child| *child != NEVER) {
                self.edges.push((child, parent));
                found.insert(child);
            }
        }
        found
    }

    pub(super) fn members(&mut self, at: &Set, fits: &dyn Fn(&str) -> bool) -> Set {
        let is_allowed = self.file.allowed.iter().any(|name| fits(name));
        self.children(at, Kinds::OBJECT, &|shape| {
            let mut all = Vec::from_iter(shape.unnamed());
            all.extend(is_allowed.then_some(UNKNOWN));
            shape.patterns.iter().for_each(|pattern| all.push(pattern.1));
            shape.members.iter().filter(|it| fits(it.0)).for_each(|it| all.push(it.1.shape));
            all
        })
    }

    fn allows(&self, name: &str) -> bool {
        self.file.allowed.iter().any(|allowed| allowed == name)
    }

    fn named(&mut self, at: &Set, name: &str) -> Set {
        // Editors read `$schema` from the root of any file, so few schemas declare it.
        if self.allows(name) || name == "$schema" && at.has(self.shapes.graph.root) {
            return Set::of(UNKNOWN);
        }
        self.asked.push(name.to_owned());
        self.children(at, Kinds::OBJECT, &|shape| {
            let declared = shape.members.get(name).map(|member| member.shape);
            Vec::from_iter(declared.or(shape.unnamed()))
        })
    }

    pub(super) fn elements(&mut self, at: &Set, index: Option<i64>) -> Set {
        self.children(
            at,
            Kinds::ARRAY,
            &|shape| match index.and_then(|index| index.try_into().ok()) {
                Some(index) => vec![shape.element(index)],
                None => [&shape.prefix[..], &[shape.elements]].concat(),
            },
        )
    }

    pub(super) fn member(&mut self, at: &Set, name: &str, span: Span) -> Result<Set> {
        if self.allows(name) {
            self.habits.retain(|warning| warning.span != span);
        }
        self.vouch(at, span, &|shape| shape.members.has(name));
        let found = self.assuming(at, Kinds::OBJECT, &|this| this.named(at, name));
        if !found.is_empty() {
            return Ok(found);
        }
        let mut error = self.no_member(at, name, span);
        if self.kinds(at).meets(Kinds::OBJECT) {
            error.message += &format!("; if it is right, add `allow = [{name:?}]`");
        }
        Err(error)
    }

    /// Drops the warning about the name at `span`, if some object `has` that name. That a regex allows
    /// it shows too little.
    pub(super) fn vouch(&mut self, at: &Set, span: Span, has: &dyn Fn(&Shape) -> bool) {
        if let Some(position) = self.habits.iter().position(|warning| warning.span == span)
            && self
                .of_kind(at, Kinds::OBJECT)
                .iter()
                .any(|it| it.1.patterns.is_empty() && has(&it.1))
        {
            self.habits.remove(position);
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
        let found = self.assuming(at, Kinds::ARRAY, &|this| this.elements(at, index)) | &members;
        match self.kinds(at) {
            _ if !found.is_empty() => Ok(found),
            kinds if kinds.meets(Kinds::ARRAY) => {
                Err(self.error(span, "no such element here", "the array is shorter".to_owned()))
            }
            kinds => Err(self.error(
                span,
                "this indexes what is never an array",
                format!("it is {kinds}"),
            )),
        }
    }

    pub(super) fn any_child(&mut self, at: &Set, span: Span) -> Result<Set> {
        let (found, kinds) =
            (self.elements(at, None) | &self.members(at, &|_| true), self.kinds(at));
        match found.is_empty() {
            true => Err(self.error(
                span,
                "there are no members or elements here",
                format!("it is {kinds}"),
            )),
            false => Ok(found),
        }
    }

    /// It goes only into what is likely an array, or else a schema without `type` would check no name.
    pub(super) fn spread(&mut self, at: &Set) -> Set {
        let all =
            self.leaning(true, |this| this.closure(at, &|this, new| this.elements(new, None)));
        or_anything(self.other_than_arrays(&all))
    }

    pub(super) fn other_than_arrays(&mut self, at: &Set) -> Set {
        at.iter()
            .copied()
            .filter(|&id| self.shapes.get(id).allowed.meets(Kinds::ANY - Kinds::ARRAY))
            .collect()
    }

    pub(super) fn descendants(&mut self, at: &Set) -> Set {
        self.closure(at, &|this, new| this.elements(new, None) | &this.members(new, &|_| true))
    }

    fn closure(&mut self, start: &Set, step: &dyn Fn(&mut Self, &Set) -> Set) -> Set {
        let (mut all, mut new) = (start.clone(), start.clone());
        while !new.is_empty() {
            new = step(self, &new).iter().copied().filter(|id| all.insert(*id)).collect();
        }
        all
    }

    pub(super) fn no_member(&mut self, at: &Set, name: &str, span: Span) -> Diagnostic {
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
        let habit = self.habits.iter().find(|it| it.span == span).map(|it| it.hint.clone());
        self.error(span, &format!("no member `{name}` here"), habit.unwrap_or(hint))
    }

    pub(super) fn error(&self, span: Span, message: &str, hint: String) -> Diagnostic {
        span.error(format!("{message} in {}", self.file.reference), hint)
    }
}

pub(super) fn or_anything(set: Set) -> Set {
    if set.is_empty() { Set::of(SILENT) } else { set }
}
