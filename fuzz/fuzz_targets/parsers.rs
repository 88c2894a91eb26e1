//! Any text as a query of each language: no panic, and the expansion is a Rust expression.
#![no_main]

// A procedural macro cannot be called as a function, so its sources are compiled in.
#[path = "../../inquiry-macros/src/analyze/mod.rs"]
mod analyze;
#[path = "../../inquiry-macros/src/check/mod.rs"]
mod check;
#[path = "../../inquiry-macros/src/collections.rs"]
mod collections;
#[expect(dead_code, reason = "the derive is not fuzzed, and its patterns are those of `inq!`")]
#[path = "../../inquiry-macros/src/expand.rs"]
mod expand;
#[path = "../../inquiry-macros/src/generate/mod.rs"]
mod generate;
#[path = "../../inquiry-macros/src/habits/mod.rs"]
mod habits;
#[path = "../../inquiry-macros/src/invocation/mod.rs"]
mod invocation;
#[path = "../../inquiry-macros/src/lexicon/mod.rs"]
mod lexicon;
#[path = "../../inquiry-macros/src/plan/mod.rs"]
mod plan;
#[path = "../../inquiry-macros/src/rewrite/mod.rs"]
mod rewrite;
#[path = "../../inquiry-macros/src/shape/mod.rs"]
mod shape;
#[path = "../../inquiry-macros/src/syntax/mod.rs"]
mod syntax;
#[path = "../../inquiry-macros/src/text/mod.rs"]
mod text;

use expand::Language::{Inquiry, JsonMatch, JsonPath, JsonQuery};

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    for language in [Inquiry, JsonMatch, JsonPath, JsonQuery] {
        let expansion = expand::expand(language, quote::quote!(inquiry #pattern));
        assert!(syn::parse2::<syn::Expr>(expansion).is_ok());
    }
});
