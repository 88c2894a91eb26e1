//! Reads a sample or a schema, once for all the patterns that name it.

use std::path::PathBuf;
use std::sync::{Arc, Mutex, PoisonError};

use serde_json::Value;

use super::graph::Graph;
use super::{sample, schema};
use crate::collections::Table;
use crate::invocation::ShapeSource;

pub(crate) struct ShapeFile {
    pub(crate) absolute_path: String,
    /// As the user wrote it.
    pub(super) reference: String,
    pub(super) is_schema: bool,
    pub(super) graph: Arc<Graph>,
}

struct Parsed {
    bytes: Vec<u8>,
    documents: Vec<Value>,
    /// By `#` and the fragment for a schema, and under the empty name for a sample.
    graphs: Table<Arc<Graph>>,
}

/// An editor keeps this process alive across edits, so an entry counts only while the file has the
/// same bytes. Reading them again costs little beside parsing them.
static CACHE: Mutex<Table<Option<Parsed>>> = Mutex::new(Table::new());

pub(crate) fn load(source: &ShapeSource) -> syn::Result<ShapeFile> {
    read(source).map_err(|message| syn::Error::new(source.span, message))
}

fn read(source: &ShapeSource) -> Result<ShapeFile, String> {
    let ShapeSource { is_schema, reference, .. } = source;
    let (name, fragment) = match reference.split_once('#') {
        Some((name, fragment)) if *is_schema => (name, Some(fragment)),
        _ => (reference.as_str(), is_schema.then_some("")),
    };
    let unreadable = |error| {
        format!(
            "cannot read {name}: {error}; the path starts at the folder of this crate's Cargo.toml"
        )
    };
    let folder = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let path = std::path::absolute(folder.join(name)).map_err(unreadable)?;
    let bytes = std::fs::read(&path).map_err(unreadable)?;
    let absolute_path =
        path.to_str().ok_or_else(|| format!("the path of {name} is not UTF-8"))?.to_owned();

    let mut cache = CACHE.lock().unwrap_or_else(PoisonError::into_inner);
    let slot = cache.entry(&absolute_path, None);
    let parsed = match slot.take() {
        Some(parsed) if parsed.bytes == bytes => parsed,
        _ => {
            let documents =
                parse(&bytes).map_err(|fault| format!("{name} is not valid JSON: {fault}"))?;
            Parsed { bytes, documents, graphs: Table::new() }
        }
    };
    let parsed = slot.insert(parsed);
    let key = fragment.map(|fragment| format!("#{fragment}")).unwrap_or_default();
    let graph = match parsed.graphs.get(&key) {
        Some(graph) => Arc::clone(graph),
        None => Arc::new(convert(&parsed.documents, name, fragment)?),
    };
    parsed.graphs.insert(&key, Arc::clone(&graph));
    Ok(ShapeFile { absolute_path, reference: reference.clone(), is_schema: *is_schema, graph })
}

fn convert(documents: &[Value], name: &str, fragment: Option<&str>) -> Result<Graph, String> {
    match (documents, fragment) {
        ([], _) => Err(format!("{name} is empty")),
        (_, None) => Ok(sample::infer(documents)),
        ([document], Some("")) if document.get("openapi").or(document.get("swagger")).is_some() => {
            Err(format!(
                "{name} is an OpenAPI document; name a schema in it, as in \"{name}#/components/schemas/Name\""
            ))
        }
        ([document @ (Value::Object(_) | Value::Bool(_))], Some(fragment)) => {
            schema::convert(document, fragment)
                .ok_or_else(|| format!("{name} has nothing at #{fragment}"))
        }
        _ => Err(format!(
            "{name} is not a schema, which is one JSON object; for data, write `sample =`"
        )),
    }
}

/// The JSON texts in a file.
fn parse(bytes: &[u8]) -> Result<Vec<Value>, String> {
    let text = decode(bytes)?;
    let texts = serde_json::Deserializer::from_str(text.trim_start_matches('\u{feff}')).into_iter();
    texts.collect::<Result<_, _>>().map_err(|error| {
        let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default();
        let is_comment = line.as_bytes().get(error.column().saturating_sub(1)) == Some(&b'/');
        format!("{error}{}", if is_comment { "; JSON does not allow comments" } else { "" })
    })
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
