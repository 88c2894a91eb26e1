//! `sort`.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::site::Site;
use crate::document::Scalar;
use crate::document::number::Number;
use crate::error::Result;
use crate::value::held::Held;
use crate::value::operand::Operand;

/// Collects elements with their keys, then sorts them, keeping the order of equal ones.
#[derive(Default)]
pub struct Sort<'a> {
    keys: Vec<Key<'a>>,
    items: Vec<Held<'a>>,
}

/// The derived order is JSON Query's: booleans, numbers, strings, then all the rest as equals.
#[derive(PartialEq, PartialOrd)]
enum Key<'a> {
    Bool(bool),
    Number(Number),
    Text(Cow<'a, str>),
    Other,
}

impl<'a> Sort<'a> {
    /// Takes the next element.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, key: &Held<'a>, item: Held<'a>) {
        self.keys.push(match key.operand().scalar() {
            Some(Scalar::Bool(value)) => Key::Bool(value),
            Some(Scalar::Number(number)) => Key::Number(number),
            _ => key.text().map_or(Key::Other, Key::Text),
        });
        self.items.push(item);
    }

    /// The sorted array.
    pub fn finish(mut self, direction: Operand<'_>, site: &Site) -> Result<Held<'a>> {
        let descending = match direction.text().as_deref() {
            Some("asc") => false,
            Some("desc") => true,
            _ => return Err(site.wanted(r#""asc" or "desc""#, direction)),
        };
        let order = self.order_by_bits(descending).unwrap_or_else(|| self.order(descending));
        Ok(order.into_iter().map(|at| std::mem::take(&mut self.items[at])).collect())
    }

    fn order(&self, descending: bool) -> Vec<usize> {
        let mut order: Vec<usize> = (0..self.keys.len()).collect();
        order.sort_by(|&a, &b| {
            let (a, b) = if descending { (b, a) } else { (a, b) };
            self.keys[a].partial_cmp(&self.keys[b]).unwrap_or(Ordering::Equal)
        });
        order
    }

    /// If every key is exact as an `f64`, its bits and its position make one integer to sort.
    fn order_by_bits(&self, descending: bool) -> Option<Vec<usize>> {
        let mut packed = Vec::with_capacity(self.keys.len());
        for (at, key) in self.keys.iter().enumerate() {
            let Key::Number(number) = key else { return None };
            // Adding zero turns -0 into 0.
            let float =
                Some(number.as_f64() + 0.0).filter(|float| Number::from(*float) == *number)?;
            let rising = if float < 0.0 { !float.to_bits() } else { float.to_bits() | 1 << 63 };
            packed.push(u128::from(if descending { !rising } else { rising }) << 64 | at as u128);
        }
        packed.sort_unstable();
        Some(packed.into_iter().map(|packed| packed as u64 as usize).collect())
    }
}
