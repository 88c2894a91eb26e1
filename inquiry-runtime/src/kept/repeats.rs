//! Which members of an object in a text are those of its `Value`, and in which order.

use crate::document::json::PRESERVE_ORDER;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum MemberOrder {
    /// That in which the names first come.
    OfText,
    OfNames,
}

impl MemberOrder {
    /// That of serde_json's map.
    pub(crate) const OF_VALUE: Self = if PRESERVE_ORDER { Self::OfText } else { Self::OfNames };
}

#[derive(Clone, Copy)]
pub(crate) struct Survivor {
    /// Its position in the text's object.
    pub(crate) at: usize,
    /// Its position in the order of the names.
    pub(crate) rank: usize,
}

/// The last member of each name. `name` gives that of each of the `len` members.
pub(crate) fn surviving<'n>(
    len: usize,
    name: &dyn Fn(usize) -> &'n str,
    order: MemberOrder,
) -> Vec<Survivor> {
    let mut by_name: Vec<_> = (0..len).map(|at| (name(at), at)).collect();
    by_name.sort_unstable();
    let mut places = vec![None; len];
    for (rank, same) in by_name.chunk_by(|a, b| a.0 == b.0).enumerate() {
        places[if order == MemberOrder::OfNames { rank } else { same[0].1 }] =
            Some(Survivor { at: same[same.len() - 1].1, rank });
    }
    places.into_iter().flatten().collect()
}
