//! A struct that derives `Extract`, and its `#[inq(…)]` attributes.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{Parse, ParseStream};
use syn::spanned::Spanned;
use syn::{
    Attribute, Data, DeriveInput, Error, Generics, Ident, LitStr, Member, Meta, Path, Result,
    Token, Type,
};

use super::ShapeSource;
use super::plain::is_option;
use super::renames::renames;
use super::source::Source;
use crate::text::suggest::did_you_mean;

const FIELD_OPTIONS: &str = "a field takes `\"pattern\"`, `default` or `all = \"pattern\"`";
const STRUCT_OPTIONS: &str =
    "the struct takes `sample = \"file\"`, `schema = \"file\"` or `crate = path`";

/// It holds its mistakes, so that a struct with one still gets its methods and nothing else fails.
pub(crate) struct Record {
    /// `$crate`, from the wrapper in the facade.
    pub(crate) krate: TokenTree,
    /// That of a token from the derive. rustc lets code with this span use what is deprecated.
    pub(crate) derived: Span,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) shape: Option<ShapeSource>,
    pub(crate) fields: Vec<Field>,
    pub(crate) mistakes: Vec<Error>,
}

pub(crate) struct Field {
    pub(crate) member: Member,
    pub(crate) ty: Type,
    pub(crate) takes: Takes,
    pub(crate) pattern: Source,
    /// Whether the pattern is the field's own name.
    pub(crate) is_implied: bool,
    /// Those of the struct and of the field, which can silence a warning about the pattern.
    pub(crate) allows: TokenStream,
    /// Whether it has no pattern, and serde would give it another name.
    pub(crate) is_renamed: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Takes {
    One,
    OneOrDefault,
    All,
}

/// The options on the struct.
#[derive(Default)]
pub(crate) struct Options {
    pub(crate) krate: Option<Path>,
    shape: Option<ShapeSource>,
}

impl Parse for Record {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (krate, derived) = (input.parse()?, input.parse::<Ident>()?.span());
        let DeriveInput { attrs, ident: name, generics, data, .. } = input.parse()?;
        let (options, mut mistakes) = Options::of(&attrs);
        let mut fields = Vec::new();
        match data {
            Data::Struct(data) => {
                for (position, field) in data.fields.into_iter().enumerate() {
                    match Field::new(position, field, &attrs) {
                        Ok(field) => fields.push(field),
                        Err(mistake) => mistakes.push(mistake),
                    }
                }
            }
            Data::Enum(_) | Data::Union(_) => mistakes.push(Error::new(
                name.span(),
                "only a struct can derive `Extract`; for an enum, derive `serde::Deserialize`",
            )),
        }
        Ok(Record { krate, derived, name, generics, shape: options.shape, fields, mistakes })
    }
}

impl Options {
    pub(crate) fn of(attributes: &[Attribute]) -> (Options, Vec<Error>) {
        let mut options = Options::default();
        let mistakes =
            each_item(attributes, STRUCT_OPTIONS, &mut |input| options.parse_item(input));
        (options, mistakes)
    }

    fn parse_item(&mut self, input: ParseStream<'_>) -> Result<()> {
        let Some(option) = option_name(input) else { return Err(input.error(STRUCT_OPTIONS)) };
        match option.to_string().as_str() {
            "sample" | "schema" => ShapeSource::parse_into(&mut self.shape, input),
            "crate" if self.krate.is_none() => {
                input.parse::<Token![crate]>()?;
                input.parse::<Token![=]>()?;
                self.krate = Some(match input.parse::<Option<LitStr>>()? {
                    Some(quoted) => quoted.parse_with(Path::parse_mod_style)?,
                    None => Path::parse_mod_style(input)?,
                });
                Ok(())
            }
            "crate" => Err(input.error("`crate` is given twice")),
            "default" | "all" => Err(input.error(format!("`{option}` goes on a field"))),
            _ => Err(unknown(&option, ["sample", "schema", "crate"], STRUCT_OPTIONS)),
        }
    }
}

impl Field {
    fn new(position: usize, field: syn::Field, outer: &[Attribute]) -> Result<Field> {
        let (mut pattern, mut takes) = (None, Takes::One);
        let parse = &mut |input: ParseStream<'_>| field_item(input, &mut pattern, &mut takes);
        if let Some(mistake) = each_item(&field.attrs, FIELD_OPTIONS, parse).into_iter().next() {
            return Err(mistake);
        }
        // An `Option` has a `FromIterator`, by which one `null` would drop every match.
        if takes == Takes::All && is_option(&field.ty) {
            let message = "`all` needs no `Option`: without a match, the collection is empty";
            return Err(Error::new_spanned(&field.ty, message));
        }
        let is_implied = pattern.is_none();
        let pattern = match (pattern, &field.ident) {
            (Some(pattern), _) => pattern,
            (None, Some(name)) => Source::new(name.unraw().to_string(), name.span()),
            (None, None) => {
                let message = "a field without a name needs a pattern: `#[inq(\"…\")]`";
                return Err(Error::new(field.ty.span(), message));
            }
        };
        let is_renamed =
            is_implied && outer.iter().chain(&field.attrs).any(|it| renames(it, &pattern.text));
        let allows = outer.iter().chain(&field.attrs).filter(|it| it.path().is_ident("allow"));
        let allows = quote!(#(#allows)*);
        let member = field.ident.map_or(position.into(), Member::Named);
        Ok(Field { member, ty: field.ty, takes, pattern, is_implied, allows, is_renamed })
    }

    /// As errors show it.
    pub(crate) fn name(&self) -> String {
        match &self.member {
            Member::Named(name) => name.unraw().to_string(),
            Member::Unnamed(position) => position.index.to_string(),
        }
    }
}

fn field_item(
    input: ParseStream<'_>,
    pattern: &mut Option<Source>,
    takes: &mut Takes,
) -> Result<()> {
    if let Some(option) = option_name(input) {
        let refuse = |message: &str| Err(Error::new(option.span(), message));
        let (spelling, has_value) = (option.to_string(), input.peek2(Token![=]));
        *takes = match (spelling.as_str(), *takes) {
            ("default", _) if has_value => {
                return refuse(
                    "`default` takes no value; for a default of your own, read an `Option`",
                );
            }
            ("all", _) if !has_value => {
                return refuse("`all` needs its pattern: `all = \"pattern\"`");
            }
            ("default", Takes::One) => Takes::OneOrDefault,
            ("all", Takes::One) => Takes::All,
            ("default", Takes::All) | ("all", Takes::OneOrDefault) => {
                return refuse(
                    "`all` needs no `default`: without a match, the collection is empty",
                );
            }
            ("default" | "all", _) => return refuse(&format!("`{option}` is given twice")),
            ("sample" | "schema" | "crate", _) => {
                return refuse(&format!("`{option}` goes on the struct"));
            }
            ("rename", _) => return refuse("write the name as the pattern: `#[inq(\"name\")]`"),
            _ => return Err(unknown(&option, ["default", "all"], FIELD_OPTIONS)),
        };
        input.parse::<Ident>()?;
        if input.parse::<Option<Token![=]>>()?.is_none() {
            return Ok(());
        }
    }
    let source: Source = input.parse()?;
    let second = Error::new(source.span, "a field takes one pattern");
    pattern.replace(source).map_or(Ok(()), |_| Err(second))
}

/// Calls `parse` at each item of each `#[inq(…)]`, and gives the mistakes.
fn each_item(
    attributes: &[Attribute],
    usage: &str,
    parse: &mut dyn FnMut(ParseStream<'_>) -> Result<()>,
) -> Vec<Error> {
    let mut mistakes = Vec::new();
    for attribute in attributes.iter().filter(|it| it.path().is_ident("inq")) {
        let parsed = match &attribute.meta {
            Meta::List(list) => list.parse_args_with(|input: ParseStream<'_>| {
                while !input.is_empty() {
                    parse(input)?;
                    if !input.is_empty() {
                        input.parse::<Token![,]>()?;
                    }
                }
                Ok(())
            }),
            other => Err(Error::new_spanned(other, format!("expected `#[inq(…)]`; {usage}"))),
        };
        mistakes.extend(parsed.err());
    }
    mistakes
}

/// The word that comes next, unless it starts a call of `concat!`.
fn option_name(input: ParseStream<'_>) -> Option<Ident> {
    let is_macro = input.peek2(Token![!]) || input.peek2(Token![::]);
    Ident::parse_any(&input.fork()).ok().filter(|_| !is_macro)
}

fn unknown<const N: usize>(option: &Ident, known: [&str; N], usage: &str) -> Error {
    let hint = did_you_mean(&option.to_string(), known).unwrap_or_else(|| usage.to_owned());
    Error::new(option.span(), format!("unknown option `{option}`; {hint}"))
}
