//! Which members of an object in a text are those of its `Value`, and in which order.

#[derive(Clone, Copy)]
pub(super) struct Survivor {
    /// Its position in the text's object.
    pub(super) at: usize,
    /// Its position in the order of the names.
    pub(super) rank: usize,
}

/// The last member of each name: in the order of the names if `sorts`, or else in that of their first
/// members. `name` gives that of each of the `len` members.
pub(super) fn surviving<'n>(
    len: usize,
    name: &dyn Fn(usize) -> &'n str,
    sorts: bool,
) -> Vec<Survivor> {
    let mut by_name: Vec<_> = (0..len).map(|at| (name(at), at)).collect();
    by_name.sort_unstable();
    let mut places = vec![None; len];
    for (rank, same) in by_name.chunk_by(|a, b| a.0 == b.0).enumerate() {
        places[if sorts { rank } else { same[0].1 }] =
            Some(Survivor { at: same[same.len() - 1].1, rank });
    }
    places.into_iter().flatten().collect()
}
