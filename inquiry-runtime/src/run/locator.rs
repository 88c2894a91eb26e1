//! The paths of matches that have failed.

use std::sync::Arc;

use super::matches::Match;
use super::terms::Runnable;
use super::tour::{Detail, Origin, Tour};
use crate::document::Document;
use crate::error::Error;
use crate::path::{Path, Segment};
use crate::walk::node::Node;

/// A second run, with paths, that follows a first as far as a match that failed. So only a failure
/// pays for it, and any number of them pay once.
pub(crate) struct Locator<'p, 'a, D: Document> {
    pattern: Runnable<'p, D>,
    tour: Tour<'a, D>,
    taken: usize,
}

impl<'p, 'a, D: Document> Locator<'p, 'a, D> {
    pub(crate) fn new(pattern: Runnable<'p, D>, origin: &Origin<'a, D>) -> Self {
        Locator { pattern, tour: Tour::new(pattern, origin, Detail::Paths), taken: 0 }
    }

    /// The matches must be asked for in their order. A function that is not pure can lead the second
    /// run elsewhere, and then there is no path.
    #[cold]
    pub(crate) fn path(&mut self, found: &Match<'_, D>) -> Option<Path> {
        while self.taken < found.ordinal {
            self.tour.next(self.pattern)?;
            self.taken += 1;
        }
        let node = &self.tour.walker.node;
        let is_keyed = self.pattern.program.dialect.has_keyed_paths();
        (node.spot().address() == found.node.address()).then(|| node.path(is_keyed))
    }
}

/// Gives paths to errors that wait in a queue. Each shares what it can with the one before, since many
/// copies of one long name would take far more room than the text.
#[derive(Default)]
pub(crate) struct SharedPaths(Vec<Arc<Segment>>);

impl SharedPaths {
    #[cold]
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
