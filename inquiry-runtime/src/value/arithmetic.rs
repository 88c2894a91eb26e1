//! Arithmetic that is exact on integers and never panics. A result that is not finite is `None`.

use super::held::Held;
use super::operand::Operand;
use crate::document::Document;
use crate::document::number::{EXACT, Number, Repr};

impl Number {
    /// The number as the result of a computation: whole means integer.
    #[inline]
    pub(crate) fn as_result(self) -> Option<Number> {
        match self.0 {
            Repr::Int(_) => Some(self),
            Repr::Float(float) if float.abs() <= EXACT as f64 && (float as i64) as f64 == float => {
                Some((float as i64).into())
            }
            Repr::Float(float) => float.is_finite().then_some(self),
            Repr::Single(_) => Some(self.as_f64().into()),
        }
    }

    #[inline]
    fn combine(
        self,
        other: Number,
        exact: impl FnOnce(i128, i128) -> Option<i128>,
        rounded: impl FnOnce(f64, f64) -> f64,
    ) -> Option<Number> {
        if let (Repr::Int(a), Repr::Int(b)) = (self.0, other.0)
            && let Some(result) = exact(a, b)
        {
            return Some(Number::from_wide(result));
        }
        Number::from(rounded(self.as_f64(), other.as_f64())).as_result()
    }

    #[inline]
    pub(crate) fn add(self, other: Number) -> Option<Number> {
        self.combine(other, i128::checked_add, |a, b| a + b)
    }

    #[inline]
    pub(crate) fn subtract(self, other: Number) -> Option<Number> {
        self.combine(other, i128::checked_sub, |a, b| a - b)
    }

    #[inline]
    pub(crate) fn multiply(self, other: Number) -> Option<Number> {
        self.combine(other, i128::checked_mul, |a, b| a * b)
    }

    #[inline]
    pub(crate) fn divide(self, other: Number) -> Option<Number> {
        let evenly = |a: i128, b| (a.checked_rem(b)? == 0).then(|| a / b);
        self.combine(other, evenly, |a, b| a / b)
    }

    #[inline]
    pub(crate) fn remainder(self, other: Number) -> Option<Number> {
        self.combine(other, i128::checked_rem, |a, b| a % b)
    }

    pub(crate) fn power(self, other: Number) -> Option<Number> {
        self.combine(other, |a, b| a.checked_pow(b.try_into().ok()?), f64::powf)
    }

    #[inline]
    pub(crate) fn negate(self) -> Option<Number> {
        Number::from(0).subtract(self)
    }

    #[inline]
    pub(crate) fn abs(self) -> Option<Number> {
        if self < Number::from(0) { self.negate() } else { self.as_result() }
    }
}

macro_rules! operators {
    ($($(#[$doc:meta])* $name:ident => $operation:ident,)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name<'r>(self, other: Operand<'_, D>) -> Operand<'r, D> {
            match (self.number(), other.number()) {
                (Some(a), Some(b)) => a.$operation(b).map_or(Operand::Missing, Operand::Number),
                _ => Operand::Missing,
            }
        }
    )*};
}

/// The operators of `inq!`, where an operand of the wrong type gives missing.
impl<D: Document> Operand<'_, D> {
    operators! {
        /// `+`, where one side is known to be a number.
        plus => add,
        /// `-`.
        minus => subtract,
        /// `*`.
        times => multiply,
        /// `/`.
        divided_by => divide,
        /// `%`.
        remainder => remainder,
    }

    /// `+`, which also joins two strings.
    #[inline]
    pub fn plus_or_join<'r>(self, other: Operand<'_, D>) -> Held<'r, D> {
        match (self.text(), other.text()) {
            (Some(a), Some(b)) => Held::Text([a, b].concat().into()),
            _ => Held::lend(self.plus(other)),
        }
    }

    /// Unary `-`.
    #[inline]
    pub fn negated<'r>(self) -> Operand<'r, D> {
        Operand::<D>::integer(0).minus(self)
    }
}
