//! The bounds that generated code puts on arguments. Each exists for its error message.

use super::argument::{Argument, kind};
use super::held::Held;
use super::operand::Operand;

/// Whether a value of this kind can be a `Wanted`.
pub trait Fits<Wanted> {}

impl<Wanted> Fits<Wanted> for kind::Any {}

macro_rules! typed_bounds {
    ($($kind:ident: $parameter:ident $parameter_message:literal, $capture:ident $capture_message:literal;)*) => {$(
        impl Fits<kind::$kind> for kind::$kind {}

        /// What parameter `N` must be.
        #[diagnostic::on_unimplemented(
            message = $parameter_message,
            label = "the pattern cannot use this as `${N}`"
        )]
        pub trait $parameter<const N: usize>: Argument {
            /// See [`Checked`].
            type Inferred;
        }

        #[diagnostic::do_not_recommend]
        impl<T: Argument<Kind = K>, K: Fits<kind::$kind>, const N: usize> $parameter<N> for T {
            type Inferred = K;
        }

        /// What a captured variable must be.
        #[diagnostic::on_unimplemented(message = $capture_message, label = "captured by this pattern")]
        pub trait $capture: Argument {}

        #[diagnostic::do_not_recommend]
        impl<T: Argument<Kind: Fits<kind::$kind>>> $capture for T {}
    )*};
}

typed_bounds! {
    Boolean: BooleanParameter "parameter `${N}` must be a `bool`, not `{Self}`",
        BooleanCapture "a captured variable must be a `bool` here, not `{Self}`";
    Number: NumberParameter "parameter `${N}` must be a number, not `{Self}`",
        NumberCapture "a captured variable must be a number here, not `{Self}`";
    String: StringParameter "parameter `${N}` must be a string, not `{Self}`",
        StringCapture "a captured variable must be a string here, not `{Self}`";
    Array: ArrayParameter "parameter `${N}` must be a slice, an array or a `Vec`, not `{Self}`",
        ArrayCapture "a captured variable must be a slice, an array or a `Vec` here, not `{Self}`";
    Object: ObjectParameter "parameter `${N}` must be a JSON object, not `{Self}`",
        ObjectCapture "a captured variable must be a JSON object here, not `{Self}`; to use a field of a struct, put it in a variable first";
}

/// A parameter whose use does not narrow its type.
#[diagnostic::on_unimplemented(
    message = "parameter `${N}` must be a JSON value, not `{Self}`",
    label = "the pattern cannot use this as `${N}`",
    note = "a value is a string, a `bool`, a number, a `serde_json::Value`, or an `Option`, slice, array or `Vec` of these"
)]
pub trait Parameter<const N: usize>: Argument {
    /// See [`Checked`].
    type Inferred;
}

#[diagnostic::do_not_recommend]
impl<T: Argument<Kind = K>, K, const N: usize> Parameter<N> for T {
    type Inferred = K;
}

/// A captured variable whose use does not narrow its type.
#[diagnostic::on_unimplemented(
    message = "a captured variable must be a JSON value, not `{Self}`",
    label = "captured by this pattern",
    note = "a value is a string, a `bool`, a number, a `serde_json::Value`, or an `Option`, slice, array or `Vec` of these",
    note = "to call a Rust method of the variable, give it an `as` argument: `names.contains($.name as &str)`"
)]
pub trait Capture: Argument {}

#[diagnostic::do_not_recommend]
impl<T: Argument> Capture for T {}

/// What a function that a pattern calls must return.
#[diagnostic::on_unimplemented(
    message = "a function that a pattern calls must return a JSON value, not `{Self}`",
    label = "the pattern cannot use what this returns",
    note = "a value is a string, a `bool`, a number, a `serde_json::Value`, or an `Option`, slice, array or `Vec` of these"
)]
pub trait Returned: Argument {}

#[diagnostic::do_not_recommend]
impl<T: Argument> Returned for T {}

/// Takes the result of a call, which may borrow from the call's arguments.
#[inline]
pub fn returned(result: impl Returned) -> Held<'static> {
    result.into_held()
}

/// The result of a call, or `None` if the call was not made.
pub struct Outcome<T: Argument>(pub Option<T>);

impl<T: Argument> Outcome<T> {
    /// The result, for use in an expression.
    #[inline]
    pub fn operand<D>(&self) -> Operand<'_, D> {
        self.0.as_ref().map_or(Operand::Missing, Argument::operand)
    }
}

impl<T: Argument> Drop for Outcome<T> {
    #[inline]
    fn drop(&mut self) {
        self.0.take().drop_at_any_depth();
    }
}

/// `T`, once `Inferred` is known. rustc infers `Inferred` from a bound on `T`, so if that bound fails, it
/// never learns this type, and the calls that follow raise no second error.
pub type Checked<T, Inferred> = <Inferred as Known>::Then<T>;

/// See [`Checked`].
pub trait Known {
    /// `T`.
    type Then<T>;
}

impl<Inferred> Known for Inferred {
    type Then<T> = T;
}
