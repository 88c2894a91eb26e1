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
