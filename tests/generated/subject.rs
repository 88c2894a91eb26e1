//! The patterns, behind one trait so that each test is compiled once.

use inquiry::{Path, Pattern, Query, Result};
use random_patterns::random_patterns;
use serde::de::{Deserialize, Deserializer, Error};
use serde_json::Value;

/// Any value but `true`, so that one type shows both matches and errors. It is kept as text, which
/// shows the order of members.
#[derive(Debug)]
pub struct Picky(pub String);

impl<'de> Deserialize<'de> for Picky {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        match Value::deserialize(from)? {
            Value::Bool(true) => Err(D::Error::custom("not this one")),
            value => Ok(Picky(value.to_string())),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub enum Framing {
    Texts,
    Lines,
    LossyLines,
}

#[derive(Clone, Debug)]
pub enum Edit {
    Set(Value),
    Put(Value),
    Push(Value),
    Rename(&'static str),
    Remove,
    /// It takes children out of a container, and puts this value into it or in the place of a number.
    Update(Value),
}

fn shuffle(found: &mut Value, new: &Value) {
    match found {
        Value::Array(elements) if elements.len() > 1 => elements.truncate(1),
        Value::Array(elements) => elements.push(new.clone()),
        Value::Object(map) => drop((map.remove("a"), map.insert("c".into(), new.clone()))),
        Value::Number(_) => *found = new.clone(),
        _ => {}
    }
}

pub trait Subject: std::fmt::Debug {
    #[cfg(feature = "parse")]
    fn erased(&self) -> inquiry::AnyQuery<'_>;
    fn paths(&self, doc: &Value) -> Vec<Path>;
    fn edit(&self, doc: &mut Value, edit: Edit) -> Result<usize>;
    fn edit_text(&self, text: &mut String, edit: Edit) -> Result<usize>;
    fn find(&self, doc: &Value) -> Vec<Value>;
    fn all(&self, doc: &Value) -> Result<Vec<Picky>>;
    fn scan(&self, text: &[u8]) -> Result<Vec<Picky>>;
    fn scan_first(&self, text: &[u8]) -> Result<Option<Picky>>;
    fn feed(&self, framing: Framing, limit: usize, chunks: &[&[u8]]) -> Vec<Result<Picky>>;
}

impl<P: Pattern + Copy + Send + Sync> Subject for Query<P> {
    #[cfg(feature = "parse")]
    fn erased(&self) -> inquiry::AnyQuery<'_> {
        Query::erased(self)
    }

    fn paths(&self, doc: &Value) -> Vec<Path> {
        self.locate(doc).map(|it| it.0).collect()
    }

    fn edit(&self, doc: &mut Value, edit: Edit) -> Result<usize> {
        match edit {
            Edit::Set(new) => Ok(self.set(doc, new)),
            Edit::Put(new) => self.put(doc, new),
            Edit::Push(new) => self.push(doc, new),
            Edit::Rename(name) => self.rename(doc, name),
            Edit::Remove => Ok(self.remove(doc).len()),
            Edit::Update(new) => Ok(self.update(doc, |found| shuffle(found, &new))),
        }
    }

    fn edit_text(&self, text: &mut String, edit: Edit) -> Result<usize> {
        let text = self.in_text(text);
        match edit {
            Edit::Set(new) => text.set(new),
            Edit::Put(new) => text.put(new),
            Edit::Push(new) => text.push(new),
            Edit::Rename(name) => text.rename(name),
            Edit::Remove => text.remove(),
            Edit::Update(new) => text.update(|found| shuffle(found, &new)),
        }
    }

    fn find(&self, doc: &Value) -> Vec<Value> {
        (*self).find(doc).cloned().collect()
    }

    fn all(&self, doc: &Value) -> Result<Vec<Picky>> {
        (*self).all(doc)
    }

    fn scan(&self, text: &[u8]) -> Result<Vec<Picky>> {
        (*self).scan(text)
    }

    fn scan_first(&self, text: &[u8]) -> Result<Option<Picky>> {
        (*self).scan_first(text)
    }

    fn feed(&self, framing: Framing, limit: usize, chunks: &[&[u8]]) -> Vec<Result<Picky>> {
        let feed = match framing {
            Framing::Texts => (*self).feed(),
            Framing::Lines => self.feed_lines(),
            Framing::LossyLines => self.feed_lines_lossy(),
        };
        let (mut feed, mut items) = (feed.with_limit(limit), Vec::new());
        chunks.iter().for_each(|chunk| items.extend(feed.push(chunk)));
        items.extend(feed.finish());
        items
    }
}

#[allow(deprecated, reason = "a random pattern may look like a slip")]
pub fn subjects() -> [Box<dyn Subject>; 300] {
    macro_rules! subject {
        ($language:ident, $pattern:literal) => {
            Box::new(inquiry::$language!($pattern))
        };
    }
    random_patterns!(subject, 1, 300)
}
