//! The name that a misspelt one was meant to be.

/// Longer names are told apart by their start.
const MAX_LETTERS: usize = 64;

/// A search for the name that is nearest to a wrong one.
pub struct Nearest {
    wrong: Vec<char>,
    /// The fewest edits so far, and the name that takes them.
    best: Option<(usize, String)>,
}

impl Nearest {
    /// Starts the search.
    pub fn to(wrong: &str) -> Self {
        Nearest { wrong: letters(wrong), best: None }
    }

    /// Takes a candidate. Of two that are as near, the lesser wins, so that the order of members does not matter.
    pub fn consider(&mut self, name: &str) {
        // One edit turns any name of one letter into any other.
        let allowed = (self.wrong.len() / 3).max(usize::from(self.wrong.len() > 1));
        let letters = letters(name);
        if letters.len().abs_diff(self.wrong.len()) <= allowed {
            let edits = edits(&self.wrong, &letters);
            if edits <= allowed && self.best.as_ref().is_none_or(|it| (edits, name) < (it.0, &it.1))
            {
                self.best = Some((edits, name.to_owned()));
            }
        }
    }

    /// The nearest name, if one is near enough to be meant.
    pub fn found(self) -> Option<String> {
        Some(self.best?.1)
    }
}

/// What `full_name`, `fullName` and `Full-Name` share.
fn letters(name: &str) -> Vec<char> {
    let mut letters = Vec::new();
    for character in name.chars().take(MAX_LETTERS) {
        if !matches!(character, '_' | '-') {
            letters.push(character.to_lowercase().next().unwrap_or(character));
        }
    }
    letters
}

/// How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`.
fn edits(a: &[char], b: &[char]) -> usize {
    let mut rows = [[0; MAX_LETTERS + 1]; 3];
    for i in 0..=a.len() {
        let [earlier, last, _] = rows;
        let row = &mut rows[2];
        for j in 0..=b.len() {
            row[j] = i + j;
            if i > 0 && j > 0 {
                row[j] = (last[j - 1] + usize::from(a[i - 1] != b[j - 1]))
                    .min(last[j].min(row[j - 1]) + 1);
            }
            if i > 1 && j > 1 && (a[i - 2], a[i - 1]) == (b[j - 1], b[j - 2]) {
                row[j] = row[j].min(earlier[j - 2] + 1);
            }
        }
        rows = [last, *row, earlier];
    }
    rows[1][b.len()]
}
