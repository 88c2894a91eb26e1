//! Number literals.

use crate::lexicon::literal::Literal;
use crate::text::{Diagnostic, Parser, Result, Span};

impl Parser<'_> {
    /// Whether a number comes next, with or without a minus sign.
    pub(crate) fn sees_number(&self) -> bool {
        let rest = self.rest();
        rest.strip_prefix('-').unwrap_or(rest).starts_with(|first: char| first.is_ascii_digit())
    }

    /// Takes a decimal number, with its sign, fraction and exponent.
    pub(crate) fn number(&mut self) -> Result<Literal> {
        let start = self.at;
        self.eat_here("-");
        self.digits_after("");
        self.digits_after(".");
        let _ = ["e", "E", "e+", "E+", "e-", "E-"].into_iter().any(|mark| self.digits_after(mark));
        let end = self.at;
        let span = match self.take_while(unicode_ident::is_xid_continue) {
            "" => self.since(start),
            _ => return Err(self.not_a_number(self.since(start))),
        };
        let digits = self.slice(Span { start, end }).replace('_', "");
        match (digits.parse(), digits.parse::<f64>()) {
            (Ok(int), _) => Ok(Literal::Int(int)),
            (_, Ok(float)) if float.is_finite() => Ok(Literal::from_float(float)),
            _ => Err(span.error("this number is out of range", "it does not fit an `f64`")),
        }
    }

    /// Takes a number as Rust spells it, which may also be `0x1F`, `0o17`, `0b11` or `1.`.
    pub(crate) fn rust_number(&mut self) -> Result<Literal> {
        let start = self.at;
        let mut radixes = [("0x", 16), ("0o", 8), ("0b", 2)].into_iter();
        if let Some((_, radix)) = radixes.find(|(prefix, _)| self.eat_here(prefix)) {
            let digits = self.take_while(unicode_ident::is_xid_continue).replace('_', "");
            let int = i128::from_str_radix(&digits, radix);
            return int.map(Literal::Int).map_err(|_| self.not_a_number(self.since(start)));
        }
        let number = self.number()?;
        let after_dot = self.rest().strip_prefix('.').map(str::trim_start);
        if after_dot.is_some_and(|rest| !rest.starts_with(unicode_ident::is_xid_continue)) {
            self.bump();
        }
        Ok(number)
    }

    fn digits_after(&mut self, mark: &str) -> bool {
        let rest = self.rest().strip_prefix(mark);
        let found = rest.is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit()));
        if found {
            self.at += mark.len();
            self.take_while(|character| character.is_ascii_digit() || character == '_');
        }
        found
    }

    fn not_a_number(&self, span: Span) -> Diagnostic {
        span.error(format!("`{}` is not a number", self.slice(span)), "numbers take no suffix")
    }
}
