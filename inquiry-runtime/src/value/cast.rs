//! The arguments of a call into Rust: `x as T`, or a plain `x`.

use super::copy::DropSafe;
use super::operand::Operand;
use crate::document::number::Number;
use crate::document::{Document, Scalar};

/// A type that can follow `as`, other than `&str`.
pub trait Cast: Sized {
    /// The value, if this type can hold it.
    fn cast(scalar: Scalar<'_>) -> Option<Self>;
}

impl<'a, D: Document> Operand<'a, D> {
    /// `x as T`.
    #[inline]
    pub fn cast<T: Cast>(self) -> Option<T> {
        T::cast(self.scalar()?)
    }

    /// An argument without `as`.
    #[inline]
    pub fn present_json(self) -> Option<DropSafe<'a>> {
        self.exists().then(|| self.json())
    }
}

impl Cast for bool {
    #[inline]
    fn cast(scalar: Scalar<'_>) -> Option<Self> {
        match scalar {
            Scalar::Bool(value) => Some(value),
            _ => None,
        }
    }
}

macro_rules! cast_number {
    ($($type:ty)* => $convert:expr) => {$(
        impl Cast for $type {
            #[inline]
            fn cast(scalar: Scalar<'_>) -> Option<Self> {
                match scalar {
                    Scalar::Number(number) => $convert(number),
                    _ => None,
                }
            }
        }
    )*};
}

cast_number!(i8 i16 i32 i64 isize u8 u16 u32 u64 u128 usize
    => |number: Number| number.to_integer()?.try_into().ok());
cast_number!(i128 => Number::to_integer);
cast_number!(f64 => |number: Number| Some(number.as_f64()));
cast_number!(f32 => |number: Number| Some(number.as_f64() as f32).filter(|it| it.is_finite()));
