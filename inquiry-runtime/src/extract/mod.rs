//! What `#[derive(Extract)]` calls. Each way in makes one document of what all the fields need, and
//! the ordinary evaluator then runs each field's pattern on that.

mod absent;
mod advice;
mod collect;
mod conversion;
mod dropped;
mod level;
mod nested;
mod reader;
mod root;

use bumpalo::Bump;
use serde::de::{Deserialize, Deserializer, Error as _};

use self::collect::Collector;
pub use self::conversion::{BySerde, from_text};
use self::level::Level;
pub use self::nested::{NotNested, OfItems, OfType};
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

/// A struct that derives `Extract`, as a bound. Only that derive implements it.
///
/// The struct also has both functions as its own, so calling them on it needs no import.
///
/// ```
/// use inquiry::Extract;
///
/// fn fetch<T: for<'a> Extract<'a>>() -> inquiry::Result<T> {
///     let reply = String::from(r#"{"user": {"login": "ada"}}"#);
///     T::scan(&reply)
/// }
///
/// #[derive(Extract)]
/// struct Author(#[inq("user/login")] String);
///
/// assert_eq!(fetch::<Author>()?.0, "ada");
/// # Ok::<(), inquiry::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` does not derive `Extract`",
    note = "put `#[derive(inquiry::Extract)]` on the struct, in place of `Deserialize`"
)]
pub trait Extract<'a>: Extracted<'a> {
    /// Reads the fields from one JSON text, in one pass.
    ///
    /// # Errors
    ///
    /// If the text is not JSON, or at the first field whose matches do not fit it.
    fn scan(json: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self> {
        scan(json.as_ref())
    }

    /// Reads the fields from a document.
    ///
    /// # Errors
    ///
    /// At the first field whose matches do not fit it.
    fn extract(doc: &'a impl Document) -> Result<Self> {
        extract(doc)
    }
}

#[diagnostic::do_not_recommend]
impl<'a, T: Extracted<'a>> Extract<'a> for T {}

/// What the derive implements.
pub trait Extracted<'de>: Deserialize<'de> {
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
    let _level = Level::enter(T::NAME).map_err(D::Error::custom)?;
    let arena = Bump::with_capacity(ROOM);
    let mut collector = Collector::new(&arena);
    let root = &collector.collect(&T::NEED, from)?;
    let (lender, dropped) = (OnlyAmong::new(&mut collector.borrowed), &collector.dropped);
    let dropped = &|object: &_| dropped.names_in(object);
    read(root, lender, dropped).map_err(D::Error::custom)
}
