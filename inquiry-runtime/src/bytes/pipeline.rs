//! A JSON Query over text. Where its first stage takes one element at a time, each is read, used and
//! dropped in turn.

use std::cell::Cell;
use std::io::Read;
use std::iter::once;

use bumpalo::Bump;
use inquiry_common::program::Action;
use inquiry_common::reading::Need;
use serde_json::Value;

use super::builder::Builder;
use super::fault::Fault;
use super::follower::{Follower, Sequence, Stop};
use super::pump::{DEFAULT_LIMIT, Pump};
use super::splitter::Splitter;
use super::text::{Text, Values};
use crate::decode::OnlyFrom;
use crate::error::{ErrorKind, Result};
use crate::kept::Kept;
use crate::kept::held::{held, overwrite};
use crate::kept::store::{Store, spare};
use crate::pipeline::{JsonQueryPattern, Outline, run, run_each, run_on_array};
use crate::value::held::Held;

pub(crate) fn scan(program: &dyn JsonQueryPattern, text: &Text<'_>) -> Result<Value> {
    let Outline { need, array, .. } = program.outline();
    let on_root = |root: &Kept<'_>| run(program, &held(root, text.lender()));
    let whole = || text.read(need, Values::Checked, on_root);
    let result = match array {
        Some((names, need)) => by_element(program, text, names, need).transpose(),
        None => None,
    };
    match result.unwrap_or_else(whole) {
        // The message shows the value at fault, and should show all of it.
        Err(error) if error.kind() == ErrorKind::WrongType => {
            text.read(&Need::Whole, Values::Unchecked, on_root)
        }
        result => result,
    }
}

/// Gives `None` unless `names` lead to an array with elements, and none of them is repeated later.
fn by_element(
    program: &dyn JsonQueryPattern,
    text: &Text<'_>,
    names: &[&str],
    need: &Need<'_>,
) -> Result<Option<Value>> {
    let members =
        names.iter().map(|name| Action::Member { name: name.to_string().into(), creates: false });
    let hops =
        members.chain([Action::Slice { start: 0, end: i64::MAX, spelling: None }]).map(Into::into);
    let (mut follower, mut arena) = (Follower::new(hops.collect(), Sequence::OfValue), Bump::new());
    let (stretch, mut latest) = (text.stretch(), Held::Null);
    // Once the query has stopped, the other elements only have to be JSON.
    let mut next = |wanted: Option<&Need<'_>>| -> Result<_, Fault> {
        let Stop::Element(token) = follower.advance(stretch)? else {
            return text.check_end(follower.progress.at).map(|()| None);
        };
        arena.reset();
        let (start, spare) = (follower.progress, &mut spare());
        let builder = Builder::new(&mut follower.progress, stretch, Store::new(&arena, spare));
        let element = Builder { checks_values: wanted.is_some(), ..builder }
            .outermost(token, wanted.unwrap_or(&Need::Named(&[])))?;
        follower.leave_element(token, start, 1, stretch.scanner);
        overwrite(&mut latest, &element, text.lender());
        Ok(Some(latest.clone()))
    };
    let mut next = |wanted| next(wanted).map_err(|fault| text.error(fault));
    let Some(first) = next(Some(need))? else { return Ok(None) };
    let rest = std::iter::from_fn(|| next(Some(need)).transpose());
    let result = run_each(program, once(Ok(first)).chain(rest));
    if result.as_ref().is_err_and(|error| error.kind() != ErrorKind::WrongType) {
        return result.map(Some);
    }
    while next(None)?.is_some() {}
    (!follower.has_repeat).then_some(result).transpose()
}

pub(crate) fn lines(program: &dyn JsonQueryPattern, reader: &mut dyn Read) -> Result<Value> {
    let (Outline { array: Some(([], need)), .. } | Outline { need, .. }) = program.outline();
    let (mut pump, mut splitter) = (Pump::new(reader), Splitter::default());
    let (mut latest, has_ended) = (Held::Null, Cell::new(false));
    let elements = std::iter::from_fn(|| {
        loop {
            match splitter.next(DEFAULT_LIMIT) {
                Some(Ok(line)) => {
                    let text = line.text();
                    if text.is_blank() {
                        continue;
                    }
                    let read = text.keep(need, Values::Checked, |root, _| {
                        overwrite(&mut latest, root, OnlyFrom::NOTHING)
                    });
                    return Some(read.map(|()| latest.clone()).map_err(|fault| line.error(fault)));
                }
                Some(Err(error)) => return Some(Err(error)),
                None => {}
            }
            if !pump.fill(&mut splitter) {
                return None;
            }
        }
    });
    run_on_array(program, elements.chain(noting_end(&has_ended))).map_err(|error| {
        if error.kind() != ErrorKind::WrongType || has_ended.get() {
            return error;
        }
        // The latest line is to blame if it fails in the same way alone, before the query asks for another.
        // The message can then show all of it.
        let line = splitter.latest();
        let line = line.text();
        let alone = |root: &Kept<'_>| {
            run_on_array(program, once(Ok(held(root, line.lender()))).chain(noting_end(&has_ended)))
        };
        match line.read(&Need::Whole, Values::Unchecked, alone) {
            Err(whole) if whole.has_site_of(&error) && !has_ended.get() => {
                whole.at_position(line.position(0))
            }
            _ => error,
        }
    })
}

/// No items. It sets `has_ended` if it is asked for one.
fn noting_end<T>(has_ended: &Cell<bool>) -> impl Iterator<Item = T> {
    std::iter::from_fn(|| {
        has_ended.set(true);
        None
    })
}
