//! Flattens `allOf` and `anyOf` into single shapes, one level at a time and only where a pattern
//! goes, so that cycles do no harm.

use std::collections::HashMap;
use std::sync::Arc;

use inquiry_frontend::collections::{Set, Table};
use inquiry_frontend::lexicon::kinds::Kinds;

use super::graph::{Definition, Graph, Id, Member, NEVER, Others, Reading, SILENT, Shape, UNKNOWN};
use super::name_patterns::matches;

/// Past either limit a shape counts as unknown, so that no schema hangs or overflows the compiler.
const MAX_COMBINATIONS: usize = 20_000;
const MAX_DEPTH: usize = 64;
/// Alternatives that share an `enum` double its values at each level. Past this any value is allowed.
const MAX_VALUES: usize = 20_000;

/// A graph, and the combinations that one check has added to it.
pub(super) struct Shapes<'g> {
    pub(super) graph: &'g Graph,
    /// Those that the query asks for, which are all that `patternProperties` is tried on.
    names: Vec<String>,
    added: Vec<Definition>,
    known: HashMap<(bool, Vec<Id>), Id>,
    /// By the number of a combination.
    flattened: Vec<Option<Arc<Shape>>>,
    depth: usize,
}

impl<'g> Shapes<'g> {
    pub(super) fn new(graph: &'g Graph, names: Vec<String>) -> Self {
        Shapes {
            graph,
            names,
            added: Vec::new(),
            known: HashMap::new(),
            flattened: Vec::new(),
            depth: 0,
        }
    }

    fn definition(&self, id: Id) -> &Definition {
        self.graph
            .definitions
            .get(id)
            .unwrap_or_else(|| &self.added[id - self.graph.definitions.len()])
    }

    pub(super) fn get(&mut self, id: Id) -> Arc<Shape> {
        self.flattened.resize(self.graph.definitions.len() + self.added.len(), None);
        if let Some(shape) = &self.flattened[id] {
            return Arc::clone(shape);
        }
        let (is_all, parts) = match self.definition(id).clone() {
            Definition::Shape(shape) if shape.patterns.is_empty() => return shape,
            Definition::Shape(shape) => {
                let shape = Arc::new(self.with_matching_names(&shape));
                return Arc::clone(self.flattened[id].insert(shape));
            }
            Definition::All(parts) => (true, parts),
            Definition::Either(parts) => (false, parts),
        };
        // A combination that contains itself finds this.
        let unknown = self.get(UNKNOWN);
        self.flattened[id] = Some(Arc::clone(&unknown));
        if self.depth == MAX_DEPTH {
            return unknown;
        }
        self.depth += 1;
        let parts: Vec<_> = parts.into_iter().map(|part| self.get(part)).collect();
        self.depth -= 1;
        let shape = match <[_; 1]>::try_from(parts) {
            Ok([only]) => only,
            Err(parts) if is_all => Arc::new(self.intersection(&parts)),
            Err(parts) => Arc::new(self.union(&parts)),
        };
        self.flattened[id] = Some(Arc::clone(&shape));
        shape
    }

    fn with_matching_names(&mut self, shape: &Shape) -> Shape {
        let mut named = shape.clone();
        for name in self.names.clone().iter().filter(|name| !shape.members.has(name)) {
            let matching = |(regex, id): &(String, Id)| {
                matches(regex, name).map_or(Some(UNKNOWN), |it| it.then_some(*id))
            };
            let all: Set = shape.patterns.iter().filter_map(matching).collect();
            if !all.is_empty() {
                named.members.insert(name, Member::of(self.combination(true, &all)));
            }
        }
        named
    }

    /// A shape that a query builds.
    pub(super) fn add(&mut self, shape: Shape) -> Id {
        self.added.push(Definition::Shape(shape.into()));
        self.graph.definitions.len() + self.added.len() - 1
    }

    pub(super) fn either(&mut self, parts: &[Id]) -> Id {
        self.combination(false, parts)
    }

    fn combination(&mut self, is_all: bool, parts: &[Id]) -> Id {
        let neutral = if is_all { SILENT } else { NEVER };
        let parts = parts.iter().copied().filter(|part| *part != neutral).collect::<Set>().to_vec();
        match parts[..] {
            [] => neutral,
            [only] => only,
            _ if self.added.len() >= MAX_COMBINATIONS => UNKNOWN,
            _ => *self.known.entry((is_all, parts)).or_insert_with_key(|(_, parts)| {
                self.added.push(if is_all {
                    Definition::All(parts.clone())
                } else {
                    Definition::Either(parts.clone())
                });
                self.graph.definitions.len() + self.added.len() - 1
            }),
        }
    }

    /// Adds the names that `shape` declares to an `allOf`, and narrows nothing.
    fn optional(&mut self, shape: Id) -> Id {
        self.combination(false, &[shape, SILENT])
    }

    fn union(&mut self, parts: &[Arc<Shape>]) -> Shape {
        let fold = |kinds: fn(&Shape) -> Kinds| {
            parts.iter().fold(Kinds::NONE, |all, part| all | kinds(part))
        };
        let having =
            |kind| parts.iter().map(|part| &**part).filter(move |part| part.allowed.meets(kind));
        let mut shape =
            Shape { implied: fold(Shape::likely), ..Shape::of(fold(|part| part.allowed)) };

        shape.listed = Kinds::ANY - fold(|part| part.allowed - part.listed);
        parts.iter().for_each(|part| shape.add_patterns(part));
        match parts.iter().map(|part| part.values.len()).sum() {
            0..MAX_VALUES => {
                parts.iter().for_each(|part| shape.values.extend_from_slice(&part.values))
            }
            _ => shape.listed = Kinds::NONE,
        }

        // A part that only implies its type stands for that type, unless no part stands for this one.
        let standing_for = |kind| {
            let meant: Vec<_> = having(kind).filter(|part| part.likely().meets(kind)).collect();
            if meant.is_empty() { having(kind).collect() } else { meant }
        };
        let objects: Vec<&Shape> = match self.graph.reading {
            Reading::Lenient => having(Kinds::OBJECT).collect(),
            Reading::Full => standing_for(Kinds::OBJECT),
        };
        let open: Vec<_> = objects.iter().filter(|part| part.unnamed().is_some()).collect();
        for (name, members) in by_name(&objects).iter() {
            let unnamed = open
                .iter()
                .filter(|part| !part.members.has(name))
                .filter_map(|part| part.unnamed());
            let is_partial =
                members.len() < objects.len() || members.iter().any(|member| member.is_partial);
            let member = self.combination(
                false,
                &members.iter().map(|member| member.shape).chain(unnamed).collect::<Set>(),
            );
            shape.members.insert(name, Member { shape: member, is_partial });
        }
        shape.other_members = match open.iter().any(|part| part.other_members != Others::Unsaid) {
            true => Others::Allowed(self.combination(
                false,
                &open.iter().filter_map(|part| part.unnamed()).collect::<Set>(),
            )),
            false if open.is_empty() => Others::Refused,
            false => Others::Unsaid,
        };
        self.combine_elements(false, &standing_for(Kinds::ARRAY), &mut shape);
        shape
    }

    fn intersection(&mut self, parts: &[Arc<Shape>]) -> Shape {
        let parts: Vec<&Shape> = parts.iter().map(|part| &**part).collect();
        let mut shape = Shape::of(parts.iter().fold(Kinds::ANY, |all, part| all & part.allowed));
        let implied =
            parts.iter().map(|part| part.implied).filter(|implied| *implied != Kinds::ANY);
        shape.implied = implied.reduce(|a, b| a | b).unwrap_or(Kinds::ANY);
        parts.iter().for_each(|part| shape.add_patterns(part));
        // Any one of the lists holds all the values that are allowed.
        let lists = parts.iter().filter(|part| part.listed.meets(part.likely()));
        if let Some(part) = lists.min_by_key(|part| part.values.len()) {
            (shape.listed, shape.values) = (part.listed, part.values.clone());
        }

        let open = |name: Option<&str>| {
            let lacking =
                parts.iter().filter(move |part| name.is_none_or(|name| !part.members.has(name)));
            lacking
                .filter_map(|part| part.unnamed().filter(|_| part.other_members != Others::Unsaid))
                .collect::<Vec<_>>()
        };
        for (name, members) in by_name(&parts).iter() {
            let unnamed = open(Some(name));
            let member = match members[..] {
                [only] if unnamed.is_empty() => only,
                // What holds in only some alternatives must not narrow what holds in all.
                _ => {
                    let is_partial = members.iter().all(|member| member.is_partial);
                    let named = members.iter().map(|member| (member.shape, member.is_partial));
                    let all = named.chain(unnamed.into_iter().map(|shape| (shape, true)));
                    let all: Set = all
                        .map(|(shape, loose)| if loose { self.optional(shape) } else { shape })
                        .collect();
                    Member { shape: self.combination(true, &all), is_partial }
                }
            };
            shape.members.insert(name, member);
        }
        shape.other_members = match open(None) {
            unnamed if !unnamed.is_empty() => Others::Allowed(self.combination(false, &unnamed)),
            _ if parts.iter().any(|part| part.other_members == Others::Refused) => Others::Refused,
            _ => Others::Unsaid,
        };
        self.combine_elements(true, &parts, &mut shape);
        shape
    }

    fn combine_elements(&mut self, is_all: bool, parts: &[&Shape], shape: &mut Shape) {
        let prefix_len = parts.iter().map(|part| part.prefix.len()).max().unwrap_or(0);
        let mut at = |index| {
            self.combination(is_all, &parts.iter().map(|part| part.element(index)).collect::<Set>())
        };
        shape.prefix = (0..prefix_len).map(&mut at).collect();
        shape.elements = at(prefix_len);
    }
}

fn by_name(parts: &[&Shape]) -> Table<Vec<Member>> {
    let mut members = Table::new();
    for part in parts {
        part.members
            .iter()
            .for_each(|(name, member)| members.entry(name, Vec::new()).push(*member));
    }
    members
}
