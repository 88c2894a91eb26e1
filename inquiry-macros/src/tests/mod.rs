//! Tests that need the compiler as a function: any text can go in, at run time.

mod diagnostics;
mod expansions;
mod habits;
mod robustness;
mod samples;
mod schemas;

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::quote;

use crate::expand::{Language, compile};

/// The expansion of a macro call, or its error.
fn expansion(
    language: Language,
    pattern: &str,
    options: &TokenStream,
) -> Result<TokenStream, String> {
    let invocation = syn::parse2(quote!(inquiry #pattern #options)).unwrap();
    compile(language, &invocation).map_err(|error| error.to_string())
}

/// A sample or a schema on disk, for the length of a test.
struct Fixture {
    path: PathBuf,
    option: TokenStream,
}

impl Fixture {
    fn new(option: &str, contents: impl AsRef<[u8]>) -> Fixture {
        let name = format!("inquiry-{}-{:?}.json", std::process::id(), std::thread::current().id());
        let path = std::env::temp_dir().join(name);
        std::fs::write(&path, contents).unwrap();
        let (option, text) = (quote::format_ident!("{option}"), path.to_str().unwrap());
        Fixture { option: quote!(, #option = #text), path }
    }

    fn check(&self, pattern: &str) -> Result<TokenStream, String> {
        expansion(Language::Inquiry, pattern, &self.option)
    }

    #[track_caller]
    fn accepts(&self, patterns: &[&str]) {
        for pattern in patterns {
            assert_eq!(self.check(pattern).err(), None, "{pattern}");
        }
    }

    /// Each pattern comes with a part of its error.
    #[track_caller]
    fn refuses(&self, cases: &[(&str, &str)]) {
        for (pattern, part) in cases {
            let error = self.check(pattern).err().unwrap_or_default();
            assert!(error.contains(part), "{pattern}: {error}");
        }
    }
}

impl Drop for Fixture {
    fn drop(&mut self) {
        // A test may have replaced the fixture, and with it the file.
        let _ = std::fs::remove_file(&self.path);
    }
}
