//! The values that flow through a pipeline.

use std::borrow::Cow;
use std::rc::Rc;

use serde_json::Value;

use super::fields::Fields;
use super::site::Site;
use super::view::{Elements, View};
use crate::document::number::Number;
use crate::error::Result;
use crate::value::argument::Data;
use crate::value::copy::duplicate;
use crate::value::operand::{List, Operand, Record};

/// A JSON value that is cheap to clone: whatever a stage builds still points into the input.
#[derive(Clone, Default)]
pub enum Item<'a> {
    /// `null`.
    #[default]
    Null,
    /// A boolean.
    Bool(bool),
    /// A finite number.
    Number(Number),
    /// A string of the query, the input or an argument.
    Str(&'a str),
    /// A value of the input or of an argument.
    Ref(&'a Value),
    /// What a stage made.
    Built(Rc<Built<'a>>),
}

/// A value on the heap.
pub enum Built<'a> {
    /// A number that keeps its spelling.
    Digits(Value),
    /// A string.
    Text(String),
    /// An array.
    Array(Vec<Item<'a>>),
    /// An object.
    Object(Fields<'a, Item<'a>>),
}

impl<'a> Item<'a> {
    /// A literal or an argument.
    #[inline]
    pub fn lend(operand: Operand<'a, Value>) -> Self {
        match operand {
            Operand::Missing | Operand::Null => Item::Null,
            Operand::Bool(value) => Item::Bool(value),
            Operand::Number(number) => number.settled().into(),
            Operand::Digits(_) => Item::copy(operand),
            Operand::Str(text) => Item::Str(text),
            Operand::Node(value) | Operand::Json(value) => Item::Ref(value),
            Operand::Array(_) | Operand::Held(_) | Operand::List(_) => {
                operand.elements().map(Item::lend).collect()
            }
            Operand::Record(record) => {
                let mut fields = Fields::default();
                record.each(&mut |name, value| fields.insert(name, Item::lend(value)));
                fields.into()
            }
        }
    }

    /// What a custom function returned.
    pub fn returned(result: impl Data) -> Self {
        Item::copy(result.operand())
    }

    fn copy(operand: Operand<'_, Value>) -> Self {
        if operand.is_array() {
            return operand.elements().map(Item::copy).collect();
        }
        if operand.is_object() {
            let mut fields = Fields::default();
            operand.each_member(|name, it| fields.insert(name.to_owned(), Item::copy(it)));
            return fields.into();
        }
        match (operand.text(), operand.number()) {
            (Some(text), _) => text.into_owned().into(),
            (_, Some(number)) if matches!(operand, Operand::Number(_)) => number.settled().into(),
            (_, Some(_)) => Item::Built(Rc::new(Built::Digits(operand.to_value()))),
            _ if operand.is_boolean() => Item::Bool(operand.truthy()),
            _ => Item::Null,
        }
    }

    /// The value, to compare it or compute with it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn operand(&self) -> Operand<'_, Value> {
        match self {
            Item::Null => Operand::Null,
            Item::Bool(value) => Operand::Bool(*value),
            Item::Number(number) => Operand::Number(*number),
            Item::Str(text) => Operand::Str(text),
            Item::Ref(value) => Operand::Node(value),
            Item::Built(built) => match &**built {
                Built::Digits(number) => Operand::Json(number),
                Built::Text(text) => Operand::Str(text),
                Built::Array(elements) => Operand::List(elements),
                Built::Object(fields) => Operand::Record(fields),
            },
        }
    }

    /// The start of a path such as `.a.b`.
    #[inline]
    pub fn view(&self) -> View<'_, 'a> {
        match self {
            Item::Ref(value) => View::Input(value),
            built => View::Item(built),
        }
    }

    /// The elements, for a stage that needs an array.
    #[inline]
    pub fn elements(&self, site: &Site) -> Result<Elements<'_, 'a>> {
        match (self, self.built()) {
            (Item::Ref(Value::Array(elements)), _) => Ok(Elements::Input(elements.iter())),
            (_, Some(Built::Array(elements))) => Ok(Elements::Built(elements.iter())),
            _ => Err(site.wanted("an array", self.operand())),
        }
    }

    pub(super) fn members(&self, site: &Site) -> Result<Vec<(Cow<'a, str>, Item<'a>)>> {
        match (self, self.built()) {
            (Item::Ref(Value::Object(map)), _) => {
                Ok(map.iter().map(|(name, value)| (name.into(), Item::Ref(value))).collect())
            }
            (_, Some(Built::Object(fields))) => Ok(fields.entries.clone()),
            _ => Err(site.wanted("an object", self.operand())),
        }
    }

    /// The string that this is, borrowed if it lies in the input.
    #[inline]
    pub(super) fn text(&self) -> Option<Cow<'a, str>> {
        match (self, self.built()) {
            (Item::Ref(Value::String(text)), _) => Some(text.into()),
            (Item::Str(text), _) => Some((*text).into()),
            (_, Some(Built::Text(text))) => Some(text.clone().into()),
            _ => None,
        }
    }

    /// The value as the name of a member.
    #[inline]
    pub(super) fn name(&self, site: &Site) -> Result<Cow<'a, str>> {
        self.text().map_or_else(|| Ok(site.spelling(self.operand())?.into_owned().into()), Ok)
    }

    #[inline]
    pub(super) fn built(&self) -> Option<&Built<'a>> {
        match self {
            Item::Built(built) => Some(built),
            _ => None,
        }
    }

    /// The one copy that a run makes. It recurses only through what the query built.
    pub(crate) fn to_value(&self) -> Value {
        match (self, self.built()) {
            (Item::Ref(value), _) => duplicate(value),
            (_, Some(Built::Array(elements))) => elements.iter().map(Item::to_value).collect(),
            (_, Some(Built::Object(fields))) => {
                fields.entries.iter().map(|(name, value)| (&**name, value.to_value())).collect()
            }
            _ => self.operand().to_value(),
        }
    }
}

/// The result of arithmetic, where `None` is not finite.
impl From<Option<Number>> for Item<'_> {
    #[inline]
    fn from(number: Option<Number>) -> Self {
        number.map_or(Item::Null, Item::Number)
    }
}

impl From<String> for Item<'_> {
    fn from(text: String) -> Self {
        Item::Built(Rc::new(Built::Text(text)))
    }
}

impl<'a> From<Cow<'a, str>> for Item<'a> {
    fn from(text: Cow<'a, str>) -> Self {
        match text {
            Cow::Borrowed(text) => Item::Str(text),
            Cow::Owned(text) => text.into(),
        }
    }
}

impl<'a> From<Vec<Item<'a>>> for Item<'a> {
    fn from(elements: Vec<Item<'a>>) -> Self {
        Item::Built(Rc::new(Built::Array(elements)))
    }
}

impl<'a> From<Fields<'a, Item<'a>>> for Item<'a> {
    fn from(fields: Fields<'a, Item<'a>>) -> Self {
        Item::Built(Rc::new(Built::Object(fields)))
    }
}

impl<'a> FromIterator<Item<'a>> for Item<'a> {
    fn from_iter<I: IntoIterator<Item = Item<'a>>>(elements: I) -> Self {
        Vec::from_iter(elements).into()
    }
}

impl List for Vec<Item<'_>> {
    fn size(&self) -> usize {
        self.len()
    }

    fn at(&self, index: usize) -> Operand<'_, Value> {
        self.get(index).map_or(Operand::Missing, Item::operand)
    }
}

impl Record for Fields<'_, Item<'_>> {
    fn size(&self) -> usize {
        self.entries.len()
    }

    fn field(&self, name: &str) -> Operand<'_, Value> {
        self.get(name).map_or(Operand::Missing, Item::operand)
    }

    fn each<'r>(&'r self, visit: &mut dyn FnMut(&'r str, Operand<'r, Value>)) {
        self.entries.iter().for_each(|(name, value)| visit(name, value.operand()));
    }
}
