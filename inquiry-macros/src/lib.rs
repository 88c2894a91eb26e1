//! The query compilers of [`inquiry-json`](https://docs.rs/inquiry-json). Depend on that package,
//! whose macros call these.
//!
//! A query goes one way through the modules: `invocation` reads the macro's arguments, the front end makes a
//! plan of the text, `shape` holds the plan against a sample or a schema, and `generate` writes Rust.

mod expand;
mod generate;
mod invocation;
mod shape;
#[cfg(test)]
mod tests;

use proc_macro::TokenStream;

use crate::expand::{Language, derive, expand, record};

/// Compiles an Inquiry pattern. The first argument is the path of the `inquiry` crate.
#[proc_macro]
pub fn inq(input: TokenStream) -> TokenStream {
    expand(Language::Inquiry, input.into()).into()
}

/// Compiles a JSONMatch expression. The first argument is the path of the `inquiry` crate.
#[proc_macro]
pub fn json_match(input: TokenStream) -> TokenStream {
    expand(Language::JsonMatch, input.into()).into()
}

/// Compiles a JSONPath query. The first argument is the path of the `inquiry` crate.
#[proc_macro]
pub fn json_path(input: TokenStream) -> TokenStream {
    expand(Language::JsonPath, input.into()).into()
}

/// Compiles a JSON Query pipeline. The first argument is the path of the `inquiry` crate.
#[proc_macro]
pub fn json_query(input: TokenStream) -> TokenStream {
    expand(Language::JsonQuery, input.into()).into()
}

#[proc_macro_derive(Extract, attributes(inq))]
#[expect(missing_docs, reason = "the facade documents it, where its example can run")]
pub fn derive_extract(input: TokenStream) -> TokenStream {
    derive(input.into()).into()
}

/// Compiles a struct for the derive. The first argument is the path of the `inquiry` crate.
#[proc_macro]
pub fn extract(input: TokenStream) -> TokenStream {
    record(input.into()).unwrap_or_else(syn::Error::into_compile_error).into()
}
