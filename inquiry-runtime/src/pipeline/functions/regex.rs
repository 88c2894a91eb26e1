//! Regular expressions.

use regex_automata::util::captures::Captures;
use regex_automata::{Input, PatternID, Span};

use crate::error::Result;
use crate::pipeline::site::Site;
use crate::value::fields::Fields;
use crate::value::held::Held;
use crate::value::operand::Operand;
use crate::value::regex::Regex;

/// `regex(text, …)`.
pub fn is_match(text: Operand<'_>, regex: &Regex, site: &Site) -> Result<bool> {
    Ok(regex.is_match(&*site.text(text)?))
}

/// `match(text, …)`.
pub fn first_match<'a>(text: Operand<'_>, regex: &'a Regex, site: &Site) -> Result<Held<'a>> {
    let text = site.text(text)?;
    Ok(search(regex, &text, 0).map_or(Held::Null, |found| describe(regex, &text, &found)))
}

/// `matchAll(text, …)`. Unlike the crate's iterator, it allows an empty match straight after another.
pub fn all_matches<'a>(text: Operand<'_>, regex: &'a Regex, site: &Site) -> Result<Held<'a>> {
    let text = site.text(text)?;
    let next = |last: &Captures| {
        let last = last.get_match()?;
        let skipped =
            if last.is_empty() { text[last.end()..].chars().next()?.len_utf8() } else { 0 };
        search(regex, &text, last.end() + skipped)
    };
    Ok(std::iter::successors(search(regex, &text, 0), next)
        .map(|it| describe(regex, &text, &it))
        .collect())
}

fn search(regex: &Regex, text: &str, start: usize) -> Option<Captures> {
    let mut found = regex.create_captures();
    regex.search_captures(&Input::new(text).range(start..), &mut found);
    found.is_match().then_some(found)
}

/// `{value, groups, namedGroups}`, without those that the regex has none of. A group that took no
/// part is `null` in `groups`, and absent from `namedGroups`.
fn describe<'a>(regex: &'a Regex, text: &str, found: &Captures) -> Held<'a> {
    let text = |group: Option<Span>| group.map_or(Held::Null, |span| text[span].to_owned().into());
    let mut fields = Fields::default();
    fields.insert("value", text(found.get_group(0)));
    if found.group_len() > 1 {
        fields.insert("groups", found.iter().skip(1).map(text).collect());
    }
    let mut names = regex.group_info().pattern_names(PatternID::ZERO).flatten().peekable();
    if names.peek().is_some() {
        let named = names
            .filter_map(|name| Some((name.into(), text(Some(found.get_group_by_name(name)?)))));
        fields.insert("namedGroups", named.collect::<Fields<'_, _>>().into());
    }
    fields.into()
}
