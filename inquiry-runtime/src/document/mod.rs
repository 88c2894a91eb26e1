//! What a query needs to know about a tree of values.

pub(crate) mod address;
pub(crate) mod json;
pub(crate) mod key_index;
pub(crate) mod number;
#[cfg(feature = "simd-json")]
mod simd;
pub(crate) mod spot;
#[cfg(feature = "toml")]
mod toml;

use std::borrow::Cow;

use serde_json::Value;

use self::number::Number;

/// A tree that queries can read.
///
/// It is implemented for [`serde_json::Value`], and behind the features of the same names for
/// `toml::Value` and `simd_json::BorrowedValue`.
///
/// # Implementing it
///
/// It takes three methods, and the type of an iterator over members. A value is an array, an object or a scalar, so
/// exactly one of [`elements`](Self::elements), [`members`](Self::members) and [`scalar`](Self::scalar) gives
/// `Some`. Member names are unique within an object. Queries tell one node from another by address, so a subtree
/// that two parents share counts as one node where JSONMatch drops repeats.
///
/// ```
/// use inquiry::{Document, Scalar, inq};
///
/// enum Tree {
///     Leaf(i64),
///     List(Vec<Tree>),
///     Table(Vec<(String, Tree)>),
/// }
///
/// impl Document for Tree {
///     type Members<'a> = Box<dyn ExactSizeIterator<Item = (&'a str, &'a Tree)> + 'a>;
///
///     fn elements(&self) -> Option<&[Tree]> {
///         let Tree::List(list) = self else { return None };
///         Some(list)
///     }
///
///     fn members(&self) -> Option<Self::Members<'_>> {
///         let Tree::Table(table) = self else { return None };
///         Some(Box::new(table.iter().map(|(name, tree)| (name.as_str(), tree))))
///     }
///
///     fn scalar(&self) -> Option<Scalar<'_>> {
///         let Tree::Leaf(n) = self else { return None };
///         Some(Scalar::Number((*n).into()))
///     }
/// }
///
/// let sizes = Tree::List(vec![Tree::Leaf(3), Tree::Leaf(30)]);
/// let tree = Tree::Table(vec![("sizes".to_owned(), sizes)]);
/// assert_eq!(inq!("sizes<$ > 10>").one::<u8>(&tree)?, 30);
/// # Ok::<(), inquiry::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "this method cannot read a `&{Self}`; `get` and `all` also take a `Map`, a slice or a `&&Value`, and `.in_serde(&doc)` takes YAML",
    label = "expected a `&Value`, or a reference to another document",
    note = "for a match as a Rust type write `get`, not `first`",
    note = "for a `&&Value` write `*doc`, and for a `Box`, an `Arc` or a lock guard `&*doc`",
    note = "for JSON text write `.scan(text)`, and for a struct make a `Value` with `serde_json::to_value`",
    note = "`toml::Value` and `simd_json::BorrowedValue` need the features `toml` and `simd-json`"
)]
pub trait Document: Sized {
    /// The members of an object, in the order in which queries should find them.
    type Members<'a>: ExactSizeIterator<Item = (&'a str, &'a Self)>
    where
        Self: 'a;

    /// The elements, if this is an array.
    fn elements(&self) -> Option<&[Self]>;

    /// The members, if this is an object.
    fn members(&self) -> Option<Self::Members<'_>>;

    /// The value, if this is neither an array nor an object.
    fn scalar(&self) -> Option<Scalar<'_>>;

    /// The member called `name`, with the document's own copy of that name.
    ///
    /// The default searches [`members`](Self::members). Override it if the map can do better.
    fn member(&self, name: &str) -> Option<(&str, &Self)> {
        self.members()?.find(|(key, _)| *key == name)
    }

    /// This value as serde_json holds it, if that costs no more than copying a scalar.
    ///
    /// It spares a conversion wherever a [`Value`] is needed, and keeps every digit of a number
    /// under serde_json's `arbitrary_precision`. The default, `None`, is always correct.
    fn as_json(&self) -> Option<Cow<'_, Value>> {
        None
    }

    /// What this value was in the format that it came from, if JSON has no such thing.
    #[doc(hidden)]
    fn original(&self) -> Option<Original<'_>> {
        None
    }
}

/// A value of another format. A pattern sees it as JSON would have it, and a Rust type as it was.
#[derive(Clone, Copy)]
pub enum Original<'a> {
    /// To a pattern, an array of numbers.
    Bytes(&'a [u8]),
    /// A cell of CSV. To a pattern, the boolean, the number or the string that it looks like.
    Cell(&'a str),
    /// A value with a YAML tag. To a pattern, an object whose one member has the name of the tag.
    Tagged,
}

/// The object under a YAML tag, unless the tag is among the `names` that are asked for.
#[inline]
pub(crate) fn untagged<'a, D: Document>(value: &'a D, names: &[&str]) -> Option<&'a D> {
    let Some(Original::Tagged) = value.original() else { return None };
    let (tag, inner) = value.members()?.next()?;
    (inner.members().is_some() && !names.contains(&tag)).then_some(inner)
}

/// A value that has no children. See [`Document`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Scalar<'a> {
    /// `null`.
    Null,
    /// `true` or `false`.
    Bool(bool),
    /// A number.
    Number(Number),
    /// A string. Use the owned form for a type that JSON lacks, such as a date.
    String(Cow<'a, str>),
}

/// `==`, without a call of `memcmp` for names that only share their length.
#[inline(always)]
pub(crate) fn is_same(a: &str, b: &str) -> bool {
    a.len() == b.len() && a.as_bytes().first() == b.as_bytes().first() && a == b
}

/// The string `_key` member that identifies an element in JSONMatch.
pub(crate) fn key_of<D: Document>(element: &D) -> Option<Cow<'_, str>> {
    match element.member("_key")?.1.scalar()? {
        Scalar::String(key) => Some(key),
        _ => None,
    }
}

/// The position of the first element whose `_key` is `key`.
pub(crate) fn position_of_key<D: Document>(elements: &[D], key: &str) -> Option<usize> {
    elements.iter().position(|element| key_of(element).is_some_and(|found| found == key))
}
