//! What the typed reads take as their document.

use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Map, Value};

use crate::document::Document;
use crate::document::spot::Spot;
use crate::run::matches::{Finder, InContainer};
use crate::run::pattern::Pattern;

/// What [`get`](crate::Query::get) and the other typed reads can borrow from. Only this crate implements it.
///
/// | Type | Is read as |
/// |---|---|
/// | any [`Document`], such as a [`Value`] | itself |
/// | [`Map`], `toml::Table` | an object |
/// | `[D]`, `[D; N]` and `Vec<D>`, for a document `D` | an array |
/// | `&Value`, `&mut Value`, `Box<Value>`, `Rc<D>`, `Arc<D>` | the document behind it |
///
/// ```
/// # use inquiry::inq;
/// let claims: serde_json::Map<_, _> = serde_json::from_str(r#"{"user": {"role": "admin"}}"#)?;
/// assert_eq!(inq!("user/role").get(&claims), Some("admin"));
/// # Ok::<(), serde_json::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "a query cannot read a `&{Self}`; for YAML write `.in_serde(&doc)`, and for JSON text `.scan(text)`",
    label = "expected a reference to a `Value`, to a `Map` or to a slice of values",
    note = "for a lock guard or a `Cow` write `&*doc`, and for a struct make a `Value` with `serde_json::to_value`",
    note = "TOML and simd-json need the features `toml` and `simd-json`"
)]
pub trait DocumentRoot {
    /// The type of the values in it.
    #[doc(hidden)]
    type Doc: Document;
    /// A pattern as it searches this.
    #[doc(hidden)]
    type Finder<P: Pattern>: Finder<Self::Doc>;

    #[doc(hidden)]
    fn finder<P: Pattern>(pattern: P) -> Self::Finder<P>;
    #[doc(hidden)]
    fn spot(&self) -> Spot<'_, Self::Doc>;
}

/// Types whose finder is `$finder`, as `$wrap` makes it. Each has its generics, its document and its sort of spot.
macro_rules! roots {
    ($finder:ty, $wrap:expr; $($(#[$meta:meta])* [$($generics:tt)*] $type:ty: $doc:ty, $spot:ident;)*) => {$(
        $(#[$meta])*
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> DocumentRoot for $type {
            type Doc = $doc;
            type Finder<P: Pattern> = $finder;

            #[inline(always)]
            fn finder<P: Pattern>(pattern: P) -> $finder {
                $wrap(pattern)
            }

            #[inline(always)]
            fn spot(&self) -> Spot<'_, $doc> {
                Spot::<$doc>::$spot(self)
            }
        }
    )*};
}

roots! {
    P, std::convert::identity;
    [D: Document] D: D, Doc;
    [] &Value: Value, Doc;
    [] &mut Value: Value, Doc;
    [] Box<Value>: Value, Doc;
    [D: Document] Rc<D>: D, Doc;
    [D: Document] Arc<D>: D, Doc;
}

roots! {
    InContainer<P>, InContainer;
    [D: Document] [D]: D, Elements;
    [D: Document, const N: usize] [D; N]: D, Elements;
    [D: Document] Vec<D>: D, Elements;
    [] Map<String, Value>: Value, Members;
    #[cfg(feature = "toml")]
    [] toml::Table: toml::Value, Members;
}

/// The pattern and the root, as a search takes them.
#[inline(always)]
pub(super) fn search<P: Pattern, R: DocumentRoot + ?Sized>(
    pattern: P,
    root: &R,
) -> (R::Finder<P>, Spot<'_, R::Doc>) {
    (R::finder(pattern), root.spot())
}
