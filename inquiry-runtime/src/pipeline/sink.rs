//! Where a pass over an array ends: each of these takes the elements one at a time.

use std::cmp::Ordering;

use super::site::Site;
use crate::document::number::Number;
use crate::error::Result;
use crate::value::held::Held;

/// Turns elements into one value.
pub trait Sink<'a>: Default {
    /// Takes the next element.
    fn push(&mut self, item: Held<'a>, site: &Site) -> Result<()>;
    /// The result.
    fn finish(self) -> Held<'a>;
}

/// The elements, as an array.
#[derive(Default)]
pub struct Collect<'a>(Vec<Held<'a>>);

impl<'a> Collect<'a> {
    /// Takes the next element, which cannot fail.
    #[inline]
    pub fn add(&mut self, item: Held<'a>) {
        // Many groups have one element, and a `Vec` would make room for four.
        if self.0.is_empty() {
            self.0.reserve_exact(1);
        }
        self.0.push(item);
    }
}

impl<'a> Sink<'a> for Collect<'a> {
    #[inline]
    fn push(&mut self, item: Held<'a>, _: &Site) -> Result<()> {
        self.add(item);
        Ok(())
    }

    fn finish(self) -> Held<'a> {
        self.0.into()
    }
}

/// The first element, which is what `keyBy` keeps of a group.
#[derive(Default)]
pub struct First<'a>(Option<Held<'a>>);

impl<'a> Sink<'a> for First<'a> {
    #[inline]
    fn push(&mut self, item: Held<'a>, _: &Site) -> Result<()> {
        self.0.get_or_insert(item);
        Ok(())
    }

    fn finish(self) -> Held<'a> {
        self.0.unwrap_or_default()
    }
}

/// `size()`.
#[derive(Default)]
pub struct Count(usize);

impl<'a> Sink<'a> for Count {
    #[inline]
    fn push(&mut self, _: Held<'a>, _: &Site) -> Result<()> {
        self.0 += 1;
        Ok(())
    }

    fn finish(self) -> Held<'a> {
        Held::Number(self.0.into())
    }
}

/// Numbers combined from the left.
#[derive(Default)]
struct Fold {
    count: usize,
    /// `None` before the first number, and once the result is not finite.
    result: Option<Number>,
}

impl Fold {
    #[inline]
    fn push(&mut self, number: Number, combine: impl FnOnce(Number, Number) -> Option<Number>) {
        self.result = match self.count {
            0 => number.as_result(),
            _ => self.result.and_then(|result| combine(result, number)),
        };
        self.count += 1;
    }
}

#[inline]
fn extreme(best: Number, next: Number, better: Ordering) -> Option<Number> {
    if next.partial_cmp(&best) == Some(better) { next.as_result() } else { Some(best) }
}

macro_rules! aggregates {
    ($($(#[$doc:meta])* $name:ident: $combine:expr, $finish:expr;)*) => {$(
        $(#[$doc])*
        #[derive(Default)]
        pub struct $name(Fold);

        impl<'a> Sink<'a> for $name {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn push(&mut self, item: Held<'a>, site: &Site) -> Result<()> {
                self.0.push(site.number(item.operand())?, $combine);
                Ok(())
            }

            fn finish(self) -> Held<'a> {
                let finish: fn(Fold) -> Option<Number> = $finish;
                finish(self.0).into()
            }
        }
    )*};
}

aggregates! {
    /// `sum()`.
    Sum: Number::add, |fold| if fold.count == 0 { Some(0.into()) } else { fold.result };
    /// `average()`.
    Average: Number::add, |fold| fold.result?.divide(fold.count.into());
    /// `prod()`.
    Product: Number::multiply, |fold| fold.result;
    /// `min()`.
    Min: |best, next| extreme(best, next, Ordering::Less), |fold| fold.result;
    /// `max()`.
    Max: |best, next| extreme(best, next, Ordering::Greater), |fold| fold.result;
}
