//! Tests that need the compiler as a function: any text can go in, at run time.

mod diagnostics;
mod expansions;
mod habits;
mod pipelines;
mod references;
mod robustness;
mod samples;
mod schemas;

use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};

use proc_macro2::TokenStream;
use quote::quote;

use crate::expand::{Language, compile};

/// The expansion of a macro call, or its error.
fn expansion(
    language: Language,
    pattern: &str,
    options: &TokenStream,
) -> Result<TokenStream, String> {
    let invocation = syn::parse2(quote!(inquiry #pattern #options));
    invocation.and_then(|it| compile(language, &it)).map_err(|error| error.to_string())
}

/// The warnings in an expansion, or else its error after the word "error".
fn findings(language: Language, pattern: &str, options: &TokenStream) -> Vec<String> {
    let code = match expansion(language, pattern, options) {
        Ok(code) => code.to_string(),
        Err(error) => return vec![format!("error: {error}")],
    };
    let notes = code.split("deprecated (note = ").skip(1);
    notes.map(|note| note.split(")] const PATTERN").next().unwrap().replace("\\\"", "\"")).collect()
}

/// A sample or a schema in a folder of its own, for the length of a test.
struct Fixture {
    path: PathBuf,
    option: TokenStream,
    language: Language,
}

impl Fixture {
    /// `option` may end in a fragment.
    fn new(option: &str, contents: impl AsRef<[u8]>) -> Fixture {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let folder =
            format!("inquiry-{}-{}", std::process::id(), COUNT.fetch_add(1, Ordering::Relaxed));
        let (option, fragment) = option.split_at(option.find('#').unwrap_or(option.len()));
        let path = std::env::temp_dir().join(folder).join("main.json");
        let (option, text) =
            (quote::format_ident!("{option}"), format!("{}{fragment}", path.display()));
        let fixture =
            Fixture { option: quote!(, #option = #text), path, language: Language::Inquiry };
        fixture.write("main.json", contents);
        fixture
    }

    fn of(mut self, language: Language) -> Fixture {
        self.language = language;
        self
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path.with_file_name(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }

    fn check(&self, pattern: &str) -> Result<TokenStream, String> {
        expansion(self.language, pattern, &self.option)
    }

    /// With no error, and no warning but that of a schema that constrains nothing.
    #[track_caller]
    fn accepts(&self, patterns: &[&str]) {
        for pattern in patterns {
            let mut findings = findings(self.language, pattern, &self.option);
            findings.retain(|finding| !finding.contains("constrains nothing"));
            assert!(findings.is_empty(), "{pattern}: {findings:?}");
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

    /// Each pattern compiles, and comes with a part of its one warning.
    #[track_caller]
    fn warns(&self, cases: &[(&str, &str)]) {
        for (pattern, part) in cases {
            let findings = findings(self.language, pattern, &self.option);
            assert!(
                matches!(&findings[..], [it] if it.contains(part) && !it.starts_with("error")),
                "{pattern}: {findings:?}"
            );
        }
    }
}

impl Drop for Fixture {
    fn drop(&mut self) {
        let _ = std::fs::remove_dir_all(self.path.with_file_name(""));
    }
}
