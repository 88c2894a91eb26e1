//! What the methods for text and for serde need of a query, whether or not its pattern has a type of its own.

use inquiry_common::program::Program;
use inquiry_common::reading::Reading;
use serde_json::Value;

use crate::bytes::pattern::TextPattern;
use crate::collect::collector::Collected;
use crate::kept::Kept;
use crate::run::needle::Needle;
use crate::run::pattern::Pattern;
use crate::run::terms::{NoTerms, Runnable, Terms};

/// A [`Pattern`] or an [`AnyQuery`](crate::AnyQuery). Only this crate implements it.
///
/// Name it to pass the [`Feed`](crate::Feed) or the [`Stream`](crate::Stream) of either to a function.
pub trait AnyPattern {
    #[doc(hidden)]
    fn on_value(&self) -> Runnable<'_, Value>;
    #[doc(hidden)]
    fn on_text(&self) -> TextPattern<'_>;
    #[doc(hidden)]
    fn on_serde(&self) -> SerdePattern<'_>;
    /// A string that a document must have for anything to match.
    #[doc(hidden)]
    fn to_needle(&self) -> Option<Needle>;
}

/// A pattern with its arguments, for what serde has given.
pub struct SerdePattern<'p> {
    pub(super) program: &'p Program,
    pub(super) reading: &'p Reading<'p>,
    pub(super) terms: &'p dyn for<'k> Terms<Collected<'k>>,
}

#[diagnostic::do_not_recommend]
impl<P: Pattern> AnyPattern for P {
    #[inline(always)]
    fn on_value(&self) -> Runnable<'_, Value> {
        Runnable::of(self)
    }

    #[inline(always)]
    fn on_text(&self) -> TextPattern<'_> {
        let terms: &dyn for<'k> Terms<Kept<'k>> = if P::HAS_TERMS { self } else { &NoTerms };
        TextPattern { program: P::PROGRAM, reading: P::READING, terms }
    }

    #[inline(always)]
    fn on_serde(&self) -> SerdePattern<'_> {
        let terms: &dyn for<'k> Terms<Collected<'k>> = if P::HAS_TERMS { self } else { &NoTerms };
        SerdePattern { program: P::PROGRAM, reading: P::READING, terms }
    }

    #[inline]
    fn to_needle(&self) -> Option<Needle> {
        self.needle()
    }
}

#[cfg(feature = "parse")]
impl AnyPattern for crate::parsed::Parsed {
    #[inline]
    fn on_value(&self) -> Runnable<'_, Value> {
        Runnable { program: &self.program, terms: self }
    }

    fn on_text(&self) -> TextPattern<'_> {
        TextPattern {
            program: &self.program,
            reading: self.reading.borrow_dependent(),
            terms: self,
        }
    }

    fn on_serde(&self) -> SerdePattern<'_> {
        SerdePattern {
            program: &self.program,
            reading: self.reading.borrow_dependent(),
            terms: self,
        }
    }

    fn to_needle(&self) -> Option<Needle> {
        self.needle()
    }
}
