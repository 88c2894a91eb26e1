//! Respells what JavaScript allows in a regex and the regex crate does not.

use regex_syntax::ast::parse::Parser;

/// What the crate can parse keeps the crate's syntax, so each attempt changes more than the last.
pub(super) fn respelled(source: &str) -> String {
    let parses = |regex: &String| Parser::new().parse(regex).is_ok();
    let gentle = [source.to_owned(), respell(source, Classes::Nest)];
    gentle.into_iter().find(parses).unwrap_or_else(|| respell(source, Classes::Flat))
}

/// What a `[` inside a class is.
#[derive(Clone, Copy, PartialEq)]
enum Classes {
    /// The start of another class, as in the crate.
    Nest,
    /// A character, as in JavaScript.
    Flat,
}

fn respell(source: &str, classes: Classes) -> String {
    let (mut regex, mut rest) = (String::new(), source);
    let (mut depth, mut previous) = (0_usize, "");
    while !rest.is_empty() {
        let token;
        (token, rest) = rest.split_at(token_len(rest));
        let is_flat_class = classes == Classes::Flat && depth > 0;
        match token {
            "[" | "[^" if is_flat_class => regex.extend(["\\", token]),
            "[" | "[^" if classes == Classes::Flat && rest.starts_with(']') => {
                regex.push_str(if token == "[" { r"[^\d\D]" } else { r"[\d\D]" });
                rest = &rest[1..];
            }
            "[" | "[^" => {
                depth += 1;
                regex.push_str(token);
            }
            "]" if is_flat_class || !matches!(previous, "[" | "[^") => {
                depth = depth.saturating_sub(1);
                regex.push(']');
            }
            "&" | "~" if is_flat_class => regex.extend(["\\", token]),
            "-" if depth > 0 && (is_class(previous) || is_class(rest)) => regex.push_str(r"\-"),
            r"\b" if depth > 0 => regex.push_str(r"\x08"),
            "{" if !is_count(rest) => regex.push_str(r"\{"),
            _ => match escaped_character(token) {
                Some(character) => regex.extend(character.escape_unicode()),
                None => regex.push_str(token),
            },
        }
        previous = token;
    }
    regex
}

/// The length of the character, the escape or the start of a class that `rest` begins with.
fn token_len(rest: &str) -> usize {
    match rest.as_bytes() {
        [b'[', b'^', ..] => 2,
        [b'\\', b'p' | b'P' | b'x' | b'u' | b'U', b'{', ..] => {
            rest.find('}').map_or(rest.len(), |close| close + 1)
        }
        [b'\\', b'u', ..] if rest.get(..12).and_then(escaped_character).is_some() => 12,
        [b'\\', b'c', letter, ..] if letter.is_ascii_alphabetic() => 3,
        [b'\\', b'0', b'0'..=b'9', ..] => 3,
        _ => {
            rest.chars().take(if rest.starts_with('\\') { 2 } else { 1 }).map(char::len_utf8).sum()
        }
    }
}

/// The character of `\0`, `\cJ`, `\é` or a surrogate pair. An unknown escape of a letter is left to
/// be refused, since it means something in yet other dialects.
fn escaped_character(token: &str) -> Option<char> {
    let escape = token.strip_prefix('\\')?;
    match escape.as_bytes() {
        b"0" => Some('\0'),
        [b'c', letter] => Some(char::from(letter % 32)),
        [b'u', ..] => {
            let (high, low) = escape[1..].split_once(r"\u")?;
            let units = [u16::from_str_radix(high, 16).ok()?, u16::from_str_radix(low, 16).ok()?];
            char::decode_utf16(units).next()?.ok().filter(|character| character.len_utf16() == 2)
        }
        _ => escape.chars().next().filter(|character| !character.is_ascii()),
    }
}

fn is_class(text: &str) -> bool {
    text.strip_prefix('\\').is_some_and(|escape| escape.starts_with(['d', 'D', 's', 'S', 'w', 'W']))
}

/// Whether `rest`, which follows a `{`, makes that a count. `{,3}` is left to be refused.
fn is_count(rest: &str) -> bool {
    let after = rest.trim_start_matches(|next: char| next.is_ascii_digit() || next == ',');
    after.len() < rest.len() && after.starts_with('}')
}
