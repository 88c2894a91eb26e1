//! The runtime of [`inquiry-json`](https://docs.rs/inquiry-json). Depend on that package, which
//! re-exports everything here that is meant for use.

mod bytes;
mod collect;
mod decode;
mod document;
mod edit;
mod error;
mod extract;
mod kept;
#[cfg(feature = "parse")]
mod parsed;
mod path;
mod pipeline;
mod query;
mod run;
mod splice;
mod value;
mod walk;

pub use document::key_index::KeyIndex;
pub use document::number::Number;
pub use document::{Document, Scalar};
pub use error::{Error, ErrorKind, Result};
pub use extract::Extract;
pub use inquiry_common::strip_comments;
pub use path::{Path, Segment};
pub use pipeline::JsonQueryPattern;
pub use pipeline::input::Input;
pub use query::any::AnyQuery;
#[cfg(feature = "parse")]
pub use query::any_json_query::AnyJsonQuery;
pub use query::any_pattern::AnyPattern;
pub use query::feed::{Feed, Stream};
pub use query::in_serde::InSerde;
pub use query::in_text::InText;
pub use query::json_query::JsonQuery;
#[cfg(feature = "parse")]
pub use query::parse::Language;
pub use query::places::HasPlace;
pub use query::root::DocumentRoot;
pub use query::{Computed, Found, Query};
pub use run::pattern::{JsonMatchPattern, Pattern};
pub use value::argument::Argument;

/// What generated code needs. It can change in any release.
#[doc(hidden)]
pub mod __private {
    pub use std::borrow::Cow;
    pub use std::cmp::Ordering;
    pub use std::ops::Deref;
    pub use std::prelude::rust_2024::{
        AsRef, Clone, Copy, Default, Fn, Iterator, None, Ok, Option, Sized, Some, String,
    };
    pub use std::{primitive, vec};

    pub use inquiry_common::program::{Action, Course, Dialect, Instruction, Program};
    pub use inquiry_common::reading::Rest;
    pub use serde::{Deserialize, Deserializer};
    pub use serde_json::Value;

    pub use crate::decode::Lender;
    pub use crate::document::spot::Spot;
    pub use crate::extract::{
        BySerde, Extracted, FieldReader, NotNested, OfItems, OfType, Root, deserialize, extract,
        from_text, scan,
    };
    pub use crate::pipeline::group::{Groups, Unique};
    pub use crate::pipeline::item::Lazy;
    pub use crate::pipeline::sink::{Average, Collect, Count, First, Max, Min, Product, Sink, Sum};
    pub use crate::pipeline::site::Site;
    pub use crate::pipeline::sort::Sort;
    pub use crate::pipeline::{JsonQueryPattern, Outline, functions};
    pub use crate::query::json_query::json_query;
    pub use crate::query::query;
    pub use crate::query::slips::Unbound;
    pub use crate::run::chain::Chain;
    pub use crate::run::needle::Needle;
    pub use crate::run::pattern::{JsonMatchPattern, Pattern};
    pub use crate::run::terms::Memory;
    pub use crate::value::argument::Argument;
    pub use crate::value::fields::Fields;
    #[cfg(feature = "regex")]
    pub use crate::value::given_regex::LastRegex;
    pub use crate::value::held::Held;
    pub use crate::value::operand::Operand;
    pub use crate::value::parameter::*;
    #[cfg(feature = "regex")]
    pub use crate::value::regex::LazyRegex;
    pub use crate::walk::children::Children;
    pub use crate::walk::descend::{Descend, Search};
    pub use crate::walk::index::Lookup;
    pub use crate::walk::join::{Join, Probe};
    pub use crate::walk::linked::Linked;
    pub use crate::walk::node::{Bare, Node, WithAncestors};
    pub use crate::walk::spread::Spread;
    pub use crate::walk::step;
    pub use crate::walk::stride::Stride;
    pub use crate::walk::union::{Seen, Union};
    pub use crate::{Computed, Document, DocumentRoot, Found, JsonQuery, Query, Result};

    /// What a macro's pattern needs of a value.
    pub type Need = inquiry_common::reading::Need<'static>;
    /// How a macro's pattern reads a text.
    pub type Reading = inquiry_common::reading::Reading<'static>;
}
