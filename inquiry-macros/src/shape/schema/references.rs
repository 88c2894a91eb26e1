//! Where a `$ref` leads: inside its resource, to a bundled `$id`, or to a file beside the schema.
//! Nothing is fetched.

use std::path::Path;
use std::sync::Arc;

use inquiry_frontend::collections::Table;
use inquiry_frontend::text::string::percent_decoded;
use serde_json::Value;

use crate::shape::cache::Parsed;

/// A schema, and the resource that its references start from.
#[derive(Clone, Copy)]
pub(super) struct Located<'d> {
    pub(super) schema: &'d Value,
    pub(super) base: &'d Value,
    /// Its position among the files.
    pub(super) file: usize,
}

impl<'d> Located<'d> {
    pub(super) fn root(files: &'d [Arc<Parsed>], file: usize) -> Option<Self> {
        let Ok([schema]) = files[file].documents.as_deref() else { return None };
        Some(Located { schema, base: schema, file })
    }

    /// A schema inside this one.
    pub(super) fn inner(self, schema: &'d Value) -> Self {
        Located { schema, base: if id(schema).is_some() { schema } else { self.base }, ..self }
    }

    /// The target of a `$ref` here, if it is in the same resource.
    pub(super) fn follow(self, reference: &str) -> Option<Self> {
        let (address, fragment) = reference.split_once('#').unwrap_or((reference, ""));
        if address.is_empty() || Some(address) == id(self.base) {
            self.resolve(fragment)
        } else {
            None
        }
    }

    /// Follows a JSON Pointer or finds an anchor, from the start of the resource.
    pub(super) fn resolve(self, fragment: &str) -> Option<Self> {
        let (fragment, start) = (percent_decoded(fragment)?, self.inner(self.base));
        if !fragment.is_empty() && !fragment.starts_with('/') {
            return Some(start.inner(anchored(self.base, &fragment)?));
        }
        fragment
            .split('/')
            .skip(1)
            .try_fold(start, |at, token| Some(at.inner(at.schema.pointer(&format!("/{token}"))?)))
    }
}

/// The files that have been read, and the resources in them.
pub(super) struct Library<'d> {
    pub(super) files: &'d [Arc<Parsed>],
    /// By address. It is filled when a reference first leaves its resource.
    resources: Table<Located<'d>>,
    /// The paths of other files that references lead to.
    pub(super) lacking: Vec<String>,
}

impl<'d> Library<'d> {
    pub(super) fn new(files: &'d [Arc<Parsed>]) -> Self {
        Library { files, resources: Table::new(), lacking: Vec::new() }
    }

    /// The target of a `$ref` to another resource.
    pub(super) fn follow(&mut self, from: Located<'d>, reference: &str) -> Option<Located<'d>> {
        let (address, fragment) = reference
            .split_once('#')
            .filter(|it| !it.0.is_empty())
            .or((!reference.starts_with('#')).then_some((reference, "")))?;
        if self.resources.is_empty() {
            for root in (0..self.files.len()).filter_map(|file| Located::root(self.files, file)) {
                self.index(root, &format!("file:///{}", self.files[root.file].path));
            }
        }
        let own = self
            .resources
            .iter()
            .find(|it| std::ptr::eq(it.1.base, from.base))
            .map_or("", |it| it.0);
        let bundled = self.resources.get(&join(own, address)).copied();
        bundled.or_else(|| self.beside(from.file, address))?.resolve(fragment)
    }

    /// A relative address names a file. Any other may be the `$id` of the file that has its last name.
    fn beside(&mut self, file: usize, address: &str) -> Option<Located<'d>> {
        let is_relative = !address.starts_with('/') && !has_scheme(address);
        let name = if is_relative { address } else { address.rsplit('/').next()? };
        let path = Path::new(&self.files[file].path).with_file_name(percent_decoded(name)?);
        // One file has one name, so that references that go round in a circle end.
        let path =
            std::fs::canonicalize(&path).unwrap_or(path).into_os_string().into_string().ok()?;
        let known = self.files.iter().position(|file| file.path == path);
        if known.is_none() && !self.lacking.contains(&path) {
            self.lacking.push(path);
        }
        // An `$id` is found among the resources, but draft 4 calls it `id`.
        let is_named = |root: &Located<'_>| {
            root.schema
                .get("id")
                .and_then(Value::as_str)
                .is_some_and(|id| id.trim_end_matches('#') == address)
        };
        Located::root(self.files, known?).filter(|root| is_relative || is_named(root))
    }

    /// `address` is that of the resource around `at`, or of its file.
    fn index(&mut self, at: Located<'d>, address: &str) {
        let own = std::ptr::eq(at.schema, at.base)
            .then(|| join(address, id(at.schema).unwrap_or_default()));
        if let Some(own) = &own {
            self.resources.entry(own, at);
        }
        each_child(at.schema, &mut |child| {
            self.index(at.inner(child), own.as_deref().unwrap_or(address))
        });
    }
}

/// The `$id` of a schema that is a resource, which `#` then means in the references inside it.
fn id(schema: &Value) -> Option<&str> {
    Some(schema.get("$id")?.as_str().filter(|id| !id.starts_with('#'))?.trim_end_matches('#'))
}

fn has_scheme(address: &str) -> bool {
    address.split('/').next().is_some_and(|first| first.contains(':'))
}

/// `address` as seen from `base`, as RFC 3986 has it.
fn join(base: &str, address: &str) -> String {
    // The scheme, the empty text between the slashes, and the host.
    const ORIGIN: usize = 3;
    let mut parts: Vec<_> = base.split('/').collect();
    match address {
        "" => return base.to_owned(),
        _ if has_scheme(address) => return address.to_owned(),
        _ if address.starts_with('/') => parts.truncate(ORIGIN),
        _ => parts.truncate((parts.len() - 1).max(ORIGIN)),
    }
    for part in address.trim_start_matches('/').split('/') {
        match part {
            "." => {}
            ".." => parts.truncate((parts.len() - 1).max(ORIGIN)),
            _ => parts.push(part),
        }
    }
    parts.join("/")
}

fn anchored<'d>(value: &'d Value, anchor: &str) -> Option<&'d Value> {
    let name = |keyword| value.get(keyword).and_then(Value::as_str);
    let is_it = name("$anchor").or_else(|| name("$id")?.strip_prefix('#')) == Some(anchor);
    let mut found = is_it.then_some(value);
    each_child(value, &mut |child| {
        if found.is_none() && id(child).is_none() {
            found = anchored(child, anchor);
        }
    });
    found
}

fn each_child<'d>(value: &'d Value, visit: &mut dyn FnMut(&'d Value)) {
    match value {
        Value::Object(members) => members.values().for_each(visit),
        Value::Array(elements) => elements.iter().for_each(visit),
        _ => {}
    }
}
