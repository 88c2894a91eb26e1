//! JSON with comments and trailing commas, as settings files have it.

use std::borrow::Cow;

/// Turns `//` and `/* */` comments and trailing commas into spaces, so that any reader of JSON takes
/// the text.
///
/// Each byte of a comment becomes one space, and line ends stay. So everything keeps its line and its
/// offset. A text without either is borrowed, and whatever else is wrong with a text stays wrong.
///
/// ```
/// let settings = "{\n  \"port\": 80, // http\n}";
/// let plain = inquiry::strip_comments(settings);
/// assert_eq!(inquiry::inq!("port").scan_one::<u16>(&*plain)?, 80);
/// # Ok::<(), inquiry::Error>(())
/// ```
#[must_use]
pub fn strip_comments(text: &str) -> Cow<'_, str> {
    let (bytes, mut stripped) = (text.as_bytes(), Cow::Borrowed(text.as_bytes()));
    // Whether a value came last, or else the place of a comma that followed one.
    let (mut at, mut after_value, mut comma) = (0, false, None);
    while let Some(&byte) = bytes.get(at) {
        if byte == b'/' {
            // Nothing can mend a text from a stray slash on.
            let Some(len) = comment_len(&text[at..]) else { break };
            let comment = &mut stripped.to_mut()[at..at + len];
            comment.iter_mut().filter(|it| !matches!(it, b'\r' | b'\n')).for_each(|it| *it = b' ');
            at += len;
            continue;
        }
        if !byte.is_ascii_whitespace() {
            if let (b']' | b'}', Some(comma)) = (byte, comma) {
                stripped.to_mut()[comma] = b' ';
            }
            comma = (byte == b',' && after_value).then_some(at);
            after_value = !matches!(byte, b'[' | b'{' | b',' | b':');
        }
        at += if byte == b'"' {
            string_len(&bytes[at..])
        } else {
            text[at..].chars().next().map_or(1, char::len_utf8)
        };
    }
    match stripped {
        Cow::Borrowed(_) => Cow::Borrowed(text),
        Cow::Owned(bytes) => Cow::Owned(String::from_utf8_lossy(&bytes).into_owned()),
    }
}

/// The length of the comment that `text` starts with. One that is never closed is none.
#[must_use]
pub fn comment_len(text: &str) -> Option<usize> {
    match text.as_bytes() {
        [b'/', b'/', ..] => Some(text.find(['\r', '\n']).unwrap_or(text.len())),
        [b'/', b'*', ..] => Some(text[2..].find("*/")? + 4),
        _ => None,
    }
}

/// The length of the string that `text` starts with, or of all of it if that is never closed.
fn string_len(text: &[u8]) -> usize {
    let mut at = 1;
    while let Some(&byte) = text.get(at) {
        at += if byte == b'\\' { 2 } else { 1 };
        if byte == b'"' {
            return at;
        }
    }
    text.len()
}
