//! Indexes that may count from the end.

/// Where `index` points in an array of `len` elements. A negative one counts from the end.
#[inline]
pub(crate) fn position(index: i64, len: usize) -> Option<usize> {
    let distance = usize::try_from(index.unsigned_abs()).ok()?;
    if index < 0 { len.checked_sub(distance) } else { (distance < len).then_some(distance) }
}

/// Like [`position`], for one end of a range: what lies outside moves to the nearest end.
#[inline]
pub(crate) fn clamped(index: i64, len: usize) -> usize {
    position(index, len).unwrap_or(if index < 0 { 0 } else { len })
}
