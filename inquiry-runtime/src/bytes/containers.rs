//! The containers that are open in a stream, and the walk from one arrival of a route to the next.

use std::io::Read;

use super::fault::{Cause, Fault};
use super::keep::unescape;
use super::scanner::MAX_DEPTH;
use super::source::Source;
use crate::error::Result;
use crate::path::Path;
use crate::run::route::{Route, Verdict};
use crate::walk::node::Label;

pub(super) struct OpenContainers {
    pub(super) source: Source,
    pub(super) route: Route,
    /// The hops that are next at the current value.
    pub(super) reached: Vec<usize>,
    /// The first `depth` are open. The others are kept for their buffers.
    levels: Vec<Level>,
    pub(super) depth: usize,
}

#[derive(Default)]
struct Level {
    is_array: bool,
    /// How many children have started.
    children: usize,
    /// The name of the current child, in an object.
    name: String,
    /// The hops that lead to children.
    waiting: Vec<usize>,
}

impl Level {
    fn close(&self) -> u8 {
        if self.is_array { b']' } else { b'}' }
    }

    fn label(&self) -> Label<'_> {
        if self.is_array { Label::element(self.children - 1) } else { Label::member(&self.name) }
    }
}

impl OpenContainers {
    pub(super) fn new(route: Route) -> Self {
        OpenContainers {
            source: Source::new(),
            route,
            reached: Vec::new(),
            levels: Vec::new(),
            depth: 0,
        }
    }

    /// How the current value hangs from its parent. An element shares the nearest name above it.
    pub(super) fn label(&self) -> Label<'_> {
        let labels = || self.levels[..self.depth].iter().rev().map(Level::label);
        labels().next().unwrap_or(Label::ROOT).sharing(labels().find_map(Label::name))
    }

    /// The path of the current value in its text.
    pub(super) fn path(&self) -> Path {
        self.levels[..self.depth].iter().filter_map(|level| level.label().segment()).collect()
    }

    /// Moves to the next value that the evaluator must see, or gives `None` at the end of the
    /// input. The caller then uses that value up.
    pub(super) fn advance(&mut self, reader: &mut dyn Read) -> Result<Option<Verdict>> {
        while self.next_value(reader)? {
            let first = self.source.peek(reader);
            if self.levels.len() == self.depth {
                self.levels.push(Level::default());
            }
            let level = &mut self.levels[self.depth];
            (level.is_array, level.children) = (first == Some(b'['), 0);
            match self.route.visit(&self.reached, level.is_array, &mut level.waiting) {
                Verdict::Passing if matches!(first, Some(b'[' | b'{')) => self.pass_container()?,
                Verdict::Passing => self.pass_scalar(reader)?,
                verdict => return Ok(Some(verdict)),
            }
        }
        Ok(None)
    }

    /// Skips a container in one go if it is of no interest and all there. Otherwise opens it, so
    /// that its size does not matter.
    fn pass_container(&mut self) -> Result<()> {
        if self.levels[self.depth].waiting.is_empty() {
            match self.source.scanner().value(self.source.at, self.depth) {
                Ok(end) => return self.pass_to(end),
                Err(fault) if self.source.is_cut_short(fault) => {}
                Err(fault) => return Err(self.source.error(fault)),
            }
        }
        if self.depth == MAX_DEPTH {
            return self.fail(Cause::TooDeep);
        }
        self.source.at += 1;
        self.depth += 1;
        Ok(())
    }

    fn pass_scalar(&mut self, reader: &mut dyn Read) -> Result<()> {
        loop {
            match self.source.scanner().value(self.source.at, self.depth) {
                Ok(end) => return self.pass_to(end),
                Err(fault) => self.source.recover(fault, reader)?,
            }
        }
    }

    fn pass_to(&mut self, end: usize) -> Result<()> {
        self.check_end(end).map_err(|fault| self.source.error(fault))?;
        self.source.at = end;
        Ok(())
    }

    /// A number has no mark at its end, so it counts only if something fit follows it. In a log
    /// that was cut short, `12` may be what is left of `1250`.
    pub(super) fn check_end(&self, end: usize) -> Result<(), Fault> {
        let scanner = self.source.scanner();
        let next = scanner.byte(end);
        if !scanner.byte(end - 1).is_ascii_digit() || b" \t\r\n,]}".contains(&next) {
            return Ok(());
        }
        match self.levels[..self.depth].last() {
            Some(level) => Err(Cause::expected_comma_or(level.close()).at(end)),
            None if end == scanner.text.len() || b"[{\"".contains(&next) => Ok(()),
            None => Err(Cause::ExpectedSeparation.at(end)),
        }
    }

    /// Moves to the start of the next value at any level, past the ends of containers.
    fn next_value(&mut self, reader: &mut dyn Read) -> Result<bool> {
        while self.depth > 0 {
            if self.next_child(reader)? {
                let level = &self.levels[self.depth - 1];
                self.route.follow(&level.waiting, level.label(), &mut self.reached);
                return Ok(true);
            }
            self.source.at += 1;
            self.depth -= 1;
        }
        while self.source.peek(reader).is_some() {
            if !self.source.skip_mark() {
                self.reached.clear();
                self.reached.push(0);
                return Ok(true);
            }
        }
        self.source.finish().map(|()| false)
    }

    /// Moves to the next child of the innermost container, or to its closing bracket.
    fn next_child(&mut self, reader: &mut dyn Read) -> Result<bool> {
        let level = &mut self.levels[self.depth - 1];
        let close = level.close();
        match self.source.peek(reader) {
            Some(byte) if byte == close => return Ok(false),
            _ if level.children == 0 => {}
            Some(b',') => {
                self.source.at += 1;
                if self.source.peek(reader) == Some(close) {
                    return self.fail(Cause::TrailingComma);
                }
            }
            _ => return self.fail(Cause::expected_comma_or(close)),
        }
        level.children += 1;
        if !level.is_array {
            read_name(&mut self.source, reader, &mut level.name)?;
            if self.source.peek(reader) != Some(b':') {
                return self.fail(Cause::ExpectedColon);
            }
            self.source.at += 1;
        }
        Ok(true)
    }

    fn fail<T>(&mut self, cause: Cause) -> Result<T> {
        Err(self.source.error(cause.at(self.source.at)))
    }
}

fn read_name(source: &mut Source, reader: &mut dyn Read, name: &mut String) -> Result<()> {
    let quoted = loop {
        match source.scanner().name(source.at) {
            Ok(quoted) => break quoted,
            Err(fault) => source.recover(fault, reader)?,
        }
    };
    if quoted.escaped {
        *name = unescape(source.scanner(), quoted).map_err(|fault| source.error(fault))?;
    } else {
        source.scanner().text[quoted.start + 1..quoted.end - 1].clone_into(name);
    }
    source.at = quoted.end;
    Ok(())
}
