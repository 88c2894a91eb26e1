//! The numbers in a text that have more digits than a `Value` holds. The closure of `update` sees them rounded, and
//! may put them elsewhere.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::document::Document;
use crate::document::json::ARBITRARY_PRECISION;
use crate::error::{Error, ErrorKind, Result, WIDTH, quoted};
use crate::kept::{Content, Kept};
use crate::value::operand::Operand;

/// A number with fewer characters than this survives as an `f64`.
const LONG: usize = 17;

/// For the bits of each `f64`, the digits that were rounded to it: one spelling, or the first two.
pub(super) struct LongNumbers(BTreeMap<u64, Vec<String>>);

impl LongNumbers {
    pub(super) fn may_be_in(text: &str) -> bool {
        let mut runs = text.as_bytes().split(|byte| !matches!(byte, b'0'..=b'9' | b'.'));
        !ARBITRARY_PRECISION && runs.any(|run| run.len() >= LONG)
    }

    /// It leaves out a number that `root` also has in few digits, since that is how it is written anyway.
    pub(super) fn of(root: &Kept<'_>) -> Self {
        let mut all = BTreeMap::<_, Vec<String>>::new();
        let mut short = Vec::new();
        floats(root, &mut |bits, digits| {
            if digits.len() < LONG {
                return short.push(bits);
            }
            let known = all.entry(bits).or_default();
            if known.len() < 2 && known.iter().all(|it| it != digits) {
                known.push(digits.to_owned());
            }
        });
        short.iter().for_each(|bits| drop(all.remove(bits)));
        LongNumbers(all)
    }

    /// The digits that `value` was read from, if it is one of these.
    pub(super) fn digits(&self, value: &Value) -> Result<Option<&str>> {
        bits(value).map_or(Ok(None), |bits| self.only_spelling(bits))
    }

    /// Fails if `old` holds a number that cannot be told from another.
    pub(super) fn check_distinct(&self, old: &Kept<'_>) -> Result<()> {
        let mut outcome = Ok(None);
        if !self.0.is_empty() {
            floats(old, &mut |bits, _| {
                if outcome.is_ok() {
                    outcome = self.only_spelling(bits);
                }
            });
        }
        outcome.map(drop)
    }

    fn only_spelling(&self, bits: u64) -> Result<Option<&str>> {
        let spellings = self.0.get(&bits).map_or(&[][..], Vec::as_slice);
        let [a, b] = spellings else { return Ok(spellings.first().map(String::as_str)) };
        let (a, b) = (quoted(a, WIDTH), quoted(b, WIDTH));
        let message = format!(
            "{a} and {b} are equal as a `Value`, so `update` cannot tell which of them goes where; \
             turn on serde_json's feature `arbitrary_precision`"
        );
        Err(Error::new(ErrorKind::Unwritable, message))
    }
}

fn bits(value: &Value) -> Option<u64> {
    value.as_f64().filter(|_| value.is_f64()).map(f64::to_bits)
}

/// Calls `each` with the bits and the digits of every number in `value` that is read as an `f64`.
fn floats(value: &Kept<'_>, each: &mut dyn FnMut(u64, &str)) {
    if let Content::Digits(digits) | Content::Long(&(_, digits)) = value.content {
        bits(&Operand::Doc(value).to_value()).into_iter().for_each(|bits| each(bits, digits));
    }
    value.elements().into_iter().flatten().for_each(|element| floats(element, each));
    value.members().into_iter().flatten().for_each(|(_, member)| floats(member, each));
}
