//! The first steps of a pattern, in a form that can be followed through text.

use std::borrow::Cow;

use super::need::{Need, is_spelt};
use crate::document::Document;
use crate::document::number::Number;
use crate::value::operand::Operand;
use crate::walk::children::fits;

/// The steps that choose children by name or position alone, and what comes after them.
pub struct Route {
    /// The steps.
    pub hops: Vec<Hop>,
    /// The block at which the evaluator takes over.
    pub block: usize,
    /// What it needs of a value.
    pub need: &'static Need,
    /// Whether it finds its matches in the order of the source.
    pub in_order: bool,
    /// Whether it would only spread an array, but find the matches in an order of its own.
    pub then_spreads: bool,
}

/// One step of a [`Route`].
#[repr(u8)]
pub enum Hop {
    /// To each element, through nested arrays. Any other value passes.
    Spread,
    /// Any value but an array passes.
    NotArray,
    /// Any value passes.
    Stay,
    /// The value passes, and so does everything below it; with `false`, only the members below it.
    Descend(bool),
    /// To each member of this name, at any depth.
    Search(Cow<'static, str>),
    /// To the member of this name.
    Member(Cow<'static, str>),
    /// To the members with this prefix and suffix.
    Wildcard(&'static str, &'static str),
    /// To each child.
    Children,
    /// To the elements from the first index up to the second, or to the member of this spelling. The
    /// second is negative only if the first is.
    Elements(i64, i64, Option<Cow<'static, str>>),
}

impl Route {
    /// No hops: the whole pattern runs on what it needs of the root.
    pub(crate) fn whole(need: &'static Need) -> Self {
        Route { hops: Vec::new(), block: 0, need, in_order: false, then_spreads: false }
    }

    /// Whether an index counts from the end below a descent, which only an argument can bring about.
    pub(crate) fn is_impassable(&self) -> bool {
        let mut below = self.hops.iter().skip_while(|hop| !hop.descends());
        below.any(|hop| matches!(hop, Hop::Elements(..0, ..)))
    }
}

impl Hop {
    /// The spread before a step whose key is an argument, if that is a name.
    pub fn spread_for<D: Document>(key: Operand<'_, D>) -> Self {
        if key.is_string() { Hop::Spread } else { Hop::Stay }
    }

    /// An argument as an index, or with `names`, as a name too. With `spells`, so is an integer.
    pub fn key<D: Document>(key: Operand<'_, D>, names: bool, spells: bool) -> Self {
        let spelling = key.number().and_then(Number::to_integer).filter(|_| spells);
        match (key.text(), key.as_index()) {
            (Some(name), _) if names => Hop::Member(name.into_owned().into()),
            (_, Some(index)) => {
                let end = if index == -1 { i64::MAX } else { index.saturating_add(1) };
                Hop::Elements(index, end, spelling.map(|it| it.to_string().into()))
            }
            (_, None) => Hop::Elements(0, 0, None),
        }
    }

    pub(crate) fn descends(&self) -> bool {
        matches!(self, Hop::Descend(_) | Hop::Search(_))
    }

    #[inline(always)]
    pub(crate) fn leads_to(&self, name: &[u8]) -> bool {
        match self {
            Hop::Search(wanted) | Hop::Member(wanted) | Hop::Elements(.., Some(wanted)) => {
                is_spelt(wanted, name)
            }
            Hop::Wildcard(prefix, suffix) => {
                str::from_utf8(name).is_ok_and(|name| fits(name, prefix, suffix))
            }
            Hop::Children => true,
            Hop::Spread | Hop::NotArray | Hop::Stay | Hop::Descend(_) | Hop::Elements(..) => false,
        }
    }
}
