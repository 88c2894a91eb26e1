//! A [`Kept`] as a value of JSON Query, which outlives the arena.

use std::borrow::Cow;
use std::sync::Arc;

use inquiry_common::hop::is_spelt;

use super::{Content, Kept, Member, Wide, number};
use crate::decode::{Lender, OnlyFrom};
use crate::document::json::ARBITRARY_PRECISION;
use crate::value::fields::Fields;
use crate::value::held::{Built, Held};
use crate::value::operand::Operand;

/// Makes `target` a copy of `kept`. Elements mostly have the same names as the one before, so those
/// of its objects that the query has not kept are used again.
#[inline]
pub(crate) fn overwrite<'t>(target: &mut Held<'t>, kept: &Kept<'_>, lender: OnlyFrom<'t>) {
    if let (Held::Built(built), Content::Object(members)) = (&mut *target, kept.content)
        && let Some(Built::Object(Fields { entries, .. })) = Arc::get_mut(built)
        && entries.len() == members.len()
        && entries.iter().zip(members).all(|(old, new)| is_spelt(&old.0, new.0.as_bytes()))
    {
        return entries
            .iter_mut()
            .zip(members)
            .for_each(|(old, new)| overwrite(&mut old.1, &new.1, lender));
    }
    *target = held(kept, lender);
}

/// A copy that outlives the arena. It recurses no deeper than the text may nest.
#[inline(always)]
pub(crate) fn held<'t>(kept: &Kept<'_>, lender: OnlyFrom<'t>) -> Held<'t> {
    match kept.content {
        Content::String(text) => lent(text, lender).into(),
        Content::Digits(digits) if !ARBITRARY_PRECISION => Held::Number(number(digits)),
        Content::Array(elements) => held_array(elements, lender),
        Content::Object(members) | Content::Wide(&Wide { members, .. }) => {
            held_object(members, lender)
        }
        Content::Null => Held::Null,
        Content::True => Held::Bool(true),
        Content::False => Held::Bool(false),
        Content::Digits(_) | Content::Long(_) | Content::Integer(_) | Content::Float(_) => {
            Operand::Doc(kept).to_value().into()
        }
    }
}

fn held_array<'t>(elements: &[Kept<'_>], lender: OnlyFrom<'t>) -> Held<'t> {
    elements.iter().map(|element| held(element, lender)).collect()
}

fn held_object<'t>(members: &[Member<'_>], lender: OnlyFrom<'t>) -> Held<'t> {
    let mut entries = Vec::with_capacity(members.len());
    for (name, value) in members {
        entries.push((lent(name, lender), held(value, lender)));
    }
    Fields::of_unique(entries).into()
}

#[inline(always)]
fn lent<'t>(text: &str, lender: OnlyFrom<'t>) -> Cow<'t, str> {
    lender.lend(text).map_or_else(|| text.to_owned().into(), Cow::Borrowed)
}
