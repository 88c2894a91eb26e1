//! A struct that derives `Extract`, and its `#[inq(…)]` attributes.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Attribute, Data, DeriveInput, Error, Generics, Ident, LitStr, Path, Result, Token};

use super::field::Field;
use super::items::{allows, each_item, option_name, unknown};
use super::serde;
use super::shape::ShapeOptions;

const OPTIONS: &str = "the struct takes `sample = \"file\"`, `schema = \"file\"`, `allow = [\"name\"]` or `crate = path`";

/// It holds its mistakes, so that a struct with one still gets its methods and nothing else fails.
pub(crate) struct Record {
    /// `$crate`, from the wrapper in the facade.
    pub(crate) krate: TokenTree,
    /// That of a token from the derive. rustc lets code with this span use what is deprecated.
    pub(crate) derived: Span,
    pub(crate) name: Ident,
    pub(crate) generics: Generics,
    pub(crate) shape: ShapeOptions,
    pub(crate) fields: Vec<Field>,
    pub(crate) mistakes: Vec<Error>,
    pub(crate) warnings: Vec<(Span, String)>,
    /// Those that can silence the warnings.
    pub(crate) allows: TokenStream,
}

/// The options on the struct.
#[derive(Default)]
pub(crate) struct Options {
    pub(crate) krate: Option<Path>,
    shape: ShapeOptions,
}

impl Parse for Record {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (krate, derived) = (input.parse()?, input.parse::<Ident>()?.span());
        let DeriveInput { attrs, ident: name, generics, data, .. } = input.parse()?;
        let (options, mut mistakes) = Options::of(&attrs);
        mistakes.extend(options.shape.check().err());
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
        let (warnings, allows) = (serde::warnings_on_struct(&attrs, &fields), allows(&attrs));
        let shape = options.shape;
        Ok(Record { krate, derived, name, generics, shape, fields, mistakes, warnings, allows })
    }
}

impl Options {
    pub(crate) fn of(attributes: &[Attribute]) -> (Options, Vec<Error>) {
        let mut options = Options::default();
        let mistakes = each_item(attributes, OPTIONS, &mut |input| options.parse_item(input));
        (options, mistakes)
    }

    fn parse_item(&mut self, input: ParseStream<'_>) -> Result<()> {
        let Some(option) = option_name(input) else { return Err(input.error(OPTIONS)) };
        match option.to_string().as_str() {
            "sample" | "schema" | "allow" => self.shape.parse_item(input),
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
            "default" | "all" | "deserialize_with" | "with" | "skip" => {
                Err(input.error(format!("`{option}` goes on a field")))
            }
            _ => Err(unknown(&option, &["sample", "schema", "allow", "crate"], OPTIONS)),
        }
    }
}
