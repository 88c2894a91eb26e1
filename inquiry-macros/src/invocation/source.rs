//! The text of a query: a string literal, or a `concat!` of literals.

use inquiry_frontend::text::Diagnostic;
use proc_macro2::Span;
use syn::parse::{Parse, ParseStream};
use syn::{Error, Lit, LitStr, Macro, Result};

use super::items::list_of;

#[derive(Clone)]
pub(crate) struct Source {
    pub(crate) text: String,
    /// The first literal.
    pub(crate) span: Span,
    /// Each later one, with its offset in the text.
    pieces: Vec<(usize, Span)>,
}

impl Parse for Source {
    fn parse(input: ParseStream<'_>) -> Result<Self> {
        if input.peek(LitStr) {
            let literal: LitStr = input.parse()?;
            return Ok(Source::new(literal.value(), literal.span()));
        }
        let mut source = Source::new(String::new(), input.span());
        let wanted = "expected the query as a string literal, or a `concat!` of literals: \
                      it is compiled at build time";
        source.concatenate(input, wanted)?;
        Ok(source)
    }
}

impl Source {
    pub(crate) fn new(text: String, span: Span) -> Self {
        Source { text, span, pieces: Vec::new() }
    }

    fn concatenate(&mut self, input: ParseStream<'_>, wanted: &str) -> Result<()> {
        let is_concat =
            |call: &Macro| call.path.segments.last().is_some_and(|it| it.ident == "concat");
        let error = Error::new(input.span(), wanted);
        let call = input.parse().ok().filter(is_concat).ok_or(error)?;
        call.parse_body_with(|pieces: ParseStream<'_>| list_of(pieces, &mut |it| self.piece(it)))
    }

    fn piece(&mut self, input: ParseStream<'_>) -> Result<()> {
        let wanted = "expected a string, a character, a number, a boolean or another `concat!`";
        if !input.peek(Lit) {
            return self.concatenate(input, wanted);
        }
        let literal: Lit = input.parse()?;
        match self.text.len() {
            0 => self.span = literal.span(),
            at => self.pieces.push((at, literal.span())),
        }
        match &literal {
            Lit::Str(text) => self.text += &text.value(),
            Lit::Char(character) => self.text.push(character.value()),
            Lit::Int(number) => self.text += number.base10_digits(),
            Lit::Float(number) => self.text += number.base10_digits(),
            Lit::Bool(flag) => self.text += &flag.value.to_string(),
            other => return Err(Error::new(other.span(), wanted)),
        }
        Ok(())
    }

    /// The literal that holds the byte at `offset`. A name there means what it does beside that literal.
    pub(crate) fn span_at(&self, offset: usize) -> Span {
        self.pieces.iter().rfind(|piece| piece.0 <= offset).map_or(self.span, |piece| piece.1)
    }

    /// The offsets at which one literal ends and the next begins.
    pub(crate) fn seams(&self) -> Vec<usize> {
        self.pieces.iter().map(|piece| piece.0).collect()
    }

    pub(crate) fn report(&self, mistake: &Diagnostic) -> Error {
        Error::new(self.span_at(mistake.span.start), mistake.render(&self.text))
    }
}
