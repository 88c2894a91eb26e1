//! A query over one JSON text in memory.

use std::borrow::Cow;

use bumpalo::Bump;
use serde::Deserialize;

use super::encoding::{BYTE_ORDER_MARK, Decoded, Encoding};
use super::fault::Cause;
use super::keep::{Keeper, MemberOrder};
use super::kept::Kept;
use super::scanner::Scanner;
use crate::decode::OnlyFrom;
use crate::document::json::PRESERVE_ORDER;
use crate::error::{Position, Result};
use crate::run::machine::Pattern;
use crate::run::need::Need;
use crate::run::typed;

pub(crate) fn scan<'de, T: Deserialize<'de>, P: Pattern>(
    pattern: &P,
    bytes: &'de [u8],
) -> Result<Vec<T>> {
    let encoding = Encoding::detect(bytes).unwrap_or(Encoding::Utf8);
    let (decoded, arena) = (encoding.decode(bytes), Bump::new());
    let root = keep_text(&decoded, encoding, &P::NEED, &arena)
        .map_err(|error| error.in_pattern(P::TEXT))?;
    let lender = match decoded.text {
        Cow::Borrowed(text) => OnlyFrom(text),
        Cow::Owned(_) => OnlyFrom::NOTHING,
    };
    typed::all(pattern, &root, lender)
}

fn keep_text<'k>(
    decoded: &'k Decoded<'_>,
    encoding: Encoding,
    need: &Need,
    arena: &'k Bump,
) -> Result<Kept<'k>> {
    let text = decoded.text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(&decoded.text);
    let scanner = Scanner { text, complete: decoded.rest.is_empty() };
    let order = if PRESERVE_ORDER { MemberOrder::Source } else { MemberOrder::Name };
    let fault = match Keeper::new(scanner, arena, order).value(scanner.space(0), 0, need) {
        Ok((root, end)) if scanner.space(end) == text.len() && scanner.complete => return Ok(root),
        Ok((_, end)) => Cause::ExpectedEnd.at(scanner.space(end)),
        Err(fault) => fault,
    };
    let (before, after) = text.split_at(fault.at);
    let error = match after.chars().next() {
        None if !scanner.complete => encoding.error(decoded.rest),
        found => fault.cause.error(found),
    };
    Err(error.at_position(Position::START.after(before)))
}
