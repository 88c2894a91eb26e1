//! Searches of sixteen bytes at once: with SSE2 where that is sure to exist, and else in two words.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use self::vector::{non_digit, plain_string, string_stop};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(super) use self::words::{non_digit, plain_string, string_stop};

const BLOCK: usize = 16;
pub(super) type Block = [u8; BLOCK];

/// Flipping this bit makes `"` the byte just above the control characters.
const QUOTE_BIT: u8 = 0x02;

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod vector {
    use safe_arch::{
        add_i8_m128i, bitor_m128i, bitxor_m128i, cmp_eq_mask_i8_m128i, cmp_gt_mask_i8_m128i,
        load_unaligned_m128i, m128i, min_u8_m128i, move_mask_i8_m128i, set_splat_i8_m128i,
    };

    use super::{Block, QUOTE_BIT};

    /// The place of the first quote, backslash or control character.
    #[inline(always)]
    pub(crate) fn string_stop(block: &Block) -> Option<usize> {
        let bytes = load_unaligned_m128i(block);
        let flipped = bitxor_m128i(bytes, all(QUOTE_BIT));
        let quote_or_control = cmp_eq_mask_i8_m128i(min_u8_m128i(flipped, all(b' ')), flipped);
        first(bitor_m128i(quote_or_control, cmp_eq_mask_i8_m128i(bytes, all(b'\\'))))
    }

    /// The same if that is a quote. Only the search for quotes is waited for; the rest is a branch.
    #[inline(always)]
    pub(crate) fn plain_string(block: &Block) -> Option<usize> {
        let bytes = load_unaligned_m128i(block);
        let quotes = move_mask_i8_m128i(cmp_eq_mask_i8_m128i(bytes, all(b'"')));
        let controls = cmp_eq_mask_i8_m128i(min_u8_m128i(bytes, all(b' ' - 1)), bytes);
        let others = bitor_m128i(controls, cmp_eq_mask_i8_m128i(bytes, all(b'\\')));
        let others = move_mask_i8_m128i(others);
        let before = (others - 1) ^ others;
        (quotes & before != 0).then(|| quotes.trailing_zeros() as usize)
    }

    /// The place of the first byte that is not a digit. The sum makes digits the lowest signed bytes.
    #[inline(always)]
    pub(crate) fn non_digit(block: &Block) -> Option<usize> {
        let shifted = add_i8_m128i(load_unaligned_m128i(block), all(0x80 - b'0'));
        first(cmp_gt_mask_i8_m128i(shifted, all(0x80 + 9)))
    }

    #[inline(always)]
    fn all(byte: u8) -> m128i {
        set_splat_i8_m128i(byte.cast_signed())
    }

    #[inline(always)]
    fn first(marks: m128i) -> Option<usize> {
        let marks = move_mask_i8_m128i(marks);
        (marks != 0).then(|| marks.trailing_zeros() as usize)
    }
}

/// A sum or difference spills into the bytes after a mark, so only the first mark can be trusted.
#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
mod words {
    use super::{Block, QUOTE_BIT};

    #[inline(always)]
    pub(crate) fn string_stop(block: &Block) -> Option<usize> {
        first(block, |word| {
            let quote_or_control = (word ^ all(QUOTE_BIT)).wrapping_sub(all(b' ' + 1));
            (quote_or_control | (word ^ all(b'\\')).wrapping_sub(all(1))) & !word
        })
    }

    #[inline(always)]
    pub(crate) fn plain_string(block: &Block) -> Option<usize> {
        string_stop(block).filter(|&stop| block[stop] == b'"')
    }

    #[inline(always)]
    pub(crate) fn non_digit(block: &Block) -> Option<usize> {
        first(block, |word| (word ^ all(b'0')).wrapping_add(all(0x80 - 10)) | word)
    }

    const fn all(byte: u8) -> u64 {
        u64::from_le_bytes([byte; 8])
    }

    /// The place of the first byte whose highest bit `mark` sets.
    #[inline(always)]
    fn first(block: &Block, mark: impl Fn(u64) -> u64) -> Option<usize> {
        block.as_chunks().0.iter().zip([0, 8]).find_map(|(&word, offset)| {
            let marks = mark(u64::from_le_bytes(word)) & all(0x80);
            (marks != 0).then(|| offset + marks.trailing_zeros() as usize / 8)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_pair_of_bytes_is_told_apart_as_one_by_one() {
        for (at, pair) in (0..BLOCK - 1).cycle().zip(0..=u16::MAX) {
            let mut block = [b'7'; BLOCK];
            block[at..at + 2].copy_from_slice(&pair.to_le_bytes());
            let stop = block.iter().position(|byte| matches!(byte, b'"' | b'\\' | ..b' '));
            assert_eq!((string_stop(&block), words::string_stop(&block)), (stop, stop));
            let quote = stop.filter(|&stop| block[stop] == b'"');
            assert_eq!((plain_string(&block), words::plain_string(&block)), (quote, quote));
            let end = block.iter().position(|byte| !byte.is_ascii_digit());
            assert_eq!((non_digit(&block), words::non_digit(&block)), (end, end));
        }
    }
}
