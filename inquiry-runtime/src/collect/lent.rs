//! The strings and the bytes that a format has lent, which a result may borrow in turn.

use crate::decode::{Lender, OnlyFrom};

#[derive(Default)]
pub(crate) struct Lent<'de> {
    pub(super) texts: Vec<&'de str>,
    pub(super) bytes: Vec<&'de [u8]>,
    pub(crate) is_binary: bool,
}

impl Lent<'_> {
    /// Puts both lists in the order of their addresses, which a lender needs.
    pub(super) fn sort(&mut self) {
        self.texts.sort_unstable_by_key(|text| (text.as_ptr(), text.len()));
        self.bytes.sort_unstable_by_key(|bytes| (bytes.as_ptr(), bytes.len()));
    }
}

impl<'de> Lender<'_, 'de> for &Lent<'de> {
    fn lend(self, text: &str) -> Option<&'de str> {
        let after = self.texts.partition_point(|lent| lent.as_ptr() <= text.as_ptr());
        OnlyFrom(self.texts[..after].last()?).lend(text)
    }

    fn lend_bytes(self, bytes: &[u8]) -> Option<&'de [u8]> {
        let place = |bytes: &[u8]| (bytes.as_ptr(), bytes.len());
        Some(self.bytes[self.bytes.binary_search_by_key(&place(bytes), |it| place(it)).ok()?])
    }

    fn is_binary(self) -> bool {
        self.is_binary
    }
}
