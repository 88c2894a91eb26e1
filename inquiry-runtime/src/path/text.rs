//! The text form of a path: `users[0][_key=="a"].'first name'`. Users store it, so it is fixed.

use std::fmt;

use serde_json::Value;

use super::{Path, Segment};

/// What a text should have had, and at which character.
type Result<T> = std::result::Result<T, (String, usize)>;

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = String::new();
        for segment in &self.0 {
            if !text.is_empty() && matches!(segment, Segment::Member(_)) {
                text.push('.');
            }
            text.push_str(&segment.to_string());
        }
        f.pad(&text)
    }
}

impl fmt::Debug for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Path({self})")
    }
}

/// The segment as it is written in a path, without a dot.
impl fmt::Display for Segment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Segment::Member(name) if is_identifier(name) => f.write_str(name),
            Segment::Member(name) => f.write_str(&quoted(name)),
            Segment::Index(index) => write!(f, "[{index}]"),
            Segment::Key(key) => write!(f, "[_key=={}]", Value::from(key.as_str())),
        }
    }
}

/// In single quotes, with the escapes of JSON, as both JSONMatch and JSONPath have it.
pub(super) fn quoted(name: &str) -> String {
    let json = Value::from(name).to_string();
    // In JSON every `"` is escaped, so each one here follows its own backslash.
    format!("'{}'", json[1..json.len() - 1].replace("\\\"", "\"").replace('\'', "\\'"))
}

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || matches!(character, '_' | '$')
}

/// Whether JSONMatch reads this as a name without quotes. It reads `$` as the node, and `$1` as a
/// parameter.
fn is_identifier(name: &str) -> bool {
    let after_dollar = name.strip_prefix('$').unwrap_or(name);
    after_dollar.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(is_word_character)
        && !matches!(name, "true" | "false" | "null")
}

impl Path {
    pub(crate) fn parse(text: &str) -> Result<Path> {
        let mut parser = Parser { text, rest: text.trim_start() };
        let mut path = Path::root();
        let mut first = !(parser.eat("@") || parser.word() == "$" && parser.eat("$"));
        while !parser.rest.is_empty() {
            let dotted = parser.eat(".");
            if parser.eat("[") {
                path.push(parser.subscript()?);
                parser.expect("]")?;
            } else if dotted || first {
                path.push(parser.name()?);
            } else {
                return Err(parser.expected("`.` or `[`"));
            }
            first = false;
        }
        Ok(path)
    }
}

struct Parser<'t> {
    text: &'t str,
    /// Never starts with white space.
    rest: &'t str,
}

impl<'t> Parser<'t> {
    fn eat(&mut self, token: &str) -> bool {
        let rest = self.rest.strip_prefix(token);
        self.rest = rest.map_or(self.rest, str::trim_start);
        rest.is_some()
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    fn word(&self) -> &'t str {
        let end = self.rest.find(|character| !is_word_character(character));
        &self.rest[..end.unwrap_or(self.rest.len())]
    }

    fn name(&mut self) -> Result<String> {
        if self.rest.starts_with('\'') {
            return self.quoted('\'');
        }
        let word = self.word();
        if !is_identifier(word) {
            return Err(self.expected("a name (an odd one goes in single quotes)"));
        }
        self.eat(word);
        Ok(word.to_owned())
    }

    fn subscript(&mut self) -> Result<Segment> {
        let word = self.word();
        if self.rest.starts_with('\'') {
            self.name().map(Segment::Member)
        } else if let Ok(index) = word.parse() {
            self.eat(word);
            Ok(Segment::Index(index))
        } else if word == "_key" && self.eat(word) {
            self.expect("==")?;
            self.quoted('"').map(Segment::Key)
        } else {
            Err(self.expected("an index from 0 up, or `_key==\"…\"`"))
        }
    }

    /// Respells the string as JSON, and leaves the escapes to serde_json.
    fn quoted(&mut self, quote: char) -> Result<String> {
        let Some(inner) = self.rest.strip_prefix(quote) else {
            return Err(self.expected(&format!("`{quote}`")));
        };
        let mut json = String::from('"');
        let mut characters = inner.chars();
        while let Some(character) = characters.next() {
            match character {
                _ if character == quote => {
                    json.push('"');
                    let Ok(string) = serde_json::from_str(&json) else { break };
                    self.rest = characters.as_str().trim_start();
                    return Ok(string);
                }
                '"' => json.push_str("\\\""),
                '\\' => match characters.next() {
                    Some('\'') => json.push('\''),
                    escaped => json.extend(['\\'].into_iter().chain(escaped)),
                },
                _ => json.push(character),
            }
        }
        Err(self.expected("a closed string with valid escapes"))
    }

    fn expected(&self, what: &str) -> (String, usize) {
        (what.to_owned(), 1 + self.text[..self.text.len() - self.rest.len()].chars().count())
    }
}
