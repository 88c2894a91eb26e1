//! Reading the matches of a pattern that ends in `>{…}`.

use std::io::Read;

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use super::{Computed, Query};
use crate::bytes::scan::scan;
use crate::bytes::stream::Stream;
use crate::decode::Everything;
use crate::document::Document;
use crate::error::Result;
use crate::run::machine::Pattern;
use crate::run::{Matches, typed};

/// The same methods for a pattern that ends in `>{…}`, whose matches are new values. As Rust types
/// they can still borrow the strings and names that are parts of the document.
impl<P: Pattern> Query<P, Computed> {
    /// The computed values, lazily and in order.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let cart = serde_json::json!([{"qty": 2, "price": 3}, {"qty": 1, "price": 9}]);
    /// let totals: Vec<_> = inq!(">{$.qty * $.price}").find(&cart).collect();
    /// assert_eq!(totals, [6, 9]);
    /// ```
    pub fn find<D: Document>(self, doc: &D) -> impl Iterator<Item = Value> {
        let mut matches = Matches::new(doc);
        std::iter::from_fn(move || Some(matches.next_computed(&self.pattern)?.1.to_value()))
    }

    /// The first computed value.
    #[must_use]
    pub fn first<D: Document>(self, doc: &D) -> Option<Value> {
        self.find(doc).next()
    }

    /// The only computed value, as a `T`.
    ///
    /// # Errors
    ///
    /// If there is none, if there is more than one, or if it is not a `T`.
    pub fn one<'a, T: Deserialize<'a>>(self, doc: &'a impl Document) -> Result<T> {
        typed::one(&self.pattern, doc, Everything)
    }

    /// The only computed value, as a `T`, or `None`.
    ///
    /// # Errors
    ///
    /// If there is more than one, or if it is not a `T`.
    pub fn optional<'a, T: Deserialize<'a>>(self, doc: &'a impl Document) -> Result<Option<T>> {
        typed::optional(&self.pattern, doc, Everything)
    }

    /// Every computed value, as a `T`.
    ///
    /// # Errors
    ///
    /// At the first that is not a `T`. The error has the path of the node that it came from.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let menu = serde_json::json!({"tea": {"price": 2.5}, "toast": {"price": 4}});
    /// let prices: Vec<(&str, f64)> = inq!("*>{($key, $.price)}").all(&menu)?;
    /// assert_eq!(prices, [("tea", 2.5), ("toast", 4.0)]);
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn all<'a, T: Deserialize<'a>>(self, doc: &'a impl Document) -> Result<Vec<T>> {
        typed::all(&self.pattern, doc, Everything)
    }

    /// Every value computed from one JSON text.
    ///
    /// # Errors
    ///
    /// If any part of the text is not JSON or nests deeper than 128, or if a value is not a `T`.
    pub fn scan<'a, T: Deserialize<'a>>(
        self,
        json: &'a (impl AsRef<[u8]> + ?Sized),
    ) -> Result<Vec<T>> {
        scan(&self.pattern, json.as_ref())
    }

    /// The values computed from the JSON texts in a reader, as they arrive.
    pub fn stream<T: DeserializeOwned>(self, reader: impl Read) -> impl Iterator<Item = Result<T>> {
        Stream::new(self.pattern, reader)
    }
}
