//! Whether a name matches a regex of `patternProperties`. The regex crate would take seconds to build
//! for the compiler too, so this walks the parsed regex with the set of positions that it can be at.

#[cfg(not(feature = "regex"))]
pub(super) fn matches(_: &str, _: &str) -> Option<bool> {
    None
}

#[cfg(feature = "regex")]
pub(super) use self::walk::matches;

#[cfg(feature = "regex")]
mod walk {
    use regex_syntax::hir::{Class, Hir, HirKind, Look};

    use inquiry_frontend::collections::Set;

    /// Nested repetitions multiply the work, so past this much the answer is unknown.
    const MAX_WORK: usize = 100_000;

    /// It is `None` for a regex that this cannot judge, such as one with a look-ahead.
    pub(crate) fn matches(regex: &str, name: &str) -> Option<bool> {
        let starts = (0..=name.len()).filter(|&at| name.is_char_boundary(at)).collect();
        let ends = Walk { name, work: 0 }.ends(&regex_syntax::parse(regex).ok()?, starts)?;
        Some(!ends.is_empty())
    }

    struct Walk<'n> {
        name: &'n str,
        work: usize,
    }

    impl Walk<'_> {
        /// Where a match of `regex` can end, if it starts at one of `starts`.
        fn ends(&mut self, regex: &Hir, starts: Set) -> Option<Set> {
            self.work = Some(self.work + 1 + starts.len()).filter(|&work| work < MAX_WORK)?;
            let name = self.name;
            let each = |step: &dyn Fn(usize) -> Option<usize>| {
                Some(starts.iter().filter_map(|&at| step(at)).collect())
            };
            match regex.kind() {
                HirKind::Empty => Some(starts),
                HirKind::Literal(text) => each(&|at| {
                    name.as_bytes()[at..].starts_with(&text.0).then(|| at + text.0.len())
                }),
                HirKind::Class(Class::Unicode(class)) => each(&|at| {
                    let next = name[at..].chars().next()?;
                    class
                        .iter()
                        .any(|range| range.start() <= next && next <= range.end())
                        .then(|| at + next.len_utf8())
                }),
                HirKind::Look(Look::Start) => each(&|at| (at == 0).then_some(at)),
                HirKind::Look(Look::End) => each(&|at| (at == name.len()).then_some(at)),
                HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => None,
                HirKind::Capture(group) => self.ends(&group.sub, starts),
                HirKind::Concat(parts) => {
                    parts.iter().try_fold(starts, |at, part| self.ends(part, at))
                }
                HirKind::Alternation(parts) => {
                    parts.iter().try_fold(Set::default(), |all, part| {
                        Some(all | &self.ends(part, starts.clone())?)
                    })
                }
                HirKind::Repetition(repeat) => {
                    let mut all =
                        (0..repeat.min).try_fold(starts, |at, _| self.ends(&repeat.sub, at))?;
                    let (mut new, mut count) = (all.clone(), repeat.min);
                    while !new.is_empty() && repeat.max != Some(count) {
                        new = self
                            .ends(&repeat.sub, new)?
                            .iter()
                            .copied()
                            .filter(|&at| all.insert(at))
                            .collect();
                        count += 1;
                    }
                    Some(all)
                }
            }
        }
    }

    #[test]
    fn it_finds_a_regex_anywhere_and_gives_up_in_time() {
        let cases = [
            ("^x-", "x-é", "ax-"),
            ("b+$", "abb", "ba"),
            (r"^(\d{2,3}|[é/])*$", "12345é", "1/"),
            ("", "", ""),
        ];
        for (regex, fits, fails) in cases {
            assert_eq!(
                (matches(regex, fits), matches(regex, fails)),
                (Some(true), Some(regex.is_empty())),
                "{regex}"
            );
        }
        assert_eq!(matches("^(?!x-)", "a"), None);
        assert_eq!(matches("((a?){999}){999}", "a"), None);
    }
}
