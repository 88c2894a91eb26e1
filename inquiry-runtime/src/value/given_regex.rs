//! The regexes of JSONPath that come from a document or an argument.

use std::sync::{Arc, Mutex, PoisonError};

use inquiry_common::i_regexp;
use regex::{Regex, RegexBuilder};

use super::operand::Operand;
use crate::document::Document;

/// The most bytes that the text of a regex may take.
const MAX_SOURCE: usize = 64 << 10;
/// The limits that a regex is compiled under, in turn. The crate does not say how large one is, so it
/// counts as the first limit that it fits. A class such as `\p{L}` takes some 50 KB for each repetition.
const SIZES: [usize; 3] = [256 << 10, 4 << 20, 32 << 20];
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

/// The regex that one call in a query used last, which spares most uses the shared cache.
#[derive(Default)]
pub struct LastRegex(Option<Arc<Compiled>>);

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
        self.0.take_if(|last| last.source != source);
        let compiled = self.0.get_or_insert_with(|| cached(source, whole));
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
    let built = i_regexp::translate(source, whole).ok().and_then(|translated| {
        let build =
            |size| RegexBuilder::new(&translated).size_limit(size).dfa_size_limit(size).build();
        SIZES.into_iter().find_map(|size| Some((build(size).ok()?, size)))
    });
    let (regex, size) = built.unzip();
    Compiled { source: source.to_owned(), whole, regex, size: size.unwrap_or(SIZES[0]) }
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
