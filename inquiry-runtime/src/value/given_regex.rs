//! The regexes of JSONPath that come from a document or an argument.

use std::sync::{Arc, Mutex, PoisonError};

use inquiry_common::i_regexp;
use regex::{Regex, RegexBuilder};

use super::operand::Operand;
use crate::document::Document;

/// The most bytes that the text of a regex may take, and that it may compile to.
const MAX_SOURCE: usize = 64 << 10;
const MAX_COMPILED: usize = 1 << 20;
const MAX_CACHED: usize = 128;

/// Shared by all queries, with the most recently used last.
static CACHE: Mutex<Vec<Arc<Compiled>>> = Mutex::new(Vec::new());

struct Compiled {
    source: String,
    whole: bool,
    /// `None` if it is invalid or too large.
    regex: Option<Regex>,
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
            let compiled =
                Compiled { source: source.to_owned(), whole, regex: compile(source, whole) };
            cache = lock();
            Arc::new(compiled)
        }
    };
    if cache.len() == MAX_CACHED {
        cache.remove(0);
    }
    cache.push(Arc::clone(&compiled));
    compiled
}

fn compile(source: &str, whole: bool) -> Option<Regex> {
    let translated = i_regexp::translate(source, whole).ok()?;
    RegexBuilder::new(&translated)
        .size_limit(MAX_COMPILED)
        .dfa_size_limit(MAX_COMPILED)
        .build()
        .ok()
}

#[test]
fn a_text_is_compiled_once_until_many_others_push_it_out() {
    let (first, kept) = (cached("a", true), cached("b", true));
    assert!(Arc::ptr_eq(&first, &cached("a", true)) && !Arc::ptr_eq(&first, &cached("a", false)));
    for number in 0..2 * MAX_CACHED {
        cached(&number.to_string(), true);
        assert!(Arc::ptr_eq(&kept, &cached("b", true)));
    }
    assert_eq!(CACHE.lock().unwrap().len(), MAX_CACHED);
    assert!(!Arc::ptr_eq(&first, &cached("a", true)));
}
