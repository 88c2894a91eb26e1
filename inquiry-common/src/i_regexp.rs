//! I-Regexp (RFC 9485), respelt for the regex crate.

use std::str::Chars;

/// For each general category, the second letters that it can have.
const CATEGORIES: [(char, &str); 7] = [
    ('L', "lmotu"),
    ('M', "cen"),
    ('N', "dlo"),
    ('P', "cdefios"),
    ('Z', "lps"),
    ('S', "ckmo"),
    ('C', "cfno"),
];

/// Why a text is not an I-Regexp.
pub type Fault = &'static str;

/// The regex that finds `source` in a text, or with `whole`, that matches all of one.
///
/// `^` and `$` are anchors, as in the RFC's mappings to other dialects. The regex crate is left to
/// refuse a range that runs backwards, and what is too large.
pub fn translate(source: &str, whole: bool) -> Result<String, Fault> {
    let mut reader = Reader { rest: source.chars(), regex: String::new() };
    let (mut depth, mut can_repeat) = (0_usize, false);
    while let Some(character) = reader.rest.next() {
        let repeats = matches!(character, '*' | '+' | '?' | '{');
        match character {
            '?' if reader.regex.ends_with("(?:") => {
                return Err("there are no flags or special groups; for either case, write `[aA]`");
            }
            _ if repeats && !can_repeat => {
                return Err("a repetition must follow a character, a class or a group");
            }
            '{' => reader.count()?,
            '(' => {
                depth += 1;
                reader.regex += "(?:";
            }
            ')' => {
                depth = depth.checked_sub(1).ok_or("a `)` closes nothing")?;
                reader.regex.push(')');
            }
            '*' | '+' | '?' | '|' | '^' | '$' => reader.regex.push(character),
            '.' => reader.regex += r"[^\n\r]",
            '[' => reader.class()?,
            ']' | '}' => return Err("a `]` or a `}` needs a backslash"),
            _ => _ = reader.atom(character)?,
        }
        can_repeat = !repeats && !matches!(character, '(' | '|');
    }
    match (depth, whole) {
        (1.., _) => Err("a `(` is never closed"),
        (0, true) => Ok(format!(r"\A(?:{})\z", reader.regex)),
        (0, false) => Ok(reader.regex),
    }
}

struct Reader<'s> {
    rest: Chars<'s>,
    regex: String,
}

impl Reader<'_> {
    fn eat(&mut self, token: &str) -> bool {
        self.rest.as_str().strip_prefix(token).map(|rest| self.rest = rest.chars()).is_some()
    }

    /// Takes what stands before the next `}`, and that.
    fn braced(&mut self) -> Option<&str> {
        let (inside, rest) = self.rest.as_str().split_once('}')?;
        self.rest = rest.chars();
        Some(inside)
    }

    /// The rest of `{2}`, `{2,}` or `{2,5}`.
    fn count(&mut self) -> Result<(), Fault> {
        let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let is_count = |inside: &&str| {
            let (least, most) = inside.split_once(',').unwrap_or((inside, ""));
            !least.is_empty() && is_digits(least) && is_digits(most)
        };
        let count = self.braced().filter(is_count).map(|inside| format!("{{{inside}}}"));
        self.regex += &count.ok_or("a count is `{2}`, `{2,}` or `{2,5}`")?;
        Ok(())
    }

    /// The rest of `[…]`.
    fn class(&mut self) -> Result<(), Fault> {
        let opening = if self.eat("^") { "[^" } else { "[" };
        self.regex += opening;
        if self.eat("-") {
            self.literal('-');
        } else {
            self.range()?;
        }
        while !self.eat("]") {
            if self.rest.as_str().starts_with("-]") && self.eat("-") {
                self.literal('-');
            } else {
                self.range()?;
            }
        }
        self.regex.push(']');
        Ok(())
    }

    /// A character, a range of them, or a category.
    fn range(&mut self) -> Result<(), Fault> {
        if self.class_atom()? && !self.rest.as_str().starts_with("-]") && self.eat("-") {
            self.regex.push('-');
            if !self.class_atom()? {
                return Err("a range cannot end in a category");
            }
        }
        Ok(())
    }

    fn class_atom(&mut self) -> Result<bool, Fault> {
        match self.rest.next() {
            None => Err("a `[` is never closed"),
            Some('-' | '[' | ']') => {
                Err("a class is not empty, and a `-`, `[` or `]` inside it needs a backslash")
            }
            Some(first) => self.atom(first),
        }
    }

    /// A character or an escape. It gives whether that stands for one character.
    fn atom(&mut self, first: char) -> Result<bool, Fault> {
        let character = match (first, (first == '\\').then(|| self.rest.next()).flatten()) {
            (_, Some('n')) => '\n',
            (_, Some('r')) => '\r',
            (_, Some('t')) => '\t',
            (_, Some(mark)) if r"()*+-.?[\]^{|}".contains(mark) => mark,
            (_, Some(letter @ ('p' | 'P'))) => return self.category(letter).map(|()| false),
            (_, Some('d' | 'D')) => return Err(r"there is no `\d`: write `[0-9]`"),
            (_, Some('w' | 'W')) => return Err(r"there is no `\w`: write `[A-Za-z0-9_]`"),
            (_, Some('s' | 'S')) => return Err(r"there is no `\s`: write `[ \t\r\n]`"),
            (_, Some('$')) => return Err("write `[$]` for a dollar sign"),
            ('\\', _) => {
                return Err(
                    r"a backslash goes before `n`, `r`, `t`, `p`, `P` or one of `()*+-.?[\]^{|}`",
                );
            }
            (character, _) => character,
        };
        self.literal(character);
        Ok(true)
    }

    fn category(&mut self, letter: char) -> Result<(), Fault> {
        let is_category = |name: &&str| {
            let is_in = |(first, seconds): (char, &str)| {
                name.strip_prefix(first)
                    .is_some_and(|rest| rest.len() <= 1 && seconds.contains(rest))
            };
            CATEGORIES.into_iter().any(is_in)
        };
        let name = if self.eat("{") { self.braced().filter(is_category) } else { None };
        let category = name.map(|name| format!(r"\{letter}{{gc={name}}}"));
        self.regex += &category.ok_or(r"a category is written like `\p{L}` or `\p{Lu}`")?;
        Ok(())
    }

    /// By its code, so that nothing in it is special to the regex crate.
    fn literal(&mut self, character: char) {
        match character.is_ascii_punctuation() {
            true => self.regex += &format!(r"\x{:02X}", u32::from(character)),
            false => self.regex.push(character),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::translate;

    #[test]
    fn what_is_special_only_to_the_regex_crate_is_text() {
        assert_eq!(
            translate(r"(a|\.)+[^-&&~a-c\]-].{2,}\P{Lu}", true).unwrap(),
            r"\A(?:(?:a|\x2E)+[^\x2D\x26\x26\x7Ea-c\x5D\x2D][^\n\r]{2,}\P{gc=Lu})\z"
        );
    }

    #[test]
    fn other_dialects_are_refused() {
        let sources = r"\d \b \1 \ (?i)a (?:a) a*? a** *a a|+ a{,2} a{x} a{1 ( ) ] } [] [^] [a [a-b-c] [[:alpha:]] [a-\p{L}] [\p{L}-a] \pL \p{Greek} \p{Lx}";
        for source in sources.split(' ') {
            assert!(translate(source, false).is_err(), "{source}");
        }
    }
}
