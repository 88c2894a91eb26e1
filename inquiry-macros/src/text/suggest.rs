//! "Did you mean".

/// The hint that names the candidate nearest to `wrong`, if one is near enough to be meant.
pub(crate) fn did_you_mean<'c>(
    wrong: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<String> {
    let wrong = folded(wrong);
    let allowed = (wrong.len() / 3).max(1);
    let scored = candidates.into_iter().filter_map(|candidate| {
        let letters = folded(candidate);
        (letters.len().abs_diff(wrong.len()) <= allowed)
            .then(|| (distance(&wrong, &letters), candidate))
    });
    let (_, nearest) = scored.filter(|(distance, _)| *distance <= allowed).min()?;
    Some(format!("did you mean `{nearest}`?"))
}

/// Some of `names` in backticks, for when none is near.
pub(crate) fn some_of<'c>(names: impl IntoIterator<Item = &'c str>) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<_> = names.by_ref().take(8).map(|name| format!("`{name}`")).collect();
    shown.extend(names.next().map(|_| "…".to_owned()));
    shown.join(", ")
}

/// Makes `startsWith` and `starts_with` the same. The cap keeps the distance cheap.
fn folded(name: &str) -> Vec<char> {
    let letters = name.chars().filter(|character| !matches!(character, '_' | '-'));
    letters.flat_map(char::to_lowercase).take(64).collect()
}

/// Insertions, deletions, replacements, and swaps of two neighbours.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut table = vec![vec![0; b.len() + 1]; a.len() + 1];
    for i in 0..=a.len() {
        for j in 0..=b.len() {
            table[i][j] = if i == 0 || j == 0 {
                i + j
            } else {
                let replaced = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
                let edited = replaced.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
                let swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
                if swapped { edited.min(table[i - 2][j - 2] + 1) } else { edited }
            };
        }
    }
    table[a.len()][b.len()]
}
