//! What `#[derive(Extract)]` calls. Each way in makes one document of what all the fields need, and
//! the ordinary evaluator then runs each field's pattern on that.

mod absent;
mod advice;
mod collector;
mod conversion;
mod dropped;
mod format;
mod lent;
mod nested;
mod nesting;
mod reader;
mod root;
mod visit;

use bumpalo::Bump;
use inquiry_common::reading::Need;
use serde::de::{Deserialize, Deserializer, Error as _};

use self::collector::{Collected, Collector};
pub use self::conversion::{BySerde, from_text};
pub use self::nested::{NotNested, OfItems, OfType};
use self::nesting::Nesting;
pub use self::reader::FieldReader;
pub use self::root::Root;
use self::visit::Part;
use crate::bytes::text::{Text, Values};
use crate::decode::{Everything, Lender};
use crate::document::Document;
use crate::document::spot::Spot;
use crate::error::Result;
use crate::kept::Kept;
use crate::kept::store::{Store, spare};
use crate::kept::wanted::Wanted;
use crate::query::root::DocumentRoot;
use crate::run::miss::Dropped;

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
pub trait Extract<'a>: Deserialize<'a> {
    /// Reads the fields from one JSON text, in one pass.
    ///
    /// # Errors
    ///
    /// If the text is not JSON, or at the first field whose matches do not fit it.
    fn scan(json: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self>;

    /// Reads the fields from a `Value`, a `Map` or any other [`DocumentRoot`].
    ///
    /// # Errors
    ///
    /// At the first field whose matches do not fit it.
    fn extract(doc: &'a (impl DocumentRoot + ?Sized)) -> Result<Self>;
}

#[doc(hidden)]
#[diagnostic::do_not_recommend]
impl<'a, T: Extracted<'a>> Extract<'a> for T {
    fn scan(json: &'a (impl AsRef<[u8]> + ?Sized)) -> Result<Self> {
        scan(json.as_ref())
    }

    fn extract(doc: &'a (impl DocumentRoot + ?Sized)) -> Result<Self> {
        extract(doc)
    }
}

/// What the derive implements.
pub trait Extracted<'de>: Deserialize<'de> {
    /// The name of the struct, for errors.
    const NAME: &'static str;
    /// All that its patterns can touch.
    const NEED: Need;
    /// What it is read from.
    const ROOT: Root;
    /// The members of the root that it reads, if it names them all.
    const NAMES: Option<&'static [&'static str]>;

    /// Runs the pattern of each field.
    fn read<'a, R: DocumentRoot + ?Sized, L: Lender<'a, 'de>>(
        reader: &FieldReader<'_, 'a, R, L>,
    ) -> Result<Self>;
}

fn read<'a, 'de, T: Extracted<'de>, R: DocumentRoot + ?Sized>(
    root: Spot<'a, R::Doc>,
    lender: impl Lender<'a, 'de>,
    dropped: Dropped<'_, R::Doc>,
) -> Result<T> {
    let root = T::NAMES.map_or(root, |names| root.untagged(names));
    T::ROOT.check(T::NAME, root)?;
    T::read::<R, _>(&FieldReader { record: T::NAME, root, lender, dropped })
}

/// From a document.
pub fn extract<'de, T: Extracted<'de>, R: DocumentRoot + ?Sized>(root: &'de R) -> Result<T> {
    read::<T, R>(root.spot(), Everything, &|_| Vec::new())
}

/// From one JSON text.
pub fn scan<'de, T: Extracted<'de>>(json: &'de [u8]) -> Result<T> {
    let mut record = None;
    keep(json, &T::NEED, &mut |text, root| {
        record =
            Some(read::<T, Kept<'_>>(root.into(), text.lender(), &|object| text.names_in(object))?);
        Ok(())
    })?;
    Ok(record.expect("it was read, since nothing failed"))
}

/// The part of [`scan`] that all structs share.
fn keep<'de>(
    json: &'de [u8],
    need: &'static Need,
    read: &mut dyn FnMut(&Text<'de>, &Kept<'_>) -> Result<()>,
) -> Result<()> {
    let text = Text::new(json);
    text.read(need, Values::Checked, |root| read(&text, root))
}

/// From any self-describing format.
pub fn deserialize<'de, T: Extracted<'de>, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    let _nesting = Nesting::enter(T::NAME).map_err(D::Error::custom)?;
    let (arena, spare, is_binary) = (Bump::new(), &mut spare(), !from.is_human_readable());
    let mut collector = Collector::new(Store::new(&arena, spare));
    collector.lent.is_binary = is_binary;
    let part = Part { collector: &mut collector, wanted: Wanted::new(&T::NEED, &arena), depth: 0 };
    let root = &match T::NAMES {
        _ if format::is_csv::<D, D::Error>() => from.deserialize_map(part),
        Some(names) if format::is_flattened::<D>() => from.deserialize_struct(T::NAME, names, part),
        _ => from.deserialize_any(part),
    }?;
    if is_binary
        && T::ROOT == Root::Record
        && T::NAMES.is_some_and(|names| names.len() == 1)
        && root.elements().is_some()
    {
        // A struct of one map, written without its names, would pass for an array of one object.
        return Err(D::Error::custom(T::ROOT.refusal(T::NAME, root.into())));
    }
    collector.lent.sort();
    read::<T, Collected<'_>>(root.into(), &collector.lent, &dropped::names_in).map_err(|error| {
        let may_be_cell = format::is_erased::<D>() && root.scalar().is_some();
        let advice =
            "a row of CSV cannot be read behind erased-serde, which gives only its first cell";
        D::Error::custom(if may_be_cell { error.advising(advice) } else { error })
    })
}
