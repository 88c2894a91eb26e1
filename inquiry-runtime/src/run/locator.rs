//! The paths of matches that have failed.

use std::cell::RefCell;
use std::sync::Arc;

use super::machine::Pattern;
use super::miss::Miss;
use super::{Match, Origin, Run};
use crate::document::Document;
use crate::error::Error;
use crate::path::{Path, Segment};
use crate::walk::linked::Linked;

/// The node of a run that follows a failure. Both sorts of those share it, to be compiled once.
pub(super) type Inspected<'w, 'a, D> = Linked<'a, D, false, Option<&'w RefCell<Miss<'a, D>>>>;

/// A second run, with paths, that follows a first as far as a match that failed. So only a failure
/// pays for it, and any number of them pay once.
pub(crate) struct Locator<'a, P: Pattern, D: Document + 'a> {
    run: Run<'a, P, Inspected<'a, 'a, D>>,
    latest: Option<Inspected<'a, 'a, D>>,
    taken: usize,
}

impl<'a, P: Pattern, D: Document> Locator<'a, P, D> {
    pub(crate) fn starting_at(origin: &Origin<'a, D>) -> Self {
        Locator { run: Run::starting_at(origin, None), latest: None, taken: 0 }
    }

    /// The matches must be asked for in their order. A function that is not pure can lead the second
    /// run elsewhere, and then there is no path.
    #[cold]
    pub(crate) fn path(&mut self, pattern: &P, found: &Match<'_, D>) -> Option<Path> {
        while self.taken < found.ordinal {
            self.latest = self.run.next(pattern);
            self.taken += 1;
        }
        let node = self.latest.as_ref().filter(|node| std::ptr::eq(node.value, found.node))?;
        Some(node.path(pattern.written().is_keyed))
    }
}

/// Gives paths to errors that wait in a queue. Each shares what it can with the one before, since many
/// copies of one long name would take far more room than the text.
#[derive(Default)]
pub(crate) struct SharedPaths(Vec<Arc<Segment>>);

impl SharedPaths {
    #[cold]
    #[inline]
    pub(crate) fn place(&mut self, error: Error, path: Option<Path>) -> Error {
        let Some(path) = path else { return error };
        let shared =
            self.0.iter().zip(path.segments()).take_while(|(old, new)| ***old == **new).count();
        self.0.truncate(shared);
        self.0.extend(path.segments()[shared..].iter().cloned().map(Arc::new));
        let segments = self.0.clone();
        error
            .at_path_later(move || segments.iter().map(|segment| Segment::clone(segment)).collect())
    }
}
