//! The containers that a follower is in, and the child of each that it is at.

use crate::bytes::grammar::{Names, Watch};
use crate::bytes::token::Token;
use crate::path::Segment;
use crate::walk::node::Label;

/// So many frames around the innermost need no heap.
const NEAR: usize = 3;

pub(crate) struct Frames {
    pub(super) innermost: Frame,
    /// How many there are. The root is at depth 1.
    pub(super) depth: u32,
    /// Those around the innermost, from the root on.
    near: [Frame; NEAR],
    far: Vec<Frame>,
    /// By the position of a frame, the name of a [`Child::CopiedMember`].
    copies: Vec<String>,
}

#[derive(Clone, Copy)]
pub(super) struct Frame {
    /// The hop that chooses among the children.
    pub(super) hop: usize,
    names: Names,
    /// The latest element, or the latest member that was followed.
    pub(super) child: Option<Child>,
}

#[derive(Clone, Copy)]
pub(super) enum Child {
    Element(usize),
    Member(Token),
    /// A member whose name has escapes, or has been dropped from the text.
    CopiedMember,
}

impl Frame {
    /// How many elements have started.
    #[inline(always)]
    pub(super) fn count(&self) -> usize {
        if let Some(Child::Element(index)) = self.child { index + 1 } else { 0 }
    }
}

impl Frames {
    #[inline(always)]
    pub(super) fn new() -> Self {
        let innermost = Frame { hop: 0, names: Names::NONE, child: None };
        Frames { innermost, depth: 0, near: [innermost; NEAR], far: Vec::new(), copies: Vec::new() }
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.depth = 0;
        self.far.clear();
    }

    #[inline(always)]
    pub(super) fn push(&mut self, hop: usize, names: Names) {
        match self.depth as usize {
            0 => {}
            depth @ 1..=NEAR => self.near[depth - 1] = self.innermost,
            _ => self.far.push(self.innermost),
        }
        self.innermost = Frame { hop, names, child: None };
        self.depth += 1;
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) {
        self.depth -= 1;
        self.innermost = match self.depth as usize {
            depth @ 1..=NEAR => self.near[depth - 1],
            _ => self.far.pop().unwrap_or(self.innermost),
        };
    }

    /// What to stop for in the innermost container. A root that has no frame is passed over.
    #[inline(always)]
    pub(super) fn watch(&self) -> Watch {
        if self.depth == 0 {
            Watch::end(1)
        } else {
            Watch::children(self.depth, self.innermost.names)
        }
    }

    /// Copies the names that are still in `text`, and resolves their escapes.
    #[cold]
    #[inline]
    pub(super) fn copy_names(&mut self, text: &str) {
        let around = (self.depth as usize).saturating_sub(1);
        self.copies.resize(self.copies.len().max(self.depth as usize), String::new());
        let frames =
            self.near.iter_mut().chain(&mut self.far).take(around).chain([&mut self.innermost]);
        for (frame, copy) in frames.take(self.depth as usize).zip(&mut self.copies) {
            if let Some(Child::Member(name)) = frame.child {
                *copy = name.unescaped(text).into_owned();
                frame.child = Some(Child::CopiedMember);
            }
        }
    }

    /// The way from the root to the current child.
    #[inline]
    fn labels<'t>(&'t self, text: &'t str) -> impl DoubleEndedIterator<Item = Label<'t>> {
        (0..self.depth as usize).map(move |at| {
            let frame = match at {
                _ if at + 1 == self.depth as usize => &self.innermost,
                ..NEAR => &self.near[at],
                _ => &self.far[at - NEAR],
            };
            match frame.child {
                Some(Child::Element(index)) => Label::element(index),
                Some(Child::Member(name)) => Label::member(&text[name.inside()]),
                Some(Child::CopiedMember) => Label::member(&self.copies[at]),
                None => Label::ROOT,
            }
        })
    }

    /// That of the current child. An element shares the nearest name above it.
    #[inline]
    pub(crate) fn label<'t>(&'t self, text: &'t str) -> Label<'t> {
        let mut labels = self.labels(text).rev();
        let own = labels.next().unwrap_or(Label::ROOT);
        own.sharing(own.name().or_else(|| labels.find_map(Label::name)))
    }

    #[inline]
    pub(crate) fn segments(&self, text: &str) -> Vec<Segment> {
        self.labels(text).filter_map(Label::segment).collect()
    }
}
