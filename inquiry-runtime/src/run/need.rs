//! What a pattern can touch, as the macro works it out.

/// The parts of a value to keep. A scalar is always kept, and an array passes its need on to each
/// of its elements, so only objects lose anything.
pub enum Need {
    /// Everything.
    Whole,
    /// These members.
    Named(&'static [(&'static str, Need)]),
    /// The same parts of every member.
    Every(&'static Need),
}

impl Need {
    /// What is needed of the member called `name`, if anything is.
    #[inline(always)]
    pub(crate) fn of_member(&'static self, name: &[u8]) -> Option<&'static Need> {
        match self {
            Need::Whole => Some(self),
            Need::Every(need) => Some(need),
            Need::Named(named) => named.iter().find(|it| is_spelt(it.0, name)).map(|it| &it.1),
        }
    }
}

/// `==` for short names, without a call of `memcmp`.
#[inline(always)]
pub(crate) fn is_spelt(name: &str, bytes: &[u8]) -> bool {
    let name = name.as_bytes();
    name.len() == bytes.len()
        && match name.len() {
            4..=8 => {
                (name.first_chunk::<4>(), name.last_chunk::<4>())
                    == (bytes.first_chunk(), bytes.last_chunk())
            }
            _ => name.iter().zip(bytes).all(|(a, b)| a == b),
        }
}
