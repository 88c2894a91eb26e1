//! The regexes of JSON Query are JavaScript's, and the regex crate runs them.

#[cfg(feature = "regex")]
mod meaning;
#[cfg(feature = "regex")]
mod spelling;

use crate::check::inputs::Uses;
use crate::lexicon::literal::Literal;
use crate::syntax::json_query::tree::{Term, TermKind};
use crate::text::Result;

/// A checked regex for the regex crate, with its flags written into it.
pub(super) fn regex(
    source: &Term,
    flags: Option<&Term>,
    has_groups: bool,
    uses: &mut Uses,
) -> Result<String> {
    let flags = flags.map_or(Ok(""), checked_flags)?;
    let text = literal_text(source, "regex")?;
    #[cfg(feature = "regex")]
    let text = {
        let text = spelling::respelled(text);
        uses.weigh_regex(&format!("(?R{flags}){text}"), source.span)?;
        meaning::as_in_javascript(text, flags)
    };
    // `R` makes a carriage return end a line too.
    let regex = format!("(?R{flags}){text}");
    uses.regex(&regex, has_groups, source.span).map(|()| regex)
}

fn checked_flags(term: &Term) -> Result<&str> {
    let flags = literal_text(term, "flags")?;
    for (at, flag) in flags.char_indices() {
        let message = match flag {
            _ if flags[..at].contains(flag) => format!("the regex flag `{flag}` is repeated"),
            'i' | 'm' | 's' | 'u' => continue,
            _ => format!("there is no regex flag `{flag}`"),
        };
        let hint = "there are `i`, `m`, `s` and `u`; `matchAll` finds every match";
        return Err(term.span.error(message, hint));
    }
    Ok(flags)
}

fn literal_text<'n>(term: &'n Term, what: &str) -> Result<&'n str> {
    match &term.kind {
        TermKind::Literal(Literal::String(text)) => Ok(text),
        _ => Err(term
            .span
            .error(format!("the {what} must be a string literal"), "it is checked at build time")),
    }
}
