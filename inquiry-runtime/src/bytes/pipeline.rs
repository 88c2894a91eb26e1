//! A JSON Query over text. Where its first stage takes one element at a time, each is read, used and
//! dropped in turn.

use std::borrow::Cow;
use std::io::Read;
use std::sync::Arc;

use bumpalo::Bump;
use serde_json::Value;

use super::follower::Follower;
use super::kept::{Content, Kept, Member, Wide, number};
use super::lines::Splitter;
use super::reader::{DEFAULT_LIMIT, Pump};
use super::scan::Text;
use crate::decode::{Lender, OnlyFrom};
use crate::document::json::ARBITRARY_PRECISION;
use crate::error::{ErrorKind, Result};
use crate::pipeline::{Program, run, run_each, run_on_array};
use crate::run::need::{Need, is_spelt};
use crate::run::route::{Hop, Route};
use crate::value::fields::Fields;
use crate::value::held::{Built, Held};
use crate::value::operand::Operand;

pub(crate) fn scan<P: Program>(program: &P, text: &Text<'_>) -> Result<Value> {
    let on_root = |root: &Kept<'_>| run(program, &held(root, text.lender()));
    let whole = || on_root(&text.needed(&P::NEED, &Bump::new())?);
    let result = match P::ARRAY {
        Some((names, need)) => by_element(program, text, names, need).transpose(),
        None => None,
    };
    match result.unwrap_or_else(whole) {
        // The message shows the value at fault, and should show all of it.
        Err(error) if error.kind() == ErrorKind::WrongType => {
            text.read_again(&Need::Whole, on_root)
        }
        result => result,
    }
}

/// Gives `None` unless `names` lead to an array with elements, and none of them is repeated later.
fn by_element<P: Program>(
    program: &P,
    text: &Text<'_>,
    names: &[&'static str],
    need: &'static Need,
) -> Result<Option<Value>> {
    let members = names.iter().map(|name| Hop::Member(Cow::Borrowed(name)));
    let hops = members.chain([Hop::Elements(0, i64::MAX, None)]).collect();
    let (mut follower, mut arena) =
        (Follower::new(Route { hops, ..Route::whole(need) }, false), Bump::new());
    follower.start(0);
    if !text.advance(&mut follower)? {
        return Ok(None);
    }
    let mut latest = Held::Null;
    let elements = std::iter::from_fn(|| {
        let is_ready =
            text.advance(&mut follower).map(|is_ready| is_ready.then_some(())).transpose()?;
        Some(is_ready.map(|()| {
            arena.reset();
            if let Some(element) = follower.element(text.as_str(), &arena) {
                overwrite(&mut latest, &element, text.lender());
            }
            follower.finish_element(1);
            latest.clone()
        }))
    });
    let result = run_each(program, elements);
    if result.as_ref().is_err_and(|error| error.kind() != ErrorKind::WrongType) {
        return result.map(Some);
    }
    follower.checks_values = false;
    text.finish(&mut follower, 1)?;
    follower.order.changes_nothing().then_some(result).transpose()
}

pub(crate) fn lines<P: Program>(program: &P, reader: impl Read) -> Result<Value> {
    let need = match P::ARRAY {
        Some(([], need)) => need,
        _ => &P::NEED,
    };
    let mut arena = Bump::new();
    let (mut pump, mut splitter) = (Pump::new(reader), Splitter::default());
    let mut latest = Held::Null;
    let elements = std::iter::from_fn(|| {
        loop {
            arena.reset();
            match splitter.next(DEFAULT_LIMIT) {
                Some(Ok(line)) if line.is_blank() => continue,
                Some(Ok(line)) => {
                    return Some(line.needed(need, &arena).map(|it| {
                        overwrite(&mut latest, &it, OnlyFrom::NOTHING);
                        latest.clone()
                    }));
                }
                Some(Err(error)) => return Some(Err(error)),
                None => {}
            }
            if !pump.fill(&mut splitter) {
                return None;
            }
        }
    });
    run_on_array(program, elements).map_err(|error| {
        // If the latest line fails alone and whole, it is the one at fault, and the message can show it.
        let line = splitter.latest();
        let alone =
            |root: &Kept<'_>| run_on_array(program, [Ok(held(root, line.lender()))].into_iter());
        match (error.kind() == ErrorKind::WrongType).then(|| line.read_again(&Need::Whole, alone)) {
            Some(Err(whole)) if whole.is_like(&error) => whole.at_position(line.start()),
            _ => error,
        }
    })
}

/// Makes `target` a copy of `kept`. Elements mostly have the same names as the one before, so those
/// of its objects that the query has not kept are used again.
fn overwrite<'t>(target: &mut Held<'t>, kept: &Kept<'_>, lender: OnlyFrom<'t>) {
    if let (Held::Built(built), Content::Object(members)) = (&mut *target, kept.content)
        && let Some(Built::Object(Fields { entries, .. })) = Arc::get_mut(built)
        && entries.len() == members.len()
        && entries.iter().zip(members).all(|(old, new)| is_spelt(&old.0, new.0.as_bytes()))
    {
        return entries
            .iter_mut()
            .zip(members)
            .for_each(|(old, new)| overwrite(&mut old.1, &new.1, lender));
    }
    *target = held(kept, lender);
}

/// A copy that outlives the arena. It recurses no deeper than the text may nest.
#[inline(always)]
fn held<'t>(kept: &Kept<'_>, lender: OnlyFrom<'t>) -> Held<'t> {
    match kept.content {
        Content::String(text) => lent(text, lender).into(),
        Content::Number(digits) if !ARBITRARY_PRECISION => Held::Number(number(digits)),
        Content::Array(elements) => held_array(elements, lender),
        Content::Object(members) | Content::Wide(&Wide { members, .. }) => {
            held_object(members, lender)
        }
        Content::Null => Held::Null,
        Content::True => Held::Bool(true),
        Content::False => Held::Bool(false),
        Content::Number(_) | Content::Converted(_) => Operand::Doc(kept).to_value().into(),
    }
}

fn held_array<'t>(elements: &[Kept<'_>], lender: OnlyFrom<'t>) -> Held<'t> {
    elements.iter().map(|element| held(element, lender)).collect()
}

fn held_object<'t>(members: &[Member<'_>], lender: OnlyFrom<'t>) -> Held<'t> {
    let mut entries = Vec::with_capacity(members.len());
    for (name, value) in members {
        entries.push((lent(name, lender), held(value, lender)));
    }
    Fields::of_unique(entries).into()
}

#[inline(always)]
fn lent<'t>(text: &str, lender: OnlyFrom<'t>) -> Cow<'t, str> {
    lender.lend(text).map_or_else(|| text.to_owned().into(), Cow::Borrowed)
}
