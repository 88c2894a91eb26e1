//! From the option of a macro to the shapes that it names.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use inquiry_frontend::collections::Table;
use proc_macro2::Span;
use serde_json::Value;

use super::cache::{self, Parsed};
use super::graph::{Graph, Reading};
use super::{sample, schema};
use crate::invocation::shape::{ShapeOptions, ShapeSource};

pub(crate) struct ShapeFile {
    /// As the user wrote it, and where.
    pub(super) reference: String,
    pub(crate) span: Span,
    pub(super) is_schema: bool,
    /// The names that may stand anywhere, whatever the file says.
    pub(super) allowed: Vec<String>,
    pub(super) graphs: Arc<Graphs>,
}

pub(super) struct Graphs {
    pub(super) lenient: Graph,
    /// Of a schema only.
    pub(super) full: Option<Graph>,
    /// The file, and then those that it refers to.
    files: Vec<Arc<Parsed>>,
    /// The paths that it refers to, where there is no file.
    absent: Vec<String>,
    /// What to do about a schema that would let any query pass.
    advice: Option<String>,
}

/// By the path, with `#` and the fragment for a schema.
static GRAPHS: Mutex<Table<Arc<Graphs>>> = Mutex::new(Table::new());

impl ShapeFile {
    /// Those whose edit must rebuild the user's crate.
    pub(crate) fn paths(&self) -> Vec<String> {
        self.graphs.files.iter().map(|file| file.path.clone()).collect()
    }

    /// Of a schema that checks less than it seems to.
    pub(crate) fn warning(&self) -> Option<String> {
        for file in &self.graphs.files {
            if let Err(fault) = &file.documents {
                let name = Path::new(&file.path).file_name()?.to_string_lossy();
                let fault = not_json(file, &name, fault);
                return Some(format!(
                    "{} refers to a file that is not checked: {fault}",
                    self.reference
                ));
            }
        }
        let advice = self.graphs.advice.as_ref()?;
        Some(format!("{} constrains nothing, so no name is checked; {advice}", self.reference))
    }
}

pub(crate) fn load(options: &ShapeOptions) -> syn::Result<Option<ShapeFile>> {
    let Some(ShapeSource { is_schema, reference, span }) = &options.source else { return Ok(None) };
    let (name, fragment) = match reference.split_once('#') {
        Some((name, fragment)) if *is_schema => (name, Some(fragment)),
        _ => (reference.as_str(), is_schema.then_some("")),
    };
    let graphs = graphs(name, fragment).map_err(|message| syn::Error::new(*span, message))?;
    let allowed = options.allowed.clone();
    Ok(Some(ShapeFile {
        reference: reference.clone(),
        span: *span,
        is_schema: *is_schema,
        allowed,
        graphs,
    }))
}

fn graphs(name: &str, fragment: Option<&str>) -> Result<Arc<Graphs>, String> {
    let unreadable = |error| {
        format!(
            "cannot read {name}: {error}; the path starts at the folder of this crate's Cargo.toml"
        )
    };
    let folder = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    let path = std::path::absolute(folder.join(name)).map_err(unreadable)?;
    let path = path.to_str().ok_or_else(|| format!("the path of {name} is not UTF-8"))?;

    let key = fragment.map_or_else(|| path.to_owned(), |fragment| format!("{path}#{fragment}"));
    let mut all = GRAPHS.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = all.get(&key).filter(|known| known.is_current()) {
        return Ok(Arc::clone(known));
    }
    let graphs = Arc::new(convert(cache::read(path).map_err(unreadable)?, name, fragment)?);
    all.insert(&key, Arc::clone(&graphs));
    Ok(graphs)
}

impl Graphs {
    fn is_current(&self) -> bool {
        let is_same =
            |file: &Arc<Parsed>| cache::read(&file.path).is_ok_and(|now| Arc::ptr_eq(file, &now));
        self.files.iter().all(is_same) && !self.absent.iter().any(|path| Path::new(path).is_file())
    }
}

fn convert(file: Arc<Parsed>, name: &str, fragment: Option<&str>) -> Result<Graphs, String> {
    match (file.documents.as_deref(), fragment) {
        (Err(fault), _) => Err(not_json(&file, name, fault)),
        (Ok([]), _) => Err(format!("{name} is empty")),
        (Ok(documents), None) => Ok(Graphs {
            lenient: sample::infer(documents),
            full: None,
            files: vec![file],
            absent: Vec::new(),
            advice: None,
        }),
        (Ok([document]), Some(""))
            if document.get("openapi").or(document.get("swagger")).is_some() =>
        {
            Err(format!(
                "{name} is an OpenAPI document; name a schema in it, as in \"{name}#/components/schemas/Name\""
            ))
        }
        (Ok([Value::Object(_) | Value::Bool(_)]), Some(fragment)) => {
            of_schema(file, name, fragment)
                .ok_or_else(|| format!("{name} has nothing at #{fragment}"))
        }
        _ => Err(format!(
            "{name} is not a schema, which is one JSON object; for data, write `sample =`"
        )),
    }
}

fn not_json(file: &Parsed, name: &str, fault: &str) -> String {
    if !file.is_yaml() {
        return format!("{name} is not valid JSON: {fault}");
    }
    let command =
        format!("yq -o=json {name} > {}", Path::new(name).with_extension("json").display());
    format!("{name} is YAML, and only JSON is read; convert it, as with `{command}`")
}

/// Each conversion names the files that it lacks, and is made again once they are read.
fn of_schema(file: Arc<Parsed>, name: &str, fragment: &str) -> Option<Graphs> {
    let (mut files, mut absent) = (vec![file], Vec::new());
    let lenient = schema::convert(&files, fragment, Reading::Lenient)?.0;
    loop {
        let ((full, lacking), known) =
            (schema::convert(&files, fragment, Reading::Full)?, files.len());
        for path in lacking {
            // Reading a pipe or a device might never end.
            match Path::new(&path).is_file().then(|| cache::read(&path)) {
                Some(Ok(file)) => files.push(file),
                _ if absent.contains(&path) => {}
                _ => absent.push(path),
            }
        }
        if files.len() == known {
            let advice = schema::advice(&full, &files[0], name, fragment);
            return Some(Graphs { lenient, full: Some(full), files, absent, advice });
        }
    }
}
