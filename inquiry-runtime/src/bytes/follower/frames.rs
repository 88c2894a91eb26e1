//! The containers that a follower is in, and the child of each that it is at.

use smallvec::SmallVec;

use crate::bytes::grammar::{Names, Watch};
use crate::bytes::token::Token;
use crate::path::Segment;
use crate::walk::node::Label;

pub(crate) struct Frames {
    /// Outside the root it stands for no container.
    pub(super) innermost: Frame,
    /// Those around the innermost, from the one that stands for none on.
    outer: SmallVec<[Frame; 4]>,
    /// By the depth of a frame, the name of a [`Child::CopiedMember`].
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
        Frames { innermost, outer: SmallVec::new(), copies: Vec::new() }
    }

    /// How many containers are open. The root is at depth 1.
    #[inline(always)]
    pub(super) fn depth(&self) -> u32 {
        self.outer.len() as u32
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.outer.clear();
        self.innermost.child = None;
    }

    #[inline(always)]
    pub(super) fn push(&mut self, hop: usize, names: Names) {
        self.outer.push(std::mem::replace(&mut self.innermost, Frame { hop, names, child: None }));
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) {
        self.innermost = self.outer.pop().unwrap_or(self.innermost);
    }

    /// What to stop for in the innermost container. A root that has no frame is passed over.
    #[inline(always)]
    pub(super) fn watch(&self) -> Watch {
        match self.depth() {
            0 => Watch::end(1),
            depth => Watch::children(depth, self.innermost.names),
        }
    }

    /// Copies the names that are still in `text`, and resolves their escapes.
    #[cold]
    pub(super) fn copy_names(&mut self, text: &str) {
        self.copies.resize(self.copies.len().max(self.outer.len() + 1), String::new());
        for (frame, copy) in
            self.outer.iter_mut().chain([&mut self.innermost]).zip(&mut self.copies)
        {
            if let Some(Child::Member(name)) = frame.child {
                *copy = name.unescaped(text).into_owned();
                frame.child = Some(Child::CopiedMember);
            }
        }
    }

    /// The way from the root to the current child.
    #[inline]
    fn labels<'t>(&'t self, text: &'t str) -> impl DoubleEndedIterator<Item = Label<'t>> {
        (1..=self.outer.len()).map(move |at| {
            let frame = self.outer.get(at).unwrap_or(&self.innermost);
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

    pub(crate) fn segments(&self, text: &str) -> Vec<Segment> {
        self.labels(text).filter_map(Label::segment).collect()
    }
}
