//! Numbers that compare by exact value.

use std::cmp::Ordering;
use std::fmt;

use serde_json::Value;

use super::json::ARBITRARY_PRECISION;

/// Every whole number up to this size is exact as an `f64`.
pub(crate) const EXACT: i128 = 1 << 53;

/// A number in a [`Document`](crate::Document), made with `From`.
///
/// Numbers compare by exact value, however they are stored.
///
/// ```
/// use inquiry::Number;
///
/// assert_eq!(Number::from(1), Number::from(1.0));
/// assert!(Number::from(9_007_199_254_740_993_u64) > Number::from(9_007_199_254_740_992.0));
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Number(pub(crate) Repr);

#[derive(Clone, Copy, Debug)]
pub(crate) enum Repr {
    Int(i128),
    Float(f64),
    /// An `f32` argument with a fraction. It stands for its digits, as in a text, and also equals
    /// its exact value, which is what `json!` makes of it.
    Single(f32),
}

impl Number {
    /// The value, if it is whole and fits. Unlike serde_json's method, this takes `1.0` as `1`.
    ///
    /// ```
    /// # use inquiry::Number;
    /// assert_eq!((Number::from(-1.0).as_i64(), Number::from(1.5).as_i64()), (Some(-1), None));
    /// assert_eq!((Number::from(u64::MAX).as_u64(), Number::from(-1).as_u64()), (Some(u64::MAX), None));
    /// assert_eq!(Number::from(3).as_f64(), 3.0);
    /// ```
    #[must_use]
    pub fn as_i64(self) -> Option<i64> {
        self.to_integer()?.try_into().ok()
    }

    /// The value, if it is whole, is not negative and fits.
    #[must_use]
    pub fn as_u64(self) -> Option<u64> {
        self.to_integer()?.try_into().ok()
    }

    /// An integer as serde_json would read its digits: past 64 bits, it keeps only an `f64`.
    #[inline]
    pub(crate) fn as_parsed(value: i128) -> Self {
        if ARBITRARY_PRECISION { value.into() } else { Self::from_wide(value) }
    }

    #[inline]
    pub(crate) fn from_argument(value: f32) -> Self {
        if value.fract().abs() > 0.0 { Number(Repr::Single(value)) } else { value.into() }
    }

    /// An integer while it fits `i64` or `u64`, and an `f64` from there on.
    #[inline]
    pub(crate) fn from_wide(value: i128) -> Self {
        if (i128::from(i64::MIN)..=i128::from(u64::MAX)).contains(&value) {
            value.into()
        } else {
            (value as f64).into()
        }
    }

    /// The nearest `f64`.
    #[inline]
    #[must_use]
    pub fn as_f64(self) -> f64 {
        match self.0 {
            // Converting from 64 bits is one instruction, and from 128 a library call.
            Repr::Int(int) => i64::try_from(int).map_or_else(|_| wide_to_f64(int), |n| n as f64),
            Repr::Float(float) => float,
            Repr::Single(single) => by_digits(single),
        }
    }

    /// The value, if it is whole.
    #[inline]
    pub(crate) fn to_integer(self) -> Option<i128> {
        match self.0 {
            Repr::Int(int) => Some(int),
            Repr::Float(float) => {
                let in_range = (i128::MIN as f64..i128::MAX as f64).contains(&float);
                (in_range && float.fract() == 0.0).then_some(float as i128)
            }
            Repr::Single(_) => None,
        }
    }

    /// JSON has no infinity and no NaN, so those become `null`.
    pub(crate) fn to_json(self) -> Value {
        let exact = match self.0 {
            Repr::Int(int) => serde_json::Number::from_i128(int),
            Repr::Float(_) | Repr::Single(_) => None,
        };
        exact.map_or_else(|| self.as_f64().into(), Value::Number)
    }
}

#[cold]
fn wide_to_f64(int: i128) -> f64 {
    int as f64
}

/// The `f64` that is spelled like `single`.
#[cold]
fn by_digits(single: f32) -> f64 {
    single.to_string().parse().unwrap_or(single.into())
}

macro_rules! from_integer {
    ($($type:ty)*) => {$(
        impl From<$type> for Number {
            #[inline]
            fn from(value: $type) -> Self {
                Number(Repr::Int(value as i128))
            }
        }
    )*};
}

from_integer!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 usize);

impl From<u128> for Number {
    #[inline]
    fn from(value: u128) -> Self {
        i128::try_from(value).map_or_else(|_| (value as f64).into(), Number::from)
    }
}

impl From<f64> for Number {
    #[inline]
    fn from(value: f64) -> Self {
        Number(Repr::Float(value))
    }
}

impl From<f32> for Number {
    #[inline]
    fn from(value: f32) -> Self {
        f64::from(value).into()
    }
}

impl From<&serde_json::Number> for Number {
    #[inline(always)]
    fn from(number: &serde_json::Number) -> Self {
        if ARBITRARY_PRECISION {
            from_digits(number)
        } else if let Some(int) = number.as_i64() {
            int.into()
        } else if let Some(int) = number.as_u64() {
            int.into()
        } else {
            number.as_f64().unwrap_or(f64::NAN).into()
        }
    }
}

fn from_digits(number: &serde_json::Number) -> Number {
    let float = || {
        // `as_f64` refuses `1e999`, which still has a place in the order.
        let overflowed = || number.to_string().parse().unwrap_or(f64::NAN);
        number.as_f64().unwrap_or_else(overflowed).into()
    };
    number.as_i128().map_or_else(float, Number::from)
}

impl PartialEq for Number {
    #[inline(always)]
    fn eq(&self, other: &Self) -> bool {
        self.partial_cmp(other) == Some(Ordering::Equal)
    }
}

impl PartialOrd for Number {
    #[inline(always)]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        match (self.0, other.0) {
            (Repr::Int(a), Repr::Int(b)) => Some(a.cmp(&b)),
            (Repr::Float(a), Repr::Float(b)) => a.partial_cmp(&b),
            (Repr::Int(a), Repr::Float(b)) => compare_mixed(a, b),
            (Repr::Float(a), Repr::Int(b)) => compare_mixed(b, a).map(Ordering::reverse),
            (Repr::Single(a), _) => compare_single(a, other.as_f64()),
            (_, Repr::Single(b)) => compare_single(b, self.as_f64()).map(Ordering::reverse),
        }
    }
}

fn compare_single(single: f32, float: f64) -> Option<Ordering> {
    // Only a float that rounds to `single` can lie between its exact value and its digits.
    let is_close = float as f32 == single && float != f64::from(single);
    if is_close { by_digits(single) } else { single.into() }.partial_cmp(&float)
}

#[inline]
fn compare_mixed(int: i128, float: f64) -> Option<Ordering> {
    if (-EXACT..=EXACT).contains(&int) {
        (int as i64 as f64).partial_cmp(&float)
    } else {
        compare_wide(int, float)
    }
}

#[cold]
fn compare_wide(int: i128, float: f64) -> Option<Ordering> {
    // Rounding keeps order, so only a tie needs a closer look, and then the float is whole.
    match (int as f64).partial_cmp(&float)? {
        Ordering::Equal if float >= i128::MAX as f64 => Some(Ordering::Less),
        Ordering::Equal => Some(int.cmp(&(float as i128))),
        unequal => Some(unequal),
    }
}

/// The shortest spelling that reads back as the same number: `2` for `2.0`, and an exponent below
/// `0.000001` and from `1e+21` on.
impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Repr::Int(int) => write!(f, "{int}"),
            Repr::Single(single) => Number::from(by_digits(single)).fmt(f),
            Repr::Float(0.0) => f.write_str("0"),
            Repr::Float(float) if float.abs() < 1e-6 => write!(f, "{float:e}"),
            Repr::Float(float) if float.abs() < 1e21 => write!(f, "{float}"),
            Repr::Float(float) => f.write_str(&format!("{float:e}").replace('e', "e+")),
        }
    }
}
