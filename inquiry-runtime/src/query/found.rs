//! The methods that give matches as they are.

use serde_json::Value;

use super::root::{DocumentRoot, search};
use super::{Computed, Query};
use crate::document::Document;
use crate::run::matches::{self, Finder, Matches, OwnSearch};
use crate::run::pattern::Pattern;

impl<P: Pattern> Query<P> {
    /// The matches, in order. The iterator does no work beyond the match that it yields.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let doc = serde_json::json!({"crew": [{"name": "Ada"}, {"name": "Bo"}]});
    /// let names: Vec<_> = inq!("crew/name").find(&doc).collect();
    /// assert_eq!(names, ["Ada", "Bo"]);
    /// ```
    #[inline]
    pub fn find<D: Document>(self, doc: &D) -> impl Iterator<Item = &D> {
        Find { run: self.pattern.start(doc.into()), pattern: self.pattern }
    }

    /// The first match.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let doc = serde_json::json!({"crew": [{"name": "Ada"}, {"name": "Bo"}]});
    /// assert_eq!(inq!("crew/name").first(&doc).unwrap(), "Ada");
    /// ```
    #[inline]
    #[must_use]
    pub fn first<D: Document>(self, doc: &D) -> Option<&D> {
        matches::first(&self.pattern, doc.into())?.node.value()
    }
}

/// The matches of a pattern that ends in `>{…}` are new values.
impl<P: Pattern, Yields> Query<P, Yields> {
    /// Whether anything matches. It stops at the first match.
    ///
    /// ```
    /// # use inquiry::inq;
    /// let doc = serde_json::json!({"jobs": [{"ok": true}, {"ok": false}]});
    /// assert!(inq!("jobs<!$.ok>").exists(&doc));
    /// ```
    #[inline]
    #[must_use]
    pub fn exists(self, doc: &(impl DocumentRoot + ?Sized)) -> bool {
        let (pattern, root) = search(self.pattern, doc);
        matches::first(&pattern, root).is_some()
    }
}

/// The same for a pattern that ends in `>{…}`.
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
        let mut matches = Matches::new(&self.pattern, doc.into());
        std::iter::from_fn(move || Some(matches.next_computed(&self.pattern)?.1.to_value()))
    }

    /// The first computed value.
    #[must_use]
    pub fn first<D: Document>(self, doc: &D) -> Option<Value> {
        self.find(doc).next()
    }
}

struct Find<'a, P: Pattern, D: Document + 'a> {
    pattern: P,
    run: OwnSearch<'a, P, P::Node<'a, D>>,
}

impl<'a, P: Pattern, D: Document> Iterator for Find<'a, P, D> {
    type Item = &'a D;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<&'a D> {
        self.pattern.next(&mut self.run)?.value()
    }
}
