//! A string that every match of a pattern needs, so that a line without it need not be read.

use memchr::memmem::Finder;

use crate::value::operand::Operand;

/// Each constructor gives `None` for a value that is not a string.
pub struct Needle {
    /// The string as a text without escapes has it.
    finder: Box<Finder<'static>>,
    /// Whether it has a character that has an escape other than `\u`.
    has_short_escape: bool,
}

impl Needle {
    /// A whole string, or a name.
    pub fn whole(text: Operand<'_>) -> Option<Self> {
        Needle::between("\"", text, "\"")
    }

    /// The start of a string.
    pub fn start(text: Operand<'_>) -> Option<Self> {
        Needle::between("\"", text, "")
    }

    /// Any part of a string.
    pub fn part(text: Operand<'_>) -> Option<Self> {
        Needle::between("", text, "")
    }

    fn between(before: &str, text: Operand<'_>, after: &str) -> Option<Self> {
        let text = text.text()?;
        Some(Needle {
            finder: Finder::new(&format!("{before}{text}{after}")).into_owned().into(),
            has_short_escape: text.bytes().any(|byte| matches!(byte, b'"' | b'\\' | b'/' | ..b' ')),
        })
    }

    /// Whether `line` has it, or has an escape that could hide it.
    #[inline]
    pub(crate) fn may_be_in(&self, line: &[u8]) -> bool {
        let hides = |at: usize| self.has_short_escape || line.get(at + 1) == Some(&b'u');
        self.finder.find(line).is_some() || memchr::memchr_iter(b'\\', line).any(hides)
    }
}
