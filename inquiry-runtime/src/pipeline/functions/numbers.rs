//! Arithmetic. The rules are those of `inq!`, but a wrong type is an error.

use crate::document::number::{Number, Repr};
use crate::error::Result;
use crate::pipeline::site::Site;
use crate::value::held::Held;
use crate::value::operand::Operand;

macro_rules! operators {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[inline]
        pub fn $name<'a>(a: Operand<'_>, b: Operand<'_>, site: &Site) -> Result<Held<'a>> {
            Ok(site.number(a)?.$name(site.number(b)?).into())
        }
    )*};
}

operators! {
    /// `-`.
    subtract,
    /// `*`.
    multiply,
    /// `/`.
    divide,
    /// `%`.
    remainder,
    /// `^`.
    power,
}

/// `+`, which joins a string with a string, a number or a boolean.
#[inline]
pub fn add<'a>(a: Operand<'_>, b: Operand<'_>, site: &Site) -> Result<Held<'a>> {
    if !a.is_string() && !b.is_string() {
        return Ok(site.number(a)?.add(site.number(b)?).into());
    }
    let text = |value: Operand<'_>| match site.spelling(value) {
        Ok(text) if !value.is_null() => Ok(text.into_owned()),
        _ => Err(site.wanted("a string, a number or a boolean", value)),
    };
    Ok((text(a)? + &text(b)?).into())
}

/// `abs(value)`.
#[inline]
pub fn abs<'a>(value: Operand<'_>, site: &Site) -> Result<Held<'a>> {
    Ok(site.number(value)?.abs().into())
}

/// `round(value, digits)`. A half goes up, so `-2.5` becomes `-2`.
#[inline]
pub fn round<'a>(value: Operand<'_>, digits: Operand<'_>, site: &Site) -> Result<Held<'a>> {
    let (value, digits) = (site.number(value)?, site.whole(digits)?.clamp(-400, 400));
    Ok(match value.0 {
        Repr::Int(_) if digits >= 0 => Some(value),
        Repr::Int(int) => Some(round_integer(int, digits.unsigned_abs() as u32)),
        Repr::Float(_) | Repr::Single(_) => {
            round_float(value.as_f64(), digits).and_then(|it| Number::from(it).as_result())
        }
    }
    .into())
}

#[inline]
fn round_integer(int: i128, zeros: u32) -> Number {
    let Some(unit) = 10_i128.checked_pow(zeros) else { return 0.into() };
    let units = int.div_euclid(unit) + i128::from(int.rem_euclid(unit) >= unit / 2);
    Number::from_wide(units.saturating_mul(unit))
}

/// Moves the point in the decimal spelling, so that `1.005` rounds as it reads.
#[inline]
fn round_float(float: f64, digits: i64) -> Option<f64> {
    let shifted: f64 = format!("{float}e{digits}").parse().ok()?;
    // A shift that underflows is whole too, but all its digits are gone.
    if shifted.is_infinite() || shifted.fract() == 0.0 && shifted != 0.0 {
        return Some(float);
    }
    let rounded = shifted.floor() + f64::from(shifted - shifted.floor() >= 0.5);
    format!("{rounded}e{}", -digits).parse().ok()
}

/// `number(text)`. A string that does not spell a number gives `null`.
#[inline]
pub fn number<'a>(value: Operand<'_>, site: &Site) -> Result<Held<'a>> {
    if let Some(number) = value.number() {
        return Ok(number.as_result().into());
    }
    let text = site.text(value)?;
    let exact = text.trim().parse().ok().map(Number::from_wide);
    Ok(exact.or_else(|| Number::from(text.trim().parse::<f64>().ok()?).as_result()).into())
}
