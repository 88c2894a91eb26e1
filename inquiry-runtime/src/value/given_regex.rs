//! The regexes of JSONPath that come from a document or an argument.

use std::sync::{Arc, Mutex, PoisonError, Weak};

use inquiry_common::i_regexp;
use inquiry_common::regex::{Allowance, parse};

use super::operand::Operand;
use super::regex::{Bounded, ROOM, Regex};
use crate::document::Document;

/// The most bytes that the text of a regex may take.
const MAX_SOURCE: usize = 64 << 10;
/// A regex is first tried in so many bytes, caches and all. It counts for the first at least.
const SIZES: [usize; 2] = [256 << 10, 4 << 20];
const CACHE_SIZE: usize = 128 << 20;

/// Shared by all queries, with the most recently used last.
static CACHE: Mutex<Vec<Arc<Compiled>>> = Mutex::new(Vec::new());

struct Compiled {
    source: String,
    whole: bool,
    /// `None` if it is invalid or too large.
    regex: Option<Regex>,
    size: usize,
}

/// The regex that one call in a query used last, which spares most uses the shared cache. Only that owns it, so
/// that many calls cannot keep many large ones.
#[derive(Default)]
pub struct LastRegex(Weak<Compiled>);

impl<D: Document> Operand<'_, D> {
    /// `search(self, source)`, or with `whole`, `match(self, source)`.
    pub fn matches_given(self, source: Operand<'_, D>, whole: bool, last: &mut LastRegex) -> bool {
        matches!((self.text(), source.text()), (Some(text), Some(source)) if last.finds(&text, &source, whole))
    }
}

impl LastRegex {
    fn finds(&mut self, text: &str, source: &str, whole: bool) -> bool {
        if source.len() > MAX_SOURCE {
            return false;
        }
        let compiled = self.0.upgrade().filter(|last| last.source == source).unwrap_or_else(|| {
            let compiled = cached(source, whole);
            self.0 = Arc::downgrade(&compiled);
            compiled
        });
        compiled.regex.as_ref().is_some_and(|regex| regex.is_match(text))
    }
}

fn cached(source: &str, whole: bool) -> Arc<Compiled> {
    let lock = || CACHE.lock().unwrap_or_else(PoisonError::into_inner);
    let mut cache = lock();
    let compiled = match cache.iter().rposition(|it| it.whole == whole && it.source == source) {
        Some(at) => cache.remove(at),
        None => {
            // Other threads need not wait for this.
            drop(cache);
            let compiled = compile(source, whole);
            cache = lock();
            Arc::new(compiled)
        }
    };
    cache.push(Arc::clone(&compiled));
    while cache.iter().map(|it| it.size).sum::<usize>() > CACHE_SIZE {
        cache.remove(0);
    }
    compiled
}

fn compile(source: &str, whole: bool) -> Compiled {
    let bounded = i_regexp::translate(source, whole).ok().and_then(|regex| {
        let regex = Allowance::default().spend(&regex).and_then(|()| parse(&regex)).ok()?;
        let small = SIZES.into_iter().find_map(|size| Bounded::fast(&regex, false, size / 2));
        small.or_else(|| Bounded::new(&regex, false, ROOM))
    });
    let size = bounded.as_ref().map_or(0, |it| it.size).max(SIZES[0]);
    Compiled { source: source.to_owned(), whole, regex: bounded.map(|it| it.regex), size }
}

#[test]
fn a_text_is_compiled_once_until_many_others_push_it_out() {
    let (first, kept) = (cached("a", true), cached("b", true));
    assert!(Arc::ptr_eq(&first, &cached("a", true)) && !Arc::ptr_eq(&first, &cached("a", false)));
    let most = CACHE_SIZE / SIZES[0];
    for number in 0..most {
        cached(&number.to_string(), true);
        assert!(Arc::ptr_eq(&kept, &cached("b", true)));
    }
    assert_eq!(CACHE.lock().unwrap().len(), most);
    assert!(!Arc::ptr_eq(&first, &cached("a", true)));
}
