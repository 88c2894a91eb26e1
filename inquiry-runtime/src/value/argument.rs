//! The Rust values that a query accepts as data.

use std::borrow::Cow;
use std::rc::Rc;
use std::sync::Arc;

use serde_json::{Map, Value};

use super::copy::discard;
use super::held::Held;
use super::operand::{List, Operand};
use crate::document::number::Number;

/// A value that can be bound to a parameter, captured by a pattern, or returned to it by a
/// function.
///
/// | In Rust | In the query |
/// |---|---|
/// | `&str`, `String`, `Cow<str>`, `Box<str>`, `Rc<str>`, `Arc<str>` | a string |
/// | `bool` | a boolean |
/// | every integer and float type, `serde_json::Number` | a number |
/// | `Option<T>` | `null`, or the value |
/// | `&[T]`, `[T; N]`, `Vec<T>`, `Box<[T]>`, `Rc<[T]>`, `Arc<[T]>` | an array |
/// | `serde_json::Map` | an object |
/// | `serde_json::Value` | whatever it holds |
/// | `&T`, `&mut T`, `Box<T>`, `Rc<T>`, `Arc<T>` | the value |
///
/// Only this crate implements it. Name it to pass a generic value on to `bind`.
///
/// ```
/// use inquiry::{Argument, inq};
/// use serde_json::{Value, json};
///
/// fn has_id(doc: &Value, id: impl Argument) -> bool {
///     inq!("<$.id == $1>").bind(id).exists(doc)
/// }
///
/// let doc = json!([{"id": 7}, {"id": "seven"}]);
/// assert!(has_id(&doc, 7) && has_id(&doc, "seven"));
/// ```
#[diagnostic::on_unimplemented(
    message = "a parameter or a captured variable must be a JSON value, not `{Self}`",
    note = "a value is a string, a `bool`, a number, a `serde_json::Value`, or an `Option`, slice, array or `Vec` of these"
)]
pub trait Argument: Sized {
    /// Its JSON type, from the module `kind`.
    #[doc(hidden)]
    type Kind;

    /// The value, for use in an expression.
    #[doc(hidden)]
    fn operand<D>(&self) -> Operand<'_, D>;

    /// The value, as the result of a call.
    #[doc(hidden)]
    #[inline]
    fn into_held(self) -> Held<'static> {
        let held = Held::copy(self.operand::<Value>());
        self.drop_at_any_depth();
        held
    }

    /// Drops the value, however deep it is.
    #[doc(hidden)]
    #[inline]
    fn drop_at_any_depth(self) {}
}

/// JSON's types, as Rust types.
pub mod kind {
    /// `true` or `false`.
    pub enum Boolean {}
    /// A number.
    pub enum Number {}
    /// A string.
    pub enum String {}
    /// An array.
    pub enum Array {}
    /// An object.
    pub enum Object {}
    /// Not known before run time.
    pub enum Any {}
}

macro_rules! data {
    ($kind:ident, |$this:ident| $operand:expr, $([$($generics:tt)*] $type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<$($generics)*> Argument for $type {
            type Kind = kind::$kind;

            #[inline]
            fn operand<D>(&self) -> Operand<'_, D> {
                let $this = self;
                $operand
            }
        }
    )*};
}

data!(Boolean, |it| Operand::Bool(*it), [] bool);
data!(Number, |it| Operand::Number(Number::from(*it)),
    [] i8, [] i16, [] i32, [] i64, [] i128, [] isize,
    [] u8, [] u16, [] u32, [] u64, [] u128, [] usize, [] f64);
data!(Number, |it| Operand::Number(Number::from_argument(*it)), [] f32);
data!(Number, |it| Operand::Number(*it), [] Number);
data!(Number, |it| Operand::Digits(it), [] serde_json::Number);
data!(String, |it| Operand::Str(it),
    [] &str, [] &mut str, [] Cow<'_, str>, [] Box<str>, [] Rc<str>, [] Arc<str>);
data!(Object, |it| Operand::Map(it), [] Map<String, Value>);

impl Argument for String {
    type Kind = kind::String;

    #[inline]
    fn operand<D>(&self) -> Operand<'_, D> {
        Operand::Str(self)
    }

    #[inline]
    fn into_held(self) -> Held<'static> {
        Held::Text(self.into())
    }
}

impl Argument for Value {
    type Kind = kind::Any;

    #[inline]
    fn operand<D>(&self) -> Operand<'_, D> {
        Operand::Json(self)
    }

    #[inline]
    fn into_held(self) -> Held<'static> {
        self.into()
    }

    #[inline]
    fn drop_at_any_depth(self) {
        discard(self);
    }
}

#[doc(hidden)]
impl Argument for Held<'static> {
    type Kind = kind::Any;

    #[inline]
    fn operand<D>(&self) -> Operand<'_, D> {
        Held::operand(self).foreign()
    }

    #[inline]
    fn into_held(self) -> Self {
        self
    }
}

impl<T: Argument> Argument for Option<T> {
    type Kind = T::Kind;

    #[inline]
    fn operand<D>(&self) -> Operand<'_, D> {
        self.as_ref().map_or(Operand::Null, T::operand)
    }

    #[inline]
    fn drop_at_any_depth(self) {
        self.into_iter().for_each(T::drop_at_any_depth);
    }
}

macro_rules! pointers {
    ($($type:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<T: Argument> Argument for $type {
            type Kind = T::Kind;

            #[inline]
            fn operand<D>(&self) -> Operand<'_, D> {
                T::operand(self)
            }
        }
    )*};
}

pointers!(&T, &mut T, Box<T>, Rc<T>, Arc<T>);

macro_rules! lists {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        data!(Array, |it| Operand::List(it), [T: Argument, $($generics)*] $type);

        impl<T: Argument, $($generics)*> List for $type {
            fn size(&self) -> usize {
                self.len()
            }

            fn at(&self, index: usize) -> Operand<'_> {
                self.get(index).map_or(Operand::Missing, T::operand)
            }
        }
    )*};
}

lists!([] &[T], [] &mut [T], [const N: usize] [T; N], [] Vec<T>, [] Box<[T]>, [] Rc<[T]>, [] Arc<[T]>);
