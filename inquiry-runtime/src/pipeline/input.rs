//! What `run` accepts.

use serde_json::Value;

use crate::document::Document;
use crate::value::copy::DropSafe;
use crate::value::held::Held;
use crate::value::operand::Operand;

/// A document or an iterator. `Form` is inferred: it only lets both implementations stand.
#[diagnostic::on_unimplemented(
    message = "a JSON Query cannot run on `{Self}`",
    label = "expected a reference to a document, such as `&serde_json::Value`, or what `find` gives",
    note = "for a `Value` write `&doc`; for a `&&Value` write `*doc`; for a `Box` or an `Arc` write `&*doc`",
    note = "for a struct or a `Map`, make a `Value` with `serde_json::to_value`"
)]
pub trait Input<Form> {
    /// Calls `run` with the input.
    fn lend<R>(self, run: impl FnOnce(&Held<'_>) -> R) -> R;
}

/// The form of a document.
pub enum One {}

/// The form of an iterator.
pub enum Many {}

impl<D: Document> Input<One> for &D {
    fn lend<R>(self, run: impl FnOnce(&Held<'_>) -> R) -> R {
        run(&Held::Doc(&self.into_json()))
    }
}

impl<D: Document> Input<One> for &mut D {
    fn lend<R>(self, run: impl FnOnce(&Held<'_>) -> R) -> R {
        <&D as Input<One>>::lend(self, run)
    }
}

impl<'a, I: Iterator<Item: Element<'a>>> Input<Many> for I {
    fn lend<R>(self, run: impl FnOnce(&Held<'_>) -> R) -> R {
        let values: Vec<_> = self.map(Element::into_json).collect();
        run(&values.iter().map(|value| Held::Doc(&**value)).collect())
    }
}

/// What either sort of `find` yields.
pub trait Element<'a> {
    /// The value, borrowed if it can be.
    fn into_json(self) -> DropSafe<'a>;
}

impl<'a, D: Document> Element<'a> for &'a D {
    fn into_json(self) -> DropSafe<'a> {
        Operand::Doc(self).json()
    }
}

impl Element<'static> for Value {
    fn into_json(self) -> DropSafe<'static> {
        self.into()
    }
}
