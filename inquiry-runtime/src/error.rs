//! The one error type.

use std::borrow::Cow;
use std::str::FromStr;
use std::sync::LazyLock;
use std::{fmt, io};

use inquiry_common::program::Program;

use crate::path::{Path, Segment};

/// How many characters of a pattern or a path a message shows.
pub(crate) const WIDTH: usize = 200;

/// `Result` with [`Error`] as its default error.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a query failed, and where.
///
/// ```
/// use inquiry::{ErrorKind, inq};
/// use serde_json::json;
///
/// let doc = json!({"people": [{"age": 41}, {"age": "n/a"}]});
/// let error = inq!("people/age").all::<u8>(&doc).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::WrongType);
/// assert_eq!(error.to_string(), r#"`people/age`: at people[1].age: wanted u8, found "n/a""#);
/// ```
pub struct Error(Box<Details>);

struct Details {
    kind: ErrorKind,
    description: Deferred,
    /// The names of a struct and of its field.
    field: Option<(&'static str, &'static str)>,
    pattern: Option<Cow<'static, str>>,
    /// Where the function that failed stands in a JSON Query.
    site: Option<Position>,
    /// The way on from `path` to the value at fault.
    further: Path,
    /// The place in a text that the message shows.
    position: Option<Position>,
    /// That of the value at fault, which only `{:#}` shows. So a text and its `Value` have one message.
    value_position: Option<Position>,
    /// The message with an excerpt of the pattern and a caret, which `{:#}` shows in its place.
    drawing: Option<String>,
    source: Option<io::Error>,
}

/// What an error says, and where in the document.
#[derive(Clone)]
pub(crate) struct Description {
    pub(crate) message: String,
    pub(crate) path: Option<Path>,
}

enum Deferred {
    Ready(Description),
    /// It is worked out when it is first asked for.
    Later(LazyLock<Description, Box<dyn FnOnce() -> Description + Send>>),
}

/// The sort of failure that an [`Error`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// `one`, or a field that needs a match, found nothing.
    NoMatch,
    /// `one` or `optional` found more than one match.
    ManyMatches,
    /// A value is not of the type that was asked for, or that a JSON Query function needs.
    WrongType,
    /// An edit cannot be made: a value is in the way or of the wrong type, an element is absent, or
    /// a name is taken.
    Unwritable,
    /// The text or JSON given for a [`Path`] is not one.
    InvalidPath,
    /// The input is not JSON.
    Syntax,
    /// The input is neither UTF-8 nor UTF-16.
    Encoding,
    /// The input nests deeper than the limit.
    TooDeep,
    /// The reader failed. [`source`](std::error::Error::source) has its error.
    Io,
    /// A line, an element or a string is longer than the [limit](crate::Feed::with_limit).
    TooLarge,
    /// A pattern that was parsed at run time has a mistake. `{:#}` draws it, with a caret.
    Pattern,
}

/// A place in a text, counted from 1.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Position {
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl Position {
    pub(crate) const START: Position = Position { line: 1, column: 1 };

    /// Where `text` ends if it starts here.
    pub(crate) fn after(self, text: &str) -> Position {
        match memchr::memrchr(b'\n', text.as_bytes()).map(|at| (&text[..at], &text[at + 1..])) {
            None => Position { column: self.column + text.chars().count(), ..self },
            Some((lines, last)) => Position {
                line: self.line + 1 + memchr::memchr_iter(b'\n', lines.as_bytes()).count(),
                column: 1 + last.chars().count(),
            },
        }
    }
}

impl Error {
    #[cold]
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error::of(kind, Deferred::Ready(Description { message: message.into(), path: None }))
    }

    /// For an error that is costly to describe, and is often dropped unread.
    #[cold]
    pub(crate) fn described_later(
        kind: ErrorKind,
        describe: impl FnOnce() -> Description + Send + 'static,
    ) -> Self {
        Error::of(kind, Deferred::Later(LazyLock::new(Box::new(describe))))
    }

    fn description(&self) -> &Description {
        match &self.0.description {
            Deferred::Ready(description) => description,
            Deferred::Later(description) => description,
        }
    }

    fn description_mut(&mut self) -> &mut Description {
        if let Deferred::Later(description) = &self.0.description {
            self.0.description = Deferred::Ready((**description).clone());
        }
        let Deferred::Ready(description) = &mut self.0.description else { unreachable!() };
        description
    }

    fn of(kind: ErrorKind, description: Deferred) -> Self {
        Error(Box::new(Details {
            kind,
            description,
            field: None,
            pattern: None,
            site: None,
            further: Path::root(),
            position: None,
            value_position: None,
            drawing: None,
            source: None,
        }))
    }

    pub(crate) fn io(error: io::Error) -> Self {
        let mut this = Error::new(ErrorKind::Io, format!("cannot read the input: {error}"));
        this.0.source = Some(error);
        this
    }

    pub(crate) fn too_large(what: &str, limit: usize) -> Self {
        let message = format!(
            "this {what} is longer than the limit of {limit} bytes, which `with_limit` sets"
        );
        Error::new(ErrorKind::TooLarge, message)
    }

    /// An error that one query passes on from another keeps the pattern of that one.
    pub(crate) fn in_pattern(mut self, pattern: impl Into<Cow<'static, str>>) -> Self {
        self.0.pattern.get_or_insert_with(|| pattern.into());
        self
    }

    pub(crate) fn in_program(self, program: &Program) -> Self {
        self.in_pattern(program.text.clone())
    }

    #[cfg(feature = "parse")]
    pub(crate) fn drawn_as(mut self, drawing: String) -> Self {
        self.0.drawing = Some(drawing);
        self
    }

    pub(crate) fn in_field(mut self, record: &'static str, field: &'static str) -> Self {
        self.0.field = Some((record, field));
        self
    }

    /// The error of a struct as that of the match which it was read from.
    #[cold]
    pub(crate) fn nested(self) -> Self {
        let further = self.culprit().unwrap_or_default();
        let text = if self.0.field.is_some() {
            self.to_string()
        } else {
            self.description().message.clone()
        };
        // Each level adds to the start, and the cause is at the end.
        let text = match text.char_indices().nth_back(4 * WIDTH) {
            Some((start, _)) => format!("…{}", &text[start..]),
            None => text,
        };
        Error::new(ErrorKind::WrongType, text).going_on(further)
    }

    /// The error of a child as that of its array or object.
    #[cold]
    pub(crate) fn inside(mut self, child: impl Into<Segment>) -> Self {
        let way = Path::from(vec![child.into()]);
        self.description_mut().message.insert_str(0, &format!("in {}: ", place(&way)));
        let further = way.join(&self.0.further);
        self.going_on(further)
    }

    pub(crate) fn going_on(mut self, further: Path) -> Self {
        self.0.further = further;
        self
    }

    fn culprit(&self) -> Option<Path> {
        Some(self.description().path.as_ref()?.join(&self.0.further))
    }

    /// Notes where the value at fault is in a text, given the position of the value at a path.
    #[cold]
    pub(crate) fn in_text(mut self, position: impl Fn(&Path) -> Option<Position>) -> Self {
        if matches!(
            self.0.kind,
            ErrorKind::WrongType | ErrorKind::ManyMatches | ErrorKind::Unwritable
        ) {
            self.0.value_position = self.culprit().and_then(|path| position(&path));
        }
        self
    }

    pub(crate) fn advising(mut self, advice: &str) -> Self {
        let separator = if self.description().message.ends_with('?') { " Or, " } else { "; " };
        self.description_mut().message += &format!("{separator}{advice}");
        self
    }

    pub(crate) fn at_site(mut self, site: Position) -> Self {
        self.0.site = Some(site);
        self
    }

    /// Whether both come from the same function of a JSON Query, whatever it found.
    pub(crate) fn has_site_of(&self, other: &Error) -> bool {
        self.0.site.is_some() && self.0.site == other.0.site
    }

    pub(crate) fn at_path(mut self, path: impl Into<Option<Path>>) -> Self {
        self.description_mut().path = path.into();
        self
    }

    pub(crate) fn at_path_later(mut self, path: impl FnOnce() -> Path + Send + 'static) -> Self {
        let message = std::mem::take(&mut self.description_mut().message);
        let describe = move || Description { message, path: Some(path()) };
        self.0.description = Deferred::Later(LazyLock::new(Box::new(describe)));
        self
    }

    pub(crate) fn at_position(mut self, position: Position) -> Self {
        self.0.position = Some(position);
        self
    }

    /// The sort of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The field that failed, in a struct that derives `Extract`.
    pub fn field(&self) -> Option<&str> {
        Some(self.0.field?.1)
    }

    /// The text of the query that failed.
    pub fn pattern(&self) -> Option<&str> {
        self.0.pattern.as_deref()
    }

    /// The place in the document: the match that did not fit, the second of too many, the last
    /// place that a pattern without a match reached, or the value in the way of an edit.
    pub fn path(&self) -> Option<&Path> {
        self.description().path.as_ref()
    }

    fn position(&self) -> Option<Position> {
        self.0.position.or(self.0.value_position)
    }

    /// The line of a text, counted from 1: that of a fault in it or in a pattern, or of a value that does not fit.
    pub fn line(&self) -> Option<usize> {
        self.position().map(|position| position.line)
    }

    /// The character within [`line`](Self::line), counted from 1.
    pub fn column(&self) -> Option<usize> {
        self.position().map(|position| position.column)
    }
}

/// Reads what [`Display`](fmt::Display) writes. It also allows white space, `['name']`, and a
/// leading `@` or `$`.
impl FromStr for Path {
    type Err = Error;

    fn from_str(text: &str) -> Result<Path> {
        Path::parse(text).map_err(|(what, at)| {
            let text = cut(text, WIDTH);
            let message = format!("`{text}` is not a path: expected {what} at character {at}");
            Error::new(ErrorKind::InvalidPath, message)
        })
    }
}

/// A path as a message shows it.
pub(crate) fn place(path: &Path) -> String {
    if path.is_root() { "the root".to_owned() } else { cut(&path.to_string(), WIDTH) }
}

/// Where `scan` finds a value that does not fit, the message is the one that the parsed `Value` would
/// give. `{:#}` adds the line and the column.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some((record, field)) = self.0.field {
            write!(f, "field `{field}` of {record}: ")?;
        }
        let drawing = self.0.drawing.as_ref().filter(|_| f.alternate());
        if let (Some(pattern), None) = (&self.0.pattern, drawing) {
            write!(f, "{}: ", quoted(pattern.trim(), WIDTH))?;
        }
        let position = if f.alternate() { self.position() } else { self.0.position };
        if let Some(Position { line, column }) = position {
            write!(f, "line {line}, column {column}: ")?;
        }
        // The message about a missing match names its place itself.
        if let Some(path) =
            self.description().path.as_ref().filter(|_| self.0.kind != ErrorKind::NoMatch)
        {
            write!(f, "at {}: ", place(path))?;
        }
        f.write_str(drawing.unwrap_or(&self.description().message))
    }
}

/// This is what `unwrap` and a failing `main` print, so it reads like the message.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}({self})", self.0.kind)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        Some(self.0.source.as_ref()?)
    }
}

/// A pattern or a part of one, on one line and in backticks.
pub(crate) fn quoted(text: &str, width: usize) -> String {
    format!("`{}`", cut(&text.lines().map(str::trim).collect::<Vec<_>>().join(" "), width))
}

/// The first `width` characters, and an ellipsis if there are more.
pub(crate) fn cut(text: &str, width: usize) -> String {
    match text.char_indices().nth(width) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
