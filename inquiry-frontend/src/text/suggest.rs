//! "Did you mean".

use inquiry_common::Nearest;

/// The hint that names the candidate nearest to `wrong`, if one is near enough to be meant.
pub fn did_you_mean<'c>(
    wrong: &str,
    candidates: impl IntoIterator<Item = &'c str>,
) -> Option<String> {
    let mut nearest = Nearest::to(wrong);
    for candidate in candidates {
        nearest.consider(candidate);
    }
    Some(format!("did you mean `{}`?", nearest.found()?))
}

/// Some of `names` in backticks, for when none is near.
pub fn some_of<'c>(names: impl IntoIterator<Item = &'c str>) -> String {
    let mut names = names.into_iter();
    let mut shown: Vec<_> = names.by_ref().take(8).map(|name| format!("`{name}`")).collect();
    shown.extend(names.next().map(|_| "…".to_owned()));
    shown.join(", ")
}
