//! A field of a struct that derives `Extract`, and its `#[inq(…)]` attributes.

use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::spanned::Spanned;
use syn::{Attribute, Error, Ident, LitStr, Member, Result, Token, Type};

use super::items::{allows, each_item, option_name, unknown, value};
use super::plain::is_option;
use super::serde;
use super::source::Source;

const OPTIONS: &str = "a field takes `\"pattern\"`, `all = \"pattern\"`, `default`, \
                       `deserialize_with = path`, `with = module` or `skip`";

pub(crate) struct Field {
    pub(crate) member: Member,
    pub(crate) ty: Type,
    pub(crate) takes: Takes,
    pub(crate) pattern: Source,
    /// Whether the pattern is the field's own name.
    pub(crate) is_implied: bool,
    pub(crate) default: Option<Fallback>,
    /// The function of `deserialize_with` or `with`.
    pub(crate) converter: Option<TokenStream>,
    /// Those of the struct and of the field, which can silence a warning about it.
    pub(crate) allows: TokenStream,
    /// Whether it has no pattern, and serde would give it another name.
    pub(crate) is_renamed: bool,
    pub(crate) warnings: Vec<(Span, String)>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Takes {
    #[default]
    One,
    All,
    /// `skip`.
    Nothing,
}

pub(crate) enum Fallback {
    /// `default`.
    OfType,
    /// `default = "text"`, which is converted to the field's type.
    Text(LitStr),
    /// `default = expr`.
    Value(TokenStream),
}

#[derive(Default)]
struct Options {
    pattern: Option<Source>,
    takes: Takes,
    default: Option<Fallback>,
    converter: Option<TokenStream>,
}

impl Field {
    /// `outer` are the attributes of the struct.
    pub(super) fn new(position: usize, field: syn::Field, outer: &[Attribute]) -> Result<Field> {
        let mut options = Options::default();
        let mistakes = each_item(&field.attrs, OPTIONS, &mut |input| options.parse_item(input));
        mistakes.into_iter().next().map_or(Ok(()), Err)?;
        let Options { pattern, takes, default, converter } = options;
        // An `Option` has a `FromIterator`, by which one `null` would drop every match.
        if takes == Takes::All && is_option(&field.ty) {
            let message = "`all` needs no `Option`: without a match, the collection is empty";
            return Err(Error::new_spanned(&field.ty, message));
        }
        let is_implied = pattern.is_none();
        let pattern = match (pattern, &field.ident) {
            (Some(pattern), _) => pattern,
            (None, Some(name)) => Source::new(name.unraw().to_string(), name.span()),
            (None, None) if takes == Takes::Nothing => Source::new(String::new(), field.ty.span()),
            (None, None) => {
                let message = "a field without a name needs a pattern: `#[inq(\"…\")]`";
                return Err(Error::new(field.ty.span(), message));
            }
        };
        let (of_struct, of_field) = (allows(outer), allows(&field.attrs));
        let mut this = Field {
            member: field.ident.map_or(position.into(), Member::Named),
            ty: field.ty,
            takes,
            is_renamed: is_implied && serde::renames(outer, &field.attrs, &pattern.text),
            pattern,
            is_implied,
            default,
            converter,
            allows: quote!(#of_struct #of_field),
            warnings: Vec::new(),
        };
        this.warnings = serde::warnings_on_field(&field.attrs, &this);
        Ok(this)
    }

    /// As errors show it.
    pub(crate) fn name(&self) -> String {
        match &self.member {
            Member::Named(name) => name.unraw().to_string(),
            Member::Unnamed(position) => position.index.to_string(),
        }
    }

    /// Whether it has a value without a match.
    pub(super) fn can_be_absent(&self) -> bool {
        let is_optional = is_option(&self.ty) && self.converter.is_none();
        self.takes != Takes::One || self.default.is_some() || is_optional
    }
}

impl Options {
    fn parse_item(&mut self, input: ParseStream<'_>) -> Result<()> {
        let span = input.span();
        match option_name(input) {
            Some(option) => self.parse_option(&option, input)?,
            None => self.parse_pattern(input)?,
        }
        let message = match self.takes {
            Takes::All if self.default.is_some() => {
                "`all` needs no `default`: without a match, the collection is empty"
            }
            Takes::Nothing if self.pattern.is_some() || self.converter.is_some() => {
                "a field with `skip` is not read, so it takes only a `default`"
            }
            _ => return Ok(()),
        };
        Err(Error::new(span, message))
    }

    fn parse_option(&mut self, option: &Ident, input: ParseStream<'_>) -> Result<()> {
        let refuse = |message: &str| Err(Error::new(option.span(), message));
        Ident::parse_any(input)?;
        let has_value = input.parse::<Option<Token![=]>>()?.is_some();
        match option.to_string().as_str() {
            "default" if self.default.is_some() => return refuse("`default` is given twice"),
            "default" if !has_value => self.default = Some(Fallback::OfType),
            "default" => {
                let value = value(input)?;
                let text = syn::parse2(value.clone());
                self.default = Some(text.map_or(Fallback::Value(value), Fallback::Text));
            }
            "all" if !has_value => return refuse("`all` needs its pattern: `all = \"pattern\"`"),
            "skip" if has_value => {
                return refuse("`skip` takes no value; write `skip, default = …`");
            }
            "all" | "skip" if self.takes != Takes::One => {
                return refuse("a field takes one `all` or one `skip`");
            }
            "all" => {
                self.takes = Takes::All;
                self.parse_pattern(input)?;
            }
            "skip" => self.takes = Takes::Nothing,
            "deserialize_with" | "with" if !has_value => {
                return refuse(&format!("`{option}` needs a path: `{option} = path`"));
            }
            "deserialize_with" | "with" if self.converter.is_some() => {
                return refuse("a field takes one `deserialize_with` or one `with`");
            }
            "deserialize_with" => self.converter = Some(path(input)?),
            "with" => {
                let (module, function) = (path(input)?, Ident::new("deserialize", option.span()));
                self.converter = Some(quote!(#module::#function));
            }
            "sample" | "schema" | "allow" | "crate" => {
                return refuse(&format!("`{option}` goes on the struct"));
            }
            "rename" => return refuse("write the name as the pattern: `#[inq(\"name\")]`"),
            "flatten" => {
                return refuse("to read a field from the same object, write `#[inq(\".\")]`");
            }
            _ => {
                let known = ["default", "all", "deserialize_with", "with", "skip"];
                return Err(unknown(option, &known, OPTIONS));
            }
        }
        Ok(())
    }

    fn parse_pattern(&mut self, input: ParseStream<'_>) -> Result<()> {
        let source: Source = input.parse()?;
        let second = Error::new(source.span, "a field takes one pattern");
        self.pattern.replace(source).map_or(Ok(()), |_| Err(second))
    }
}

/// A path, which may be in quotes as it is for serde.
fn path(input: ParseStream<'_>) -> Result<TokenStream> {
    input.parse::<Option<LitStr>>()?.map_or_else(|| value(input), |quoted| quoted.parse())
}
