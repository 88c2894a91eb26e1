//! Arrays and objects.

use std::borrow::Cow;

use crate::error::Result;
use crate::pipeline::site::Site;
use crate::value::fields::Fields;
use crate::value::held::Held;
use crate::value::operand::Operand;

/// `size()`.
pub fn size<'a>(input: &Held<'a>, site: &Site) -> Result<Held<'a>> {
    let input = input.operand();
    let size = input.array_len().or_else(|| Some(input.text()?.chars().count()));
    Ok(Held::Number(size.ok_or_else(|| site.wanted("an array or a string", input))?.into()))
}

/// The argument of `limit`.
pub fn count(limit: Operand<'_>, site: &Site) -> Result<i64> {
    site.whole(limit)
}

/// `reverse()`.
pub fn reverse<'a>(input: &Held<'a>, site: &Site) -> Result<Held<'a>> {
    let mut elements: Vec<_> = input.elements(site)?.collect();
    elements.reverse();
    Ok(elements.into())
}

/// `flatten()`.
pub fn flatten<'a>(input: &Held<'a>, site: &Site) -> Result<Held<'a>> {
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
pub fn keys<'a>(input: &Held<'a>, site: &Site) -> Result<Held<'a>> {
    Ok(input.members(site)?.into_iter().map(|(name, _)| Held::from(name)).collect())
}

/// `values()`.
pub fn values<'a>(input: &Held<'a>, site: &Site) -> Result<Held<'a>> {
    Ok(input.members(site)?.into_iter().map(|(_, value)| value).collect())
}

/// `pick(…)`, on an array or on one value.
pub fn pick<'a>(
    input: &Held<'a>,
    mut pick: impl FnMut(&Held<'a>) -> Result<Held<'a>>,
    site: &Site,
) -> Result<Held<'a>> {
    if input.operand().is_array() {
        input.elements(site)?.map(|element| pick(&element)).collect()
    } else {
        pick(input)
    }
}

/// `mapValues(…)`.
pub fn map_values<'a>(
    input: &Held<'a>,
    mut map: impl FnMut(&Held<'a>) -> Result<Held<'a>>,
    site: &Site,
) -> Result<Held<'a>> {
    map_members(input, site, &mut |name, value| Ok((name, map(&value)?)))
}

/// `mapKeys(…)`.
pub fn map_keys<'a>(
    input: &Held<'a>,
    mut map: impl FnMut(&Held<'a>) -> Result<Held<'a>>,
    site: &Site,
) -> Result<Held<'a>> {
    map_members(input, site, &mut |name, value| Ok((map(&name.into())?.name(site)?, value)))
}

/// `mapObject(…)`.
pub fn map_object<'a>(
    input: &Held<'a>,
    mut map: impl FnMut(&Held<'a>) -> Result<Held<'a>>,
    site: &Site,
) -> Result<Held<'a>> {
    map_members(input, site, &mut |name, value| {
        let entry = Fields::from_iter([("key".into(), name.into()), ("value".into(), value)]);
        let entry = map(&entry.into())?;
        let (name, value) = (entry.view().member("key"), entry.view().member("value"));
        if !name.exists() || !value.exists() {
            return Err(site.wanted("an object with `key` and `value`", entry.operand()));
        }
        Ok((name.held().name(site)?, value.held()))
    })
}

type Member<'a> = (Cow<'a, str>, Held<'a>);

fn map_members<'a>(
    input: &Held<'a>,
    site: &Site,
    map: &mut dyn FnMut(Cow<'a, str>, Held<'a>) -> Result<Member<'a>>,
) -> Result<Held<'a>> {
    let members = input.members(site)?.into_iter().map(|(name, value)| map(name, value));
    Ok(members.collect::<Result<Fields<'_, _>>>()?.into())
}
