//! Edits on a text, which keep every byte that they do not have to change.
//!
//! The pattern runs on the needed parts of the text, and finds its [`Places`] as it does in a `Value`.
//! [`edits`] turns those into [`splices`], which are ranges of the [`source`] and their new text, written
//! in the [`style`] of the file. Everything here is generic or `#[inline]`, so that only a crate which
//! edits text compiles it.

mod edits;
mod removal;
mod repeats;
mod source;
mod splices;
mod style;

use serde_json::Value;

use self::edits::Round;
use self::source::{LINE_ENDS, Source};
use self::splices::{Editor, Parent, Splices};
use crate::bytes::text::Text;
use crate::edit::apply::edit_all;
use crate::edit::change::Change;
use crate::edit::places::Places;
use crate::error::Result;
use crate::kept::Kept;
use crate::run::need::Need;
use crate::run::pattern::Pattern;
use crate::run::terms::Runnable;
use crate::strip_comments;
use crate::value::copy::DropSafe;
use crate::value::operand::Operand;

/// Makes the same change at each place, and gives how many there were.
pub(crate) fn edit<P: Pattern>(
    pattern: &P,
    text: &mut String,
    change: &Change<'_>,
) -> Result<usize> {
    if change.creates() && has_no_value(text) {
        let mut object = with_empty_object(text);
        let count = edit(pattern, &mut object, change)?;
        if count > 0 {
            *text = object;
        }
        return Ok(count);
    }
    let plan = |editor: &mut Editor<'_>, root: &Kept<'_>| {
        let places = Places::of(Runnable::of(pattern), root, change)?;
        editor.change(&places, 0, root, &Parent::above_root(), change).map(|()| places.count)
    };
    // A new name must be compared with all the others, and an error shows the value at fault.
    let need = if let Change::Rename(_) = change { &Need::Whole } else { P::NEED_TO_FIND };
    let (count, splices) = planned(pattern, text, need, plan).map_err(|error| {
        planned(pattern, text, &Need::Whole, plan)
            .err()
            .filter(|it| it.kind() == error.kind())
            .unwrap_or(error)
    })?;
    splices.apply(text);
    Ok(count)
}

/// Changes a `Value` of the needed parts, and then makes the text agree with it.
pub(crate) fn update<P: Pattern>(
    pattern: &P,
    text: &mut String,
    change: &mut dyn FnMut(&mut Value),
) -> Result<usize> {
    let need = const { &P::NEED };
    let ((count, new, has_lost), splices) = planned(pattern, text, need, |editor, root| {
        let mut new = Operand::Doc(root).to_value();
        let count = edit_all(Runnable::of(pattern), &mut new, Change::Update(change));
        let new = DropSafe::from(new);
        let has_lost = editor.follow(root, &new, &Parent::above_root(), Round::Write)?;
        Ok((count, new, has_lost))
    })?;
    if !has_lost {
        splices.apply(text);
        return Ok(count);
    }
    let mut written = text.clone();
    splices.apply(&mut written);
    let remove = |editor: &mut Editor<'_>, root: &Kept<'_>| {
        editor.follow(root, &new, &Parent::above_root(), Round::Remove)
    };
    planned(pattern, &written, need, remove)?.1.apply(&mut written);
    *text = written;
    Ok(count)
}

/// Reads what is needed of `text`, and lets `plan` say what is to change.
fn planned<P: Pattern, T>(
    _: &P,
    text: &str,
    need: &'static Need,
    mut plan: impl FnMut(&mut Editor<'_>, &Kept<'_>) -> Result<T>,
) -> Result<(T, Splices)> {
    let written = without_mark(text);
    let mut attempt = |plain: &str| {
        Text::of_str(plain).read_to_edit(need, |root, has_repeat| {
            let source = Source::new(written, plain);
            let mut editor = Editor::new(&source);
            let outcome = plan(&mut editor, root)?;
            let splices = editor.finish(text.len() - written.len());
            if has_repeat {
                repeats::check(&source, &splices, P::NEED_TO_FIND, P::reads)?;
            }
            Ok((outcome, splices))
        })
    };
    // Comments are only looked for in a text that is not plain JSON.
    let outcome = attempt(written).or_else(|_| attempt(&strip_comments(written)));
    outcome.unwrap_or_else(Err).map_err(|error| error.in_program(P::PROGRAM))
}

#[inline]
fn without_mark(text: &str) -> &str {
    text.strip_prefix('\u{feff}').unwrap_or(text)
}

#[inline]
fn has_no_value(text: &str) -> bool {
    let text = without_mark(text);
    Source::new(text, text).after_comments(0) == text.len()
}

/// The object spans two lines, so that each of its members will get one.
#[inline]
fn with_empty_object(text: &str) -> String {
    let (newline, last_line) = (style::newline(text), without_mark(text).rsplit(LINE_ENDS).next());
    let separator = if last_line == Some("") { "" } else { newline };
    format!("{text}{separator}{{{newline}}}{newline}")
}
