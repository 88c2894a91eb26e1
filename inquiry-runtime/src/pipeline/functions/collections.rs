//! Arrays and objects.

use std::borrow::Cow;

use super::Operand;
use crate::error::Result;
use crate::pipeline::fields::Fields;
use crate::pipeline::item::Item;
use crate::pipeline::site::Site;

/// `size()`.
pub fn size<'a>(input: &Item<'a>, site: &Site) -> Result<Item<'a>> {
    let input = input.operand();
    let size = input.array_len().or_else(|| Some(input.text()?.chars().count()));
    Ok(Item::Number(size.ok_or_else(|| site.wanted("an array or a string", input))?.into()))
}

/// The argument of `limit`.
pub fn count(limit: Operand<'_>, site: &Site) -> Result<i64> {
    site.whole(limit)
}

/// `reverse()`.
pub fn reverse<'a>(input: &Item<'a>, site: &Site) -> Result<Item<'a>> {
    let mut elements: Vec<_> = input.elements(site)?.collect();
    elements.reverse();
    Ok(elements.into())
}

/// `flatten()`.
pub fn flatten<'a>(input: &Item<'a>, site: &Site) -> Result<Item<'a>> {
    let mut flat = Vec::new();
    for element in input.elements(site)? {
        if element.operand().is_array() {
            flat.extend(element.elements(site)?);
        } else {
            flat.push(element);
        }
    }
    Ok(flat.into())
}

/// `keys()`.
pub fn keys<'a>(input: &Item<'a>, site: &Site) -> Result<Item<'a>> {
    Ok(input.members(site)?.into_iter().map(|(name, _)| Item::from(name)).collect())
}

/// `values()`.
pub fn values<'a>(input: &Item<'a>, site: &Site) -> Result<Item<'a>> {
    Ok(input.members(site)?.into_iter().map(|(_, value)| value).collect())
}

/// `pick(…)`, on an array or on one value.
pub fn pick<'a>(
    input: &Item<'a>,
    mut pick: impl FnMut(&Item<'a>) -> Result<Item<'a>>,
    site: &Site,
) -> Result<Item<'a>> {
    if input.operand().is_array() {
        input.elements(site)?.map(|element| pick(&element)).collect()
    } else {
        pick(input)
    }
}

/// `mapValues(…)`.
pub fn map_values<'a>(
    input: &Item<'a>,
    mut map: impl FnMut(&Item<'a>) -> Result<Item<'a>>,
    site: &Site,
) -> Result<Item<'a>> {
    map_members(input, site, &mut |name, value| Ok((name, map(&value)?)))
}

/// `mapKeys(…)`.
pub fn map_keys<'a>(
    input: &Item<'a>,
    mut map: impl FnMut(&Item<'a>) -> Result<Item<'a>>,
    site: &Site,
) -> Result<Item<'a>> {
    map_members(input, site, &mut |name, value| Ok((map(&name.into())?.name(site)?, value)))
}

/// `mapObject(…)`.
pub fn map_object<'a>(
    input: &Item<'a>,
    mut map: impl FnMut(&Item<'a>) -> Result<Item<'a>>,
    site: &Site,
) -> Result<Item<'a>> {
    map_members(input, site, &mut |name, value| {
        let entry = Fields::from_iter([("key".into(), name.into()), ("value".into(), value)]);
        let entry = map(&entry.into())?;
        let (name, value) = (entry.view().member("key"), entry.view().member("value"));
        if !name.exists() || !value.exists() {
            return Err(site.wanted("an object with `key` and `value`", entry.operand()));
        }
        Ok((name.item().name(site)?, value.item()))
    })
}

type Member<'a> = (Cow<'a, str>, Item<'a>);

fn map_members<'a>(
    input: &Item<'a>,
    site: &Site,
    map: &mut dyn FnMut(Cow<'a, str>, Item<'a>) -> Result<Member<'a>>,
) -> Result<Item<'a>> {
    let members = input.members(site)?.into_iter().map(|(name, value)| map(name, value));
    Ok(members.collect::<Result<Fields<'_, _>>>()?.into())
}
