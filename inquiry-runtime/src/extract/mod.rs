//! What `#[derive(Extract)]` calls. Each way in makes one document of what all the fields need, and
//! the ordinary evaluator then runs each field's pattern on that.

mod absent;
mod advice;
mod conversion;
mod nested;
mod nesting;
mod reader;
mod root;

use inquiry_common::reading::Need;
use serde::de::{Deserialize, Deserializer, Error as _};

pub use self::conversion::{BySerde, from_text};
pub use self::nested::{NotNested, OfItems, OfType};
use self::nesting::Nesting;
pub use self::reader::FieldReader;
pub use self::root::Root;
use crate::bytes::text::{Text, Values};
use crate::collect::collector::Collected;
use crate::collect::{collect, format, names_in};
use crate::decode::{Everything, Lender};
use crate::document::Document;
use crate::document::spot::Spot;
use crate::error::Result;
use crate::kept::Kept;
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
    const NEED: Need<'static>;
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
    need: &Need<'_>,
    read: &mut dyn FnMut(&Text<'de>, &Kept<'_>) -> Result<()>,
) -> Result<()> {
    let text = Text::new(json);
    text.read(need, Values::Checked, |root| read(&text, root))
}

/// From any self-describing format.
pub fn deserialize<'de, T: Extracted<'de>, D: Deserializer<'de>>(from: D) -> Result<T, D::Error> {
    let _nesting = Nesting::enter(T::NAME).map_err(D::Error::custom)?;
    let outcome = collect(from, &T::NEED, T::NAMES.map(|names| (T::NAME, names)), |root, lent| {
        // A struct of one map, written without its names, would pass for an array of one object.
        let has_one_name =
            T::ROOT == Root::Record && T::NAMES.is_some_and(|names| names.len() == 1);
        if lent.is_binary && has_one_name && root.elements().is_some() {
            return Err(T::ROOT.refusal(T::NAME, root.into()));
        }
        read::<T, Collected<'_>>(root.into(), lent, &names_in)
            .map_err(|error| format::advise::<D>(error, root))
    });
    outcome?.map_err(D::Error::custom)
}
