//! `sample = "file"`, `schema = "file"` and `allow = ["name"]`, on a macro or a struct.

use proc_macro2::Span;
use syn::parse::ParseStream;
use syn::{Error, Ident, LitStr, Result, Token};

use super::OPTIONS;
use super::items::list_of;

#[derive(Default)]
pub(crate) struct ShapeOptions {
    pub(crate) source: Option<ShapeSource>,
    /// The names that may stand anywhere.
    pub(crate) allowed: Vec<String>,
    /// Where `allow` stands.
    allow: Option<Span>,
}

pub(crate) struct ShapeSource {
    pub(crate) is_schema: bool,
    pub(crate) reference: String,
    pub(crate) span: Span,
}

impl ShapeOptions {
    pub(super) fn parse_item(&mut self, input: ParseStream<'_>) -> Result<()> {
        let option: Ident = input.parse()?;
        let refuse = |message: &str| Err(Error::new(option.span(), message));
        match option.to_string().as_str() {
            "sample" | "schema" if self.source.is_some() => {
                refuse("there can be only one `sample` or one `schema`")
            }
            "sample" | "schema" => {
                input.parse::<Token![=]>()?;
                let file: LitStr = input.parse()?;
                let is_schema = option == "schema";
                self.source =
                    Some(ShapeSource { is_schema, reference: file.value(), span: file.span() });
                Ok(())
            }
            "allow" if input.parse::<Token![=]>().is_ok() && input.peek(syn::token::Bracket) => {
                let names;
                syn::bracketed!(names in input);
                self.allow = Some(option.span());
                list_of(&names, &mut |name| {
                    name.parse().map(|it: LitStr| self.allowed.push(it.value()))
                })
            }
            "allow" => refuse("`allow` takes a list of names: `allow = [\"name\"]`"),
            _ => refuse(&format!("unknown option `{option}`; {OPTIONS}")),
        }
    }

    /// Once all the options are read.
    pub(super) fn check(&self) -> Result<()> {
        let message = "`allow` goes with `sample` or `schema`: without one, every name is allowed";
        self.allow
            .filter(|_| self.source.is_none())
            .map_or(Ok(()), |span| Err(Error::new(span, message)))
    }
}
