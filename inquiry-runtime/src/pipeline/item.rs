//! What the stages of a pipeline ask of the values that flow through it.

use std::borrow::Cow;
use std::slice;

use serde_json::{Map, Value};

use super::site::Site;
use crate::error::Result;
use crate::value::argument::Argument;
use crate::value::fields::Fields;
use crate::value::held::{Built, Held};
use crate::value::operand::Operand;
use crate::value::view::View;

impl<'a> Held<'a> {
    /// A literal or a parameter. A Rust float that is whole becomes an integer.
    #[inline]
    pub fn argument(operand: Operand<'a>) -> Self {
        match operand {
            Operand::Json(value) => Held::Doc(value),
            Operand::Number(number) => number.as_result().into(),
            Operand::List(_) => operand.elements().map(Held::argument).collect(),
            Operand::Map(map) => Fields::from_iter(members(map)).into(),
            other => Held::lend(other),
        }
    }

    /// What a custom function returned.
    pub fn returned(result: impl Argument) -> Self {
        let copy = Held::argument(result.operand()).to_value();
        result.drop_at_any_depth();
        copy.into()
    }

    /// The elements, for a stage that needs an array.
    #[inline]
    pub fn elements(&self, site: &Site) -> Result<Items<'_, 'a>> {
        match (self.view(), self.view().built()) {
            (View::Doc(Value::Array(elements)), _) => Ok(Items::Doc(elements.iter())),
            (View::Json(Value::Array(elements)), _) => Ok(Items::Json(elements.iter())),
            (_, Some(Built::Array(elements))) => Ok(Items::Built(elements.iter())),
            _ => Err(site.wanted("an array", self.operand())),
        }
    }

    /// The same for the first pass of a query, whose elements may come from elsewhere.
    #[inline]
    pub fn elements_or<'v>(
        &'v self,
        lazy: &'v mut Lazy<'_, 'a>,
        site: &Site,
    ) -> Result<Items<'v, 'a>> {
        lazy.as_mut().map_or_else(|| self.elements(site), |elements| Ok(Items::Lazy(elements)))
    }

    pub(super) fn members(&self, site: &Site) -> Result<Vec<(Cow<'a, str>, Self)>> {
        match (self.view(), self.view().built()) {
            (View::Doc(Value::Object(map)), _) => Ok(members(map).collect()),
            (View::Json(Value::Object(map)), _) => Ok(map
                .iter()
                .map(|(name, it)| (name.clone().into(), View::Json(it).held()))
                .collect()),
            (_, Some(Built::Object(fields))) => Ok(fields.entries.clone()),
            _ => Err(site.wanted("an object", self.operand())),
        }
    }

    /// The string that this is, borrowed if it lies in the input.
    #[inline]
    pub(super) fn text(&self) -> Option<Cow<'a, str>> {
        match self {
            Held::Doc(Value::String(text)) => Some(text.into()),
            Held::Text(text) => Some(text.clone()),
            _ => None,
        }
    }

    /// The value as the name of a member.
    #[inline]
    pub(super) fn name(&self, site: &Site) -> Result<Cow<'a, str>> {
        self.text().map_or_else(|| Ok(site.spelling(self.operand())?.into_owned().into()), Ok)
    }
}

fn members(map: &Map<String, Value>) -> impl Iterator<Item = (Cow<'_, str>, Held<'_>)> {
    map.iter().map(|(name, value)| (name.into(), Held::Doc(value)))
}

impl View<'_, '_> {
    /// `.0`: an element of an array, or the member that is spelled like the index.
    #[inline]
    pub fn element_or_member(self, index: usize, spelling: &str) -> Self {
        self.element(index).unwrap_or_else(|| self.member(spelling))
    }

    /// `get($1)`.
    pub fn property(self, key: Operand<'_>) -> Self {
        let Some(name) = key.text().or_else(|| Some(key.number()?.to_string().into())) else {
            return View::Absent;
        };
        match name.parse::<usize>() {
            Ok(index) if index.to_string() == name => self.element_or_member(index, &name),
            _ => self.member(&name),
        }
    }
}

/// Elements that are made as they are asked for.
pub type Lazy<'v, 'a> = Option<&'v mut dyn Iterator<Item = Held<'a>>>;

/// The elements of an array.
pub enum Items<'v, 'a> {
    /// Of one in the input.
    Doc(slice::Iter<'a, Value>),
    /// Of a copy.
    Json(slice::Iter<'v, Value>),
    /// Of one that a stage built.
    Built(slice::Iter<'v, Held<'a>>),
    /// Of an iterator or a text.
    Lazy(&'v mut dyn Iterator<Item = Held<'a>>),
}

impl<'a> Iterator for Items<'_, 'a> {
    type Item = Held<'a>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Held<'a>> {
        if let Items::Doc(rest) = self { rest.next().map(Held::Doc) } else { self.next_copy() }
    }
}

impl<'a> Items<'_, 'a> {
    fn next_copy(&mut self) -> Option<Held<'a>> {
        match self {
            Items::Doc(rest) => rest.next().map(Held::Doc),
            Items::Json(rest) => rest.next().map(|element| View::Json(element).held()),
            Items::Built(rest) => rest.next().cloned(),
            Items::Lazy(rest) => rest.next(),
        }
    }
}
