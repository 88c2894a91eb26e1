//! What is to be kept of a value, once the needs of nested structs are resolved.

use bumpalo::Bump;
use inquiry_common::reading::Need;

/// What is to be kept of one value: needs that are each `Whole`, `Named` or `Every`.
#[derive(Clone, Copy)]
pub(crate) enum Wanted<'k> {
    One(&'k Need<'k>),
    /// Where a nested struct reads what other patterns read too.
    Several(&'k [&'k Need<'k>]),
}

impl<'k> Wanted<'k> {
    pub(crate) const WHOLE: Self = Wanted::One(&Need::Whole);

    #[inline(always)]
    pub(crate) fn new(need: &'k Need<'k>, arena: &'k Bump) -> Self {
        match need {
            Need::Nested(_) | Need::Union(_) => Wanted::resolved(&[need], arena),
            _ => Wanted::One(need),
        }
    }

    fn resolved(needs: &[&'k Need<'k>], arena: &'k Bump) -> Self {
        // A pattern such as `.` can lead a struct to itself, so each need is taken only once.
        let mut all = needs.to_vec();
        let mut at = 0;
        while let Some(&need) = all.get(at) {
            let inner = match need {
                Need::Nested(need) => std::slice::from_ref(need()),
                Need::Union(needs) => needs,
                Need::Whole => return Wanted::WHOLE,
                Need::Named(_) | Need::Every(_) => &[],
            };
            for need in inner {
                if !all.iter().any(|known| std::ptr::eq(*known, need)) {
                    all.push(need);
                }
            }
            at += 1;
        }
        all.retain(|need| matches!(need, Need::Named([_, ..]) | Need::Every(_)));
        match all[..] {
            [] => Wanted::One(&Need::Named(&[])),
            [only] => Wanted::One(only),
            _ => Wanted::Several(arena.alloc_slice_copy(&all)),
        }
    }

    /// What is wanted of the member called `name`, if anything is.
    #[inline(always)]
    pub(crate) fn of_member(self, name: &[u8], arena: &'k Bump) -> Option<Self> {
        match self {
            Wanted::One(need) => Some(Wanted::new(need.of_member(name)?, arena)),
            Wanted::Several(needs) => Wanted::of_member_in(needs, name, arena),
        }
    }

    fn of_member_in(needs: &[&'k Need<'k>], name: &[u8], arena: &'k Bump) -> Option<Self> {
        let needs: Vec<_> = needs.iter().filter_map(|need| need.of_member(name)).collect();
        (!needs.is_empty()).then(|| Wanted::resolved(&needs, arena))
    }

    /// Whether only members with certain names are wanted, and all of those names pass the test.
    pub(crate) fn has_only(self, passes: fn(&str) -> bool) -> bool {
        let check =
            |need: &Need<'_>| matches!(need, Need::Named(all) if all.iter().all(|it| passes(it.0)));
        match self {
            Wanted::One(need) => check(need),
            Wanted::Several(needs) => needs.iter().all(|need| check(need)),
        }
    }

    /// The members that are wanted, if they are a plain list.
    #[inline(always)]
    pub(crate) fn named(self) -> Option<&'k [(&'k str, Need<'k>)]> {
        if let Wanted::One(Need::Named(named)) = self { Some(named) } else { None }
    }
}
