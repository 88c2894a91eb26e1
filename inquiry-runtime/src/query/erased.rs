//! What an [`AnyQuery`](super::any::AnyQuery) needs of a pattern, in methods that are not generic.

use std::borrow::BorrowMut;

use serde_json::Value;

use crate::edit::places::Places;
use crate::edit::purpose::Purpose;
use crate::error::{Error, Result};
use crate::path::Path;
use crate::run::machine::Pattern;
use crate::run::written::Written;
use crate::run::{Match, Origin, Run, typed};
use crate::walk::linked::Linked;
use crate::walk::node::Node;

pub(super) type Items<'q, T> = Box<dyn Iterator<Item = T> + Send + 'q>;

pub(super) trait Erased: Send + Sync {
    fn written(&self) -> &Written;
    #[cfg(feature = "parse")]
    fn warnings(&self) -> &[Error] {
        &[]
    }
    fn find<'q, 'a: 'q>(&'q self, doc: &'a Value) -> Items<'q, &'a Value>;
    /// With `as_stored`, the paths have `_key`s if the language does.
    fn locate<'q, 'a: 'q>(
        &'q self,
        doc: &'a Value,
        as_stored: bool,
    ) -> Items<'q, (Path, &'a Value)>;
    /// As `find` and then `next`, without the allocation.
    fn first<'a>(&self, doc: &'a Value) -> Option<&'a Value>;
    fn only<'a>(&self, wanted: &str, doc: &'a Value) -> Result<Option<Match<'a, Value>>>;
    fn no_match(&self, wanted: &'static str, doc: &Value) -> Error;
    fn placed(&self, error: Error, doc: &Value, found: &Match<'_, Value>) -> Error;
    fn places(&self, doc: &Value, purpose: Purpose<'_>) -> Result<Places>;
}

impl<P: Pattern + Send + Sync> Erased for P {
    fn written(&self) -> &Written {
        Pattern::written(self)
    }

    fn find<'q, 'a: 'q>(&'q self, doc: &'a Value) -> Items<'q, &'a Value> {
        let mut run = P::SentRun::from(Run::starting_at(&Origin::root(doc), ()));
        Box::new(std::iter::from_fn(move || {
            let run: &mut Run<'a, P, P::Node<'a, Value>> = run.borrow_mut();
            run.next(self)?.value()
        }))
    }

    fn locate<'q, 'a: 'q>(
        &'q self,
        doc: &'a Value,
        as_stored: bool,
    ) -> Items<'q, (Path, &'a Value)> {
        let mut run = P::SentLinkedRun::from(Run::starting_at(&Origin::root(doc), ()));
        Box::new(std::iter::from_fn(move || {
            let run: &mut Run<'a, P, Linked<'a, Value>> = run.borrow_mut();
            run.next(self)
                .map(|node| (node.path(Pattern::written(self).is_keyed && as_stored), node.value))
        }))
    }

    fn first<'a>(&self, doc: &'a Value) -> Option<&'a Value> {
        Run::<P, P::Node<'a, Value>>::starting_at(&Origin::root(doc), ()).next(self)?.value()
    }

    fn only<'a>(&self, wanted: &str, doc: &'a Value) -> Result<Option<Match<'a, Value>>> {
        typed::only(wanted, self, doc)
    }

    fn no_match(&self, wanted: &'static str, doc: &Value) -> Error {
        typed::no_match(wanted, self, doc, &|_| Vec::new())
    }

    fn placed(&self, error: Error, doc: &Value, found: &Match<'_, Value>) -> Error {
        typed::placed(error, self, doc, found)
    }

    fn places(&self, doc: &Value, purpose: Purpose<'_>) -> Result<Places> {
        Places::of(self, doc, purpose)
    }
}
