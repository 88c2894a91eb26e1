//! Regular expressions.

use regex::{Captures, Match};

use crate::error::Result;
use crate::pipeline::site::Site;
use crate::value::fields::Fields;
use crate::value::held::Held;
use crate::value::operand::Operand;
use crate::value::regex::LazyRegex;

/// `regex(text, …)`.
pub fn is_match(text: Operand<'_>, regex: &LazyRegex, site: &Site) -> Result<bool> {
    Ok(regex.get().is_match(&site.text(text)?))
}

/// `match(text, …)`.
pub fn first_match<'a>(text: Operand<'_>, regex: &'a LazyRegex, site: &Site) -> Result<Held<'a>> {
    Ok(regex.get().captures(&site.text(text)?).map_or(Held::Null, |found| describe(regex, &found)))
}

/// `matchAll(text, …)`. Unlike the crate's iterator, it allows an empty match straight after another.
pub fn all_matches<'a>(text: Operand<'_>, regex: &'a LazyRegex, site: &Site) -> Result<Held<'a>> {
    let text = site.text(text)?;
    let next = |last: &Captures<'_>| {
        let last = last.get(0)?;
        let skipped =
            if last.is_empty() { text[last.end()..].chars().next()?.len_utf8() } else { 0 };
        regex.get().captures_at(&text, last.end() + skipped)
    };
    Ok(std::iter::successors(regex.get().captures(&text), next)
        .map(|it| describe(regex, &it))
        .collect())
}

/// `{value, groups, namedGroups}`, without those that the regex has none of. A group that took no
/// part is `null` in `groups`, and absent from `namedGroups`.
fn describe<'a>(regex: &'a LazyRegex, found: &Captures<'_>) -> Held<'a> {
    let text =
        |group: Option<Match<'_>>| group.map_or(Held::Null, |it| it.as_str().to_owned().into());
    let mut fields = Fields::default();
    fields.insert("value", text(found.get(0)));
    if found.len() > 1 {
        fields.insert("groups", found.iter().skip(1).map(text).collect());
    }
    let mut names = regex.get().capture_names().flatten().peekable();
    if names.peek().is_some() {
        let named = names.filter_map(|name| Some((name.into(), text(Some(found.name(name)?)))));
        fields.insert("namedGroups", named.collect::<Fields<'_, _>>().into());
    }
    fields.into()
}
