//! The files that have been parsed, once for all the patterns that name them.

use std::io;
use std::sync::{Arc, Mutex, PoisonError};

use inquiry_frontend::collections::Table;
use serde_json::Value;

pub(super) struct Parsed {
    /// Absolute.
    pub(super) path: String,
    bytes: Vec<u8>,
    /// The JSON texts in it, or what is wrong with them.
    pub(super) documents: Result<Vec<Value>, String>,
}

/// An editor keeps this process alive across edits, so an entry counts only while the file has the
/// same bytes. Reading them again costs little beside parsing them.
static FILES: Mutex<Table<Arc<Parsed>>> = Mutex::new(Table::new());

/// It gives the same `Arc` for as long as the file stays the same.
pub(super) fn read(path: &str) -> io::Result<Arc<Parsed>> {
    let bytes = std::fs::read(path)?;
    let mut files = FILES.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = files.get(path).filter(|known| known.bytes == bytes) {
        return Ok(Arc::clone(known));
    }
    let parsed = Arc::new(Parsed { path: path.to_owned(), documents: parse(&bytes), bytes });
    files.insert(path, Arc::clone(&parsed));
    Ok(parsed)
}

impl Parsed {
    /// Whether it is named like YAML, or starts like it.
    pub(super) fn is_yaml(&self) -> bool {
        let text = decode(&self.bytes).unwrap_or_default();
        let mut lines = text.lines().map(|line| line.trim_start_matches(['\u{feff}', ' ']));
        let first =
            lines.find(|line| !line.is_empty() && !line.starts_with('#')).unwrap_or_default();
        let has_key = first.starts_with(|it: char| it.is_alphabetic() || it == '$')
            && (first.contains(": ") || first.ends_with(':'));
        has_key
            || first.starts_with("---")
            || self.path.ends_with(".yaml")
            || self.path.ends_with(".yml")
    }
}

fn parse(bytes: &[u8]) -> Result<Vec<Value>, String> {
    let text = decode(bytes)?;
    let text = inquiry_common::strip_comments(text.trim_start_matches('\u{feff}'));
    let texts = serde_json::Deserializer::from_str(&text).into_iter();
    texts.collect::<Result<_, _>>().map_err(|error| error.to_string())
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    let unit = match bytes {
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ => {
            return String::from_utf8(bytes.to_vec()).map_err(|error| {
                let line =
                    bytes[..error.utf8_error().valid_up_to()].split(|&byte| byte == b'\n').count();
                format!(
                    "line {line} is not UTF-8; if the file is in a legacy code page, convert it"
                )
            });
        }
    };
    let units: Vec<_> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    String::from_utf16(&units).map_err(|_| "the UTF-16 text has half of a character".to_owned())
}
