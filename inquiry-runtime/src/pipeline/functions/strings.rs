//! Strings. Positions count characters.

use std::borrow::Cow;

use inquiry_common::hop::clamped;

use crate::error::Result;
use crate::pipeline::site::Site;
use crate::value::held::Held;
use crate::value::operand::Operand;

/// `string(value)`.
pub fn string<'a>(value: &Held<'a>, site: &Site) -> Result<Held<'a>> {
    Ok(value.name(site)?.into())
}

/// `join(separator)`, where `null` adds nothing.
pub fn join<'a>(input: &Held<'a>, separator: Operand<'_>, site: &Site) -> Result<Held<'a>> {
    let separator = site.text(separator)?;
    let mut joined = String::new();
    for (index, element) in input.elements(site)?.enumerate() {
        joined.push_str(if index == 0 { "" } else { &separator });
        if !element.operand().is_null() {
            joined.push_str(&site.spelling(element.operand())?);
        }
    }
    Ok(joined.into())
}

/// `split(text)`.
pub fn words<'a>(text: &Held<'a>, site: &Site) -> Result<Held<'a>> {
    // Like any other split, this one gives one empty piece of an empty text.
    pieces(text, site, |text| match text.trim() {
        "" => vec![""],
        text => text.split_whitespace().collect(),
    })
}

/// `split(text, separator)`.
pub fn split<'a>(text: &Held<'a>, separator: Operand<'_>, site: &Site) -> Result<Held<'a>> {
    let separator = site.text(separator)?;
    pieces(text, site, |text| match &*separator {
        "" => text.split_inclusive(|_| true).collect(),
        separator => text.split(separator).collect(),
    })
}

fn pieces<'a>(text: &Held<'a>, site: &Site, split: impl Fn(&str) -> Vec<&str>) -> Result<Held<'a>> {
    Ok(match text_of(text, site)? {
        Cow::Borrowed(text) => {
            split(text).into_iter().map(|piece| Held::Text(piece.into())).collect()
        }
        Cow::Owned(text) => {
            split(&text).into_iter().map(|piece| Held::from(piece.to_owned())).collect()
        }
    })
}

/// `substring(text, start, end)`. A negative start is 0, and a negative end counts from the end.
pub fn substring<'a>(
    text: &Held<'a>,
    start: Operand<'_>,
    end: Operand<'_>,
    site: &Site,
) -> Result<Held<'a>> {
    let text = text_of(text, site)?;
    let len = text.chars().count();
    let (start, end) = (clamped(site.whole(start)?.max(0), len), clamped(site.whole(end)?, len));
    let offset = |index| text.char_indices().nth(index).map_or(text.len(), |(offset, _)| offset);
    let range = offset(start)..offset(end.max(start));
    Ok(match text {
        Cow::Borrowed(text) => Held::Text(text[range].into()),
        Cow::Owned(text) => text[range].to_owned().into(),
    })
}

fn text_of<'a>(item: &Held<'a>, site: &Site) -> Result<Cow<'a, str>> {
    item.text().ok_or_else(|| site.wanted("a string", item.operand()))
}
