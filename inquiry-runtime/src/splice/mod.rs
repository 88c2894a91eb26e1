//! Edits on a text, which keep every byte that they do not have to change.
//!
//! The pattern runs on the needed parts of the text, and finds its [`Places`] as it does in a `Value`.
//! [`edits`] turns those into [`splices`], which are ranges of the [`source`] and their new text, written
//! in the [`style`] of the file.

mod edits;
mod removal;
mod repeats;
mod source;
mod splices;
mod style;

use inquiry_common::reading::Need;
use serde_json::Value;

use self::edits::Round;
use self::source::{LINE_ENDS, Source};
use self::splices::{Editor, Parent, Splices};
use crate::bytes::fault::Fault;
use crate::bytes::pattern::TextPattern;
use crate::bytes::text::{Text, Values};
use crate::edit::apply::edit_all;
use crate::edit::change::Change;
use crate::edit::places::Places;
use crate::error::{Error, Result};
use crate::kept::Kept;
use crate::run::terms::Runnable;
use crate::strip_comments;
use crate::value::copy::DropSafe;
use crate::value::operand::Operand;

/// Makes the same change at each place, and gives how many there were.
pub(crate) fn edit(
    pattern: TextPattern<'_>,
    text: &mut String,
    change: Change<'_>,
) -> Result<usize> {
    let mut started = (change.creates() && has_no_value(text)).then(|| with_empty_object(text));
    // A new name must be compared with all the others.
    let need =
        if let Change::Rename(_) = change { &Need::Whole } else { &pattern.reading.need_to_find };
    let (count, splices) =
        planned(pattern, started.as_ref().unwrap_or(text), need, &mut |editor, root| {
            let places = Places::of(pattern.runnable(), root, &change)
                .map_err(|error| in_full(error, pattern, editor.source, &change))?;
            editor.change(&places, 0, root, &Parent::above_root(), &change).map(|()| places.count)
        })?;
    if let Some(started) = started.take_if(|_| count > 0) {
        *text = started;
    }
    splices.apply(text);
    Ok(count)
}

/// The error for a place that cannot be changed, with all of the value that it quotes.
#[cold]
fn in_full(
    error: Error,
    pattern: TextPattern<'_>,
    source: &Source<'_>,
    change: &Change<'_>,
) -> Error {
    let again = |root: &Kept<'_>, _| Places::of(pattern.runnable(), root, change).err();
    Text::of_str(source.plain)
        .keep(&Need::Whole, Values::Unchecked, again)
        .ok()
        .flatten()
        .unwrap_or(error)
}

/// Changes a `Value` of the needed parts, and then makes the text agree with it. `on_value` is the same pattern.
pub(crate) fn update(
    pattern: TextPattern<'_>,
    on_value: Runnable<'_, Value>,
    text: &mut String,
    change: &mut dyn FnMut(&mut Value),
) -> Result<usize> {
    let (need, mut new, mut has_lost) = (&pattern.reading.need, DropSafe::from(Value::Null), false);
    let (count, splices) = planned(pattern, text, need, &mut |editor, root| {
        let mut value = Operand::Doc(root).to_value();
        let count = edit_all(on_value, &mut value, Change::Update(change));
        new = value.into();
        has_lost = editor.follow(root, &new, &Parent::above_root(), Round::Write)?;
        Ok(count)
    })?;
    if !has_lost {
        splices.apply(text);
        return Ok(count);
    }
    let mut written = text.clone();
    splices.apply(&mut written);
    let (_, splices) = planned(pattern, &written, need, &mut |editor, root| {
        editor.follow(root, &new, &Parent::above_root(), Round::Remove).map(|_| count)
    })?;
    splices.apply(&mut written);
    *text = written;
    Ok(count)
}

/// Tells an editor what is to change in a root, and gives the number of places.
type Planner<'p> = &'p mut dyn FnMut(&mut Editor<'_>, &Kept<'_>) -> Result<usize>;

/// Reads what is needed of `text`, and gives what `plan` makes of that.
fn planned(
    pattern: TextPattern<'_>,
    text: &str,
    need: &Need<'_>,
    plan: Planner<'_>,
) -> Result<(usize, Splices)> {
    let written = without_mark(text);
    let mut attempt = |plain: &str| -> Result<_, Fault> {
        let (source, read) = (Source::new(written, plain), Text::of_str(plain));
        read.keep(need, Values::Checked, |root, has_repeat| {
            let mut editor = Editor::new(&source);
            let count = plan(&mut editor, root).map_err(|error| read.placed(error, root))?;
            let splices = editor.finish(text.len() - written.len());
            if has_repeat {
                repeats::check(&source, &splices, pattern.reading)?;
            }
            Ok((count, splices))
        })
    };
    // Comments are only looked for in a text that is not plain JSON.
    let outcome = attempt(written).unwrap_or_else(|_| {
        let plain = strip_comments(written);
        attempt(&plain).unwrap_or_else(|fault| Err(Text::of_str(&plain).error(fault)))
    });
    outcome.map_err(|error| error.in_program(pattern.program))
}

fn without_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}

fn has_no_value(text: &str) -> bool {
    let text = without_mark(text);
    Source::new(text, text).after_comments(0) == text.len()
}

/// The object spans two lines, so that each of its members will get one.
fn with_empty_object(text: &str) -> String {
    let (newline, last_line) = (style::newline(text), without_mark(text).rsplit(LINE_ENDS).next());
    let separator = if last_line == Some("") { "" } else { newline };
    format!("{text}{separator}{{{newline}}}{newline}")
}
