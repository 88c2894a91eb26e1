//! What `#[derive(Extract)]` calls. Each way in makes one document of what all the fields need, and
//! the ordinary evaluator then runs each field's pattern on that.

mod absent;
mod advice;
mod collect;
mod conversion;
mod dropped;
mod reader;
mod root;

use std::cell::Cell;

use bumpalo::Bump;
use serde::de::{Deserializer, Error as _};

use self::collect::Collector;
pub use self::conversion::{by_serde, from_text};
pub use self::reader::Reader;
pub use self::root::Root;
use crate::bytes::scan::Text;
use crate::decode::{Everything, Lender, OnlyAmong};
use crate::document::Document;
use crate::error::Result;
use crate::run::miss::Dropped;
use crate::run::need::Need;

/// Enough bytes for the fields of an ordinary struct, and few enough for an allocator's quick lists.
const ROOM: usize = 900;

/// A struct whose fields are patterns.
pub trait Extracted<'de>: Sized {
    /// The name of the struct, for errors.
    const NAME: &'static str;
    /// All that its patterns can touch.
    const NEED: Need;
    /// What it is read from.
    const ROOT: Root;

    /// Runs the pattern of each field.
    fn read<'a, D: Document, L: Lender<'a, 'de>>(reader: &Reader<'_, 'a, D, L>) -> Result<Self>;
}

#[inline]
fn read<'a, 'de, T: Extracted<'de>, D: Document>(
    root: &'a D,
    lender: impl Lender<'a, 'de>,
    dropped: Dropped<'_, D>,
) -> Result<T> {
    T::ROOT.check(T::NAME, root)?;
    T::read(&Reader { record: T::NAME, root, lender, dropped })
}

/// From a document.
#[inline]
pub fn extract<'de, T: Extracted<'de>>(root: &'de impl Document) -> Result<T> {
    read(root, Everything, &|_| Vec::new())
}

/// From one JSON text.
pub fn scan<'de, T: Extracted<'de>>(json: &'de [u8]) -> Result<T> {
    let (text, arena) = (Text::new(json), Bump::with_capacity(ROOM));
    let root = &text.needed(&T::NEED, &arena)?;
    let dropped = &|object: &_| text.names_in(object);
    read(root, text.lender(), dropped)
}

/// From any self-describing format.
pub fn deserialize<'de, T: Extracted<'de>, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    let _level = Level::enter().ok_or_else(|| {
        D::Error::custom(format_args!("{} nests deeper than {MAX_LEVELS}", T::NAME))
    })?;
    let arena = Bump::with_capacity(ROOM);
    let mut collector = Collector::new(&arena);
    let root = &collector.collect(&T::NEED, from)?;
    let (lender, dropped) = (OnlyAmong::new(&mut collector.borrowed), &collector.dropped);
    let dropped = &|object: &_| dropped.names_in(object);
    read(root, lender, dropped).map_err(D::Error::custom)
}

/// As deep as a text nests. The depth of the document is no bound, since a pattern such as `.` can lead
/// a struct to itself without going down.
const MAX_LEVELS: usize = 128;

thread_local!(static LEVELS: Cell<usize> = const { Cell::new(0) });

/// One of the structs that this thread is reading, each inside the last.
struct Level;

impl Level {
    fn enter() -> Option<Level> {
        (LEVELS.get() < MAX_LEVELS).then(|| LEVELS.set(LEVELS.get() + 1)).map(|()| Level)
    }
}

impl Drop for Level {
    fn drop(&mut self) {
        LEVELS.set(LEVELS.get() - 1);
    }
}
