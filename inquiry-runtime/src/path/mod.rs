//! The address of one value in a document.

mod access;
mod json;
mod text;

use std::ops::{Bound, RangeBounds};

use inquiry_common::hop::clamped;

/// Where a value is: a list of member names, indexes and `_key`s, from the root down.
///
/// A path has two forms to store it in, and any name survives both. The text form is a JSONMatch
/// expression, with single quotes around a name that is not an identifier. The root is the empty
/// text.
///
/// ```
/// use inquiry::Path;
/// use serde_json::json;
///
/// let path: Path = r#"users[0][_key=="a"].'first name'"#.parse()?;
/// assert_eq!(json!(path), json!(["users", 0, {"_key": "a"}, "first name"]));
/// assert_eq!(path.slice(..2).to_pointer().unwrap(), "/users/0");
/// # Ok::<(), inquiry::Error>(())
/// ```
///
/// Paths are ordered segment by segment, so a parent comes before its children.
#[derive(Clone, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Path(Vec<Segment>);

/// One step of a [`Path`].
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Segment {
    /// The member of an object with this name.
    Member(String),
    /// The element of an array at this position.
    Index(usize),
    /// The first element of an array whose `_key` member is this string.
    Key(String),
}

impl Path {
    /// The path of the document itself.
    pub const fn root() -> Path {
        Path(Vec::new())
    }

    /// Whether the path has no segments.
    pub fn is_root(&self) -> bool {
        self.0.is_empty()
    }

    /// The segments, from the root down.
    pub fn segments(&self) -> &[Segment] {
        &self.0
    }

    /// The number of segments.
    pub fn depth(&self) -> usize {
        self.0.len()
    }

    /// Adds a segment at the end.
    pub fn push(&mut self, segment: impl Into<Segment>) {
        self.0.push(segment.into());
    }

    /// This path followed by `rest`. It turns a path found inside a part of a document into one
    /// from the root.
    ///
    /// ```
    /// # use inquiry::Path;
    /// let base: Path = "data.users".parse()?;
    /// assert_eq!(base.join(&"[0].name".parse()?).to_string(), "data.users[0].name");
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    #[must_use]
    pub fn join(&self, rest: &Path) -> Path {
        self.0.iter().chain(&rest.0).cloned().collect()
    }

    /// The path without its last segment. The root has no parent.
    pub fn parent(&self) -> Option<Path> {
        Some(Path(self.0.split_last()?.1.to_vec()))
    }

    /// Some of the segments. A negative bound counts from the end, and one that is out of range
    /// moves to the nearest end.
    ///
    /// ```
    /// # use inquiry::Path;
    /// let path: Path = "a.b.c.d".parse()?;
    /// assert_eq!(path.slice(1..3).to_string(), "b.c");
    /// assert_eq!(path.slice(..-1).to_string(), "a.b.c");
    /// assert_eq!(path.slice(-1..).to_string(), "d");
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    #[must_use]
    pub fn slice(&self, range: impl RangeBounds<isize>) -> Path {
        let before = |index: isize| clamped(index as i64, self.depth());
        let after = |index: isize| match index {
            -1 => self.depth(),
            _ => before(index.saturating_add(1)),
        };
        let start = match range.start_bound() {
            Bound::Included(&index) => before(index),
            Bound::Excluded(&index) => after(index),
            Bound::Unbounded => 0,
        };
        let end = match range.end_bound() {
            Bound::Included(&index) => after(index),
            Bound::Excluded(&index) => before(index),
            Bound::Unbounded => self.depth(),
        };
        Path(self.0.get(start..end).unwrap_or_default().to_vec())
    }

    /// The RFC 6901 pointer, or `None` if the path has a `_key` segment, which a pointer cannot
    /// express.
    pub fn to_pointer(&self) -> Option<String> {
        let tokens = self.0.iter().map(|segment| match segment {
            Segment::Member(name) => {
                Some(format!("/{}", name.replace('~', "~0").replace('/', "~1")))
            }
            Segment::Index(index) => Some(format!("/{index}")),
            Segment::Key(_) => None,
        });
        tokens.collect()
    }

    /// The normalized path of RFC 9535, or `None` if the path has a `_key` segment. It is a JSONPath
    /// query for this one place, and [`parse`](str::parse) reads it back.
    ///
    /// ```
    /// # use inquiry::Path;
    /// let path: Path = "users[0].name".parse()?;
    /// assert_eq!(path.to_normalized().unwrap(), "$['users'][0]['name']");
    /// # Ok::<(), inquiry::Error>(())
    /// ```
    pub fn to_normalized(&self) -> Option<String> {
        let mut text = String::from("$");
        for segment in &self.0 {
            text += &match segment {
                Segment::Member(name) => format!("[{}]", text::quoted(name)),
                Segment::Index(index) => format!("[{index}]"),
                Segment::Key(_) => return None,
            };
        }
        Some(text)
    }
}

impl From<Vec<Segment>> for Path {
    fn from(segments: Vec<Segment>) -> Self {
        Path(segments)
    }
}

impl FromIterator<Segment> for Path {
    fn from_iter<I: IntoIterator<Item = Segment>>(segments: I) -> Self {
        Path(segments.into_iter().collect())
    }
}

impl Extend<Segment> for Path {
    fn extend<I: IntoIterator<Item = Segment>>(&mut self, segments: I) {
        self.0.extend(segments);
    }
}

impl From<&str> for Segment {
    fn from(name: &str) -> Self {
        Segment::Member(name.to_owned())
    }
}

impl From<String> for Segment {
    fn from(name: String) -> Self {
        Segment::Member(name)
    }
}

impl From<usize> for Segment {
    fn from(index: usize) -> Self {
        Segment::Index(index)
    }
}
