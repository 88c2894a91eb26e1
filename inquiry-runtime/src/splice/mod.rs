//! Edits on a text, which keep every byte that they do not have to change.
//!
//! The pattern runs on the needed parts of the text, and finds its [`Places`] as it does in a `Value`.
//! [`edits`] and [`update`] tell the [`editor`] what changes. That makes [`splices`], which are ranges of the
//! [`source`] and their new text, written in the [`style`] of the file.

mod comments;
mod editor;
mod edits;
mod long_numbers;
mod pairing;
mod removal;
mod repeats;
mod source;
mod splices;
mod style;
mod update;

use std::ops::ControlFlow;

use inquiry_common::reading::Need;
use serde_json::Value;

pub(crate) use self::editor::Layout;
use self::editor::{Editor, Parent};
use self::long_numbers::LongNumbers;
use self::source::{LINE_ENDS, Source};
use self::splices::Splices;
use self::update::Update;
use crate::bytes::fault::Fault;
use crate::bytes::pattern::TextPattern;
use crate::bytes::text::Values;
use crate::document::address::address;
use crate::edit::apply::edit_all;
use crate::edit::change::Change;
use crate::edit::places::Places;
use crate::error::{Error, Result};
use crate::kept::Kept;
use crate::run::matches::{self, ByWalker};
use crate::run::terms::Runnable;
use crate::strip_comments;
use crate::value::copy::DropSafe;
use crate::value::operand::Operand;

/// A pattern, and how its edits are to lay out new text.
#[derive(Clone, Copy)]
pub(crate) struct Job<'p> {
    pattern: TextPattern<'p>,
    layout: Layout,
    /// Only `update` has any.
    long_numbers: Option<&'p LongNumbers>,
}

/// Tells an editor what is to change in a root, and gives the number of places.
type Planner<'p> = &'p mut dyn FnMut(&mut Editor<'_>, &Kept<'_>) -> Result<usize>;

impl<'p> Job<'p> {
    #[inline]
    pub(crate) fn new(pattern: TextPattern<'p>, layout: Layout) -> Self {
        Job { pattern, layout, long_numbers: None }
    }

    /// Makes the same change at each place, and gives how many there were.
    pub(crate) fn edit(self, text: &mut String, change: Change<'_>) -> Result<usize> {
        let mut started = (change.creates() && has_no_value(text)).then(|| with_empty_object(text));
        let mut kept = (&self.pattern.reading.need_to_find, Values::Checked);
        if let Change::Rename(_) = change {
            // A new name must be compared with all the others, but only what the pattern reads has to be readable.
            self.plan(text, kept, &mut |_, _| Ok(0))?;
            kept = (&Need::Whole, Values::Unchecked);
        }
        let (count, splices) =
            self.plan(started.as_ref().unwrap_or(text), kept, &mut |editor, root| {
                let places = Places::of(self.pattern.runnable(), root, &change)
                    .map_err(|error| self.in_full(error, editor.source, &change))?;
                editor
                    .change(&places, 0, root, &Parent::above_root(), &change)
                    .map(|()| places.count)
            })?;
        if let Some(started) = started.take_if(|_| count > 0) {
            *text = started;
        }
        splices.apply(text);
        Ok(count)
    }

    /// The error for a place that cannot be changed, with all of the value that it quotes.
    #[cold]
    fn in_full(self, error: Error, source: &Source<'_>, change: &Change<'_>) -> Error {
        let again = |root: &Kept<'_>, _| Places::of(self.pattern.runnable(), root, change).err();
        source.text().keep(&Need::Whole, Values::Unchecked, again).ok().flatten().unwrap_or(error)
    }

    pub(crate) fn exists(self, text: &str) -> Result<bool> {
        let text = if has_no_value(text) { "{}" } else { text };
        let (count, _) = self.plan(
            text,
            (&self.pattern.reading.need_to_find, Values::Checked),
            &mut |_, root| {
                Ok(matches::first(&ByWalker::<_>(self.pattern.runnable()), root.into())
                    .iter()
                    .len())
            },
        )?;
        Ok(count > 0)
    }

    /// Changes a `Value` of the needed parts, and then makes the text agree with it, unless `change` breaks off.
    /// `on_value` is the same pattern.
    pub(crate) fn update(
        self,
        on_value: Runnable<'_, Value>,
        text: &mut String,
        change: &mut dyn FnMut(&mut Value) -> ControlFlow<()>,
    ) -> Result<usize> {
        let kept = (&self.pattern.reading.need, Values::Checked);
        let mut long_numbers = None;
        if LongNumbers::may_be_in(text) {
            self.plan(text, kept, &mut |_, root| {
                long_numbers = Some(LongNumbers::of(root));
                Ok(0)
            })?;
        }
        let job = Job { long_numbers: long_numbers.as_ref(), ..self };
        // The new root is the one element of this, so that it keeps its address like any other value.
        let (mut new, mut update) = (DropSafe::from(Value::Null), Update::default());
        let (count, splices) = job.plan(text, kept, &mut |editor, root| {
            let (mut value, mut flow) =
                (vec![Operand::Doc(root).to_value()], ControlFlow::Continue(()));
            let mut each = |found: &mut Value| {
                if flow.is_continue() {
                    flow = change(found);
                    update
                        .matches
                        .extend((found.is_array() || found.is_object()).then(|| address(found)));
                }
            };
            let count = edit_all(on_value, &mut value[0], Change::Update(&mut each));
            new = Value::Array(value).into();
            if flow.is_continue() {
                update.rewrite(editor, root, &new[0], &Parent::above_root(), false)?;
            }
            Ok(count)
        })?;
        if !update.needs_second_round {
            splices.apply(text);
            return Ok(count);
        }
        let mut written = text.clone();
        splices.apply(&mut written);
        let (_, splices) = job.plan(&written, kept, &mut |editor, root| {
            update.resize(editor, root, &new[0], &Parent::above_root()).map(|()| count)
        })?;
        splices.apply(&mut written);
        *text = written;
        Ok(count)
    }

    /// Keeps what is needed of `text`, and gives what `plan` makes of that.
    fn plan(
        self,
        text: &str,
        (need, values): (&Need<'_>, Values),
        plan: Planner<'_>,
    ) -> Result<(usize, Splices)> {
        let written = without_mark(text);
        let mut attempt = |source: &Source<'_>| -> Result<_, Fault> {
            let read = source.text();
            read.keep(need, values, |root, has_repeat| {
                let mut editor = Editor::new(source, self.layout, self.long_numbers);
                let count = plan(&mut editor, root).map_err(|error| read.placed(error, root))?;
                let splices = editor.splices.finish(text.len() - written.len());
                if has_repeat {
                    repeats::check(source, &splices, self.pattern)?;
                }
                Ok((count, splices))
            })
        };
        // Comments are only looked for in a text that is not plain JSON.
        let outcome = attempt(&Source::new(written, written)).unwrap_or_else(|_| {
            let plain = strip_comments(written);
            let source = Source::new(written, &plain);
            attempt(&source).unwrap_or_else(|fault| Err(source.text().error(fault)))
        });
        outcome.map_err(|error| error.in_program(self.pattern.program))
    }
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
