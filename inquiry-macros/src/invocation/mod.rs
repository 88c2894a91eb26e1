//! The arguments of a macro call: `"pattern", $1: Type, sample = "file"`.

pub(crate) mod field;
mod items;
pub(crate) mod plain;
pub(crate) mod record;
mod serde;
pub(crate) mod shape;
pub(crate) mod source;

use inquiry_frontend::plan::inputs::Inputs;
use proc_macro2::{Span, TokenTree};
use syn::parse::{Parse, ParseStream};
use syn::{Error, Ident, LitInt, Result, Token, Type};

use self::shape::ShapeOptions;
use self::source::Source;

pub(crate) struct Invocation {
    /// `$crate`, from the wrapper in the facade.
    pub(crate) krate: TokenTree,
    pub(crate) pattern: Source,
    declarations: Vec<Declaration>,
    pub(crate) shape: ShapeOptions,
}

/// `$1: Type`.
struct Declaration {
    number: usize,
    span: Span,
    ty: Type,
}

const OPTIONS: &str =
    "expected `$1: Type`, `sample = \"file\"`, `schema = \"file\"` or `allow = [\"name\"]`";

impl Parse for Invocation {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        let (krate, pattern) = (input.parse()?, input.parse()?);
        let mut invocation = Invocation::new(krate, pattern);
        while !input.is_empty() {
            input.parse::<Token![,]>()?;
            if input.peek(Token![$]) || input.peek(LitInt) && input.peek2(Token![:]) {
                invocation.parse_declaration(input)?;
            } else if input.peek(Ident) && input.peek2(Token![=]) {
                invocation.shape.parse_item(input)?;
            } else if !input.is_empty() {
                return Err(input.error(format!("{OPTIONS}; values go to `.bind(…)`")));
            }
        }
        invocation.shape.check()?;
        Ok(invocation)
    }
}

impl Invocation {
    pub(crate) fn new(krate: TokenTree, pattern: Source) -> Self {
        Invocation { krate, pattern, declarations: Vec::new(), shape: ShapeOptions::default() }
    }

    fn parse_declaration(&mut self, input: ParseStream<'_>) -> Result<()> {
        // The body of a `macro_rules!` cannot hold `$1`, so the dollar sign may be left out.
        input.parse::<Option<Token![$]>>()?;
        let literal: LitInt = input.parse()?;
        let (number, span) = (literal.base10_parse()?, literal.span());
        input.parse::<Token![:]>()?;
        let ty = input.parse()?;
        if let Type::ImplTrait(_) | Type::Infer(_) = ty {
            let message = format!(
                "a declared type must be concrete; leave it out, and `${number}` is generic"
            );
            return Err(Error::new_spanned(ty, message));
        }
        if self.declared_type(number).is_some() {
            return Err(Error::new(span, format!("`${number}` is declared twice")));
        }
        self.declarations.push(Declaration { number, span, ty });
        Ok(())
    }

    pub(crate) fn declared_type(&self, number: usize) -> Option<&Type> {
        self.declarations.iter().find(|it| it.number == number).map(|it| &it.ty)
    }

    pub(crate) fn check_declarations(&self, inputs: &Inputs) -> Result<()> {
        let used = 1..=inputs.parameters.len();
        match self.declarations.iter().find(|it| !used.contains(&it.number)) {
            Some(Declaration { number, span, .. }) => Err(Error::new(
                *span,
                format!("`${number}` is declared, but the pattern does not use it"),
            )),
            None => Ok(()),
        }
    }
}
