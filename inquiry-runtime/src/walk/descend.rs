//! Cursors over everything below a node, parents before children. Their stacks are on the heap.

use super::children::{Children, Elements, Members};
use super::node::{Label, Node};
use super::step::{elements_of, member};
use crate::document::Document;
use crate::document::json::NARROW_OBJECT;

/// `//`: a node and all its descendants.
pub struct Descend<'a, N: Node<'a>>(Vec<Children<'a, N>>);

impl<'a, N: Node<'a>> Default for Descend<'a, N> {
    #[inline]
    fn default() -> Self {
        Descend(Vec::new())
    }
}

impl<'a, N: Node<'a>> Descend<'a, N> {
    /// Starts on `node`, and gives it back as the first visit.
    #[inline]
    pub fn enter(&mut self, node: N) -> Option<N> {
        if node.value().is_none_or(has_children) {
            self.0.push(Children::of(node.clone()));
        }
        Some(node)
    }

    /// The next descendant. Without `elements`, the walk passes through the elements of arrays but
    /// does not give them, which suits a next step that spreads.
    #[inline]
    pub fn advance(&mut self, elements: bool) -> Option<N> {
        loop {
            let children = self.0.last_mut()?;
            let wanted = elements || !matches!(children, Children::Elements(_));
            match children.advance() {
                Some(child) if wanted => return self.enter(child),
                Some(child) => drop(self.enter(child)),
                None => drop(self.0.pop()),
            }
        }
    }
}

/// `//name` in one pass: it compares names while it looks for containers, and never visits a leaf.
pub struct Search<'a, N: Node<'a>>(Vec<Pending<'a, N>>);

enum Pending<'a, N: Node<'a>> {
    Node(N),
    Elements(Elements<'a, N>),
    /// A wide object, which is not read ahead.
    Members(Box<Members<'a, N>>),
}

impl<'a, N: Node<'a>> Default for Search<'a, N> {
    #[inline]
    fn default() -> Self {
        Search(Vec::new())
    }
}

impl<'a, N: Node<'a>> Search<'a, N> {
    #[inline]
    pub(crate) fn of(node: N) -> Self {
        Search(vec![Pending::Node(node)])
    }

    /// Starts on `node`.
    #[inline]
    pub fn open(&mut self, node: N) {
        self.0.push(Pending::Node(node));
    }

    /// The next member called `name`.
    #[inline]
    pub fn advance(&mut self, name: &str) -> Option<N> {
        loop {
            let child = match self.0.last_mut()? {
                Pending::Node(_) => None,
                Pending::Elements(elements) => elements.find(has_children),
                Pending::Members(members) => members.find(|_, value| has_children(value)),
            };
            let node = match child {
                Some(child) => child,
                None => match self.0.pop()? {
                    Pending::Node(node) => node,
                    _ => continue,
                },
            };
            if let Some(found) = self.visit(node, name) {
                return Some(found);
            }
        }
    }

    #[inline]
    fn visit(&mut self, node: N, name: &str) -> Option<N> {
        if let Some(elements) = elements_of(&node) {
            self.0.push(Pending::Elements(Elements::new(node, elements)));
            return None;
        }
        let members = node.spot().members()?;
        if members.len() > NARROW_OBJECT {
            self.0.push(Pending::Members(Box::new(Members::of(node.clone())?)));
            return member(node, name);
        }
        // Most objects have no child that matters, and then nothing has to keep them as a parent.
        let mut parent = None;
        let mut child = |key, value| {
            let parent = parent.get_or_insert_with(|| node.clone().into_parent());
            N::child(parent, Label::member(key), value)
        };
        let (siblings, mut found) = (self.0.len(), None);
        for (key, value) in members {
            if key == name {
                found = Some(child(key, value));
            }
            if has_children(value) {
                self.0.push(Pending::Node(child(key, value)));
            }
        }
        self.0[siblings..].reverse();
        found
    }
}

#[inline]
fn has_children<D: Document>(value: &D) -> bool {
    match value.elements() {
        Some(elements) => !elements.is_empty(),
        None => value.members().is_some(),
    }
}
