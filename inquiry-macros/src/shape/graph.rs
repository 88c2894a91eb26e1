//! What values can look like. Shapes refer to one another by number, so they can form cycles.

use std::sync::Arc;

use inquiry_frontend::collections::Table;
use inquiry_frontend::lexicon::kinds::Kinds;
use serde_json::Value;

pub(super) type Id = usize;

/// Allows anything, and in an `allOf` leaves the verdict to the other parts: `{}`.
pub(super) const SILENT: Id = 0;
/// Allows anything, whatever the other parts of an `allOf` say: a remote `$ref`.
pub(super) const UNKNOWN: Id = 1;
/// Allows nothing: `false`.
pub(super) const NEVER: Id = 2;

/// How much is made of a schema.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    /// What it finds is an error. So it may never grow stricter, or what compiles would stop compiling.
    Lenient,
    /// It also follows references to other resources, matches `patternProperties`, tells a subtype
    /// from its base, and takes `properties` and `items` as hints of a type.
    Full,
}

#[derive(Clone)]
pub(super) enum Definition {
    Shape(Arc<Shape>),
    /// A value fits all of these.
    All(Vec<Id>),
    /// A value fits one of these at least.
    Either(Vec<Id>),
}

#[derive(Clone)]
pub(super) struct Shape {
    /// The types that are allowed.
    pub(super) allowed: Kinds,
    /// The types that are likely where all are allowed, such as an object for `properties` without
    /// `type`. They say where to look for a name, and never rule a type out.
    pub(super) implied: Kinds,
    /// The types of which only `values` are allowed, by `enum` or `const`.
    pub(super) listed: Kinds,
    pub(super) values: Vec<Value>,
    pub(super) members: Table<Member>,
    /// The regexes of `patternProperties`, with their shapes. A name that matches joins `members`
    /// once a query asks for it.
    pub(super) patterns: Vec<(String, Id)>,
    pub(super) other_members: Others,
    /// The first elements, and then all the rest.
    pub(super) prefix: Vec<Id>,
    pub(super) elements: Id,
}

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub(super) shape: Id,
    /// Whether some alternative of the object lacks it.
    pub(super) is_partial: bool,
}

impl Member {
    pub(super) fn of(shape: Id) -> Member {
        Member { shape, is_partial: false }
    }
}

/// What a shape says of the members that it does not name.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Others {
    Unsaid,
    Refused,
    Allowed(Id),
}

impl Shape {
    /// Any value of these types.
    pub(super) fn of(allowed: Kinds) -> Shape {
        Shape {
            allowed,
            implied: allowed,
            listed: Kinds::NONE,
            values: Vec::new(),
            members: Table::new(),
            patterns: Vec::new(),
            other_members: Others::Unsaid,
            prefix: Vec::new(),
            elements: SILENT,
        }
    }

    pub(super) fn likely(&self) -> Kinds {
        if self.allowed == Kinds::ANY { self.implied } else { self.allowed }
    }

    /// The shape of the members that have no entry of their own.
    pub(super) fn unnamed(&self) -> Option<Id> {
        match self.other_members {
            Others::Unsaid => Some(SILENT),
            Others::Refused => None,
            Others::Allowed(shape) => Some(shape),
        }
    }

    pub(super) fn add_patterns(&mut self, other: &Shape) {
        for pattern in &other.patterns {
            if !self.patterns.contains(pattern) {
                self.patterns.push(pattern.clone());
            }
        }
    }

    pub(super) fn element(&self, index: usize) -> Id {
        self.prefix.get(index).copied().unwrap_or(self.elements)
    }
}

/// The shapes of one file.
pub(super) struct Graph {
    pub(super) definitions: Vec<Definition>,
    pub(super) root: Id,
    pub(super) reading: Reading,
}

impl Graph {
    pub(super) fn new(reading: Reading) -> Graph {
        let unknown = Shape {
            other_members: Others::Allowed(UNKNOWN),
            elements: UNKNOWN,
            ..Shape::of(Kinds::ANY)
        };
        let definitions = [Shape::of(Kinds::ANY), unknown, Shape::of(Kinds::NONE)];
        Graph {
            definitions: definitions.map(|shape| Definition::Shape(shape.into())).into(),
            root: SILENT,
            reading,
        }
    }

    pub(super) fn add(&mut self, definition: Definition) -> Id {
        self.definitions.push(definition);
        self.definitions.len() - 1
    }

    pub(super) fn add_shape(&mut self, shape: Shape) -> Id {
        self.add(Definition::Shape(shape.into()))
    }
}
