//! The arguments that must have a certain form: paths and settings.

use super::Checker;
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::plan::inputs::Input;
use crate::plan::pipeline::{Expr, Key, Site};
use crate::syntax::json_query::tree::{Term, TermKind};
use crate::text::budget::TERMS;
use crate::text::{Result, Span};

impl Checker {
    /// Checks an argument that only works for `kinds`.
    pub(super) fn wanting(&mut self, term: &Term, kinds: Kinds) -> Result<Expr> {
        let expr = self.expr(term)?;
        if let Expr::Parameter(at) = expr {
            self.uses.want(Input::Parameter(at), kinds);
        }
        Ok(expr)
    }

    /// An argument that is no query, but a literal or a parameter of one type.
    pub(super) fn setting(&mut self, term: &Term, kinds: Kinds, site: &Site) -> Result<Expr> {
        match self.wanting(term, kinds)? {
            Expr::Literal(literal) if literal.kinds() == kinds => Ok(Expr::Literal(literal)),
            parameter @ Expr::Parameter(_) => Ok(parameter),
            _ => Err(term.span.error(
                format!("`{}` needs {kinds} here", site.name),
                "write a literal, or a parameter",
            )),
        }
    }

    pub(super) fn direction(&mut self, term: &Term) -> Result<Expr> {
        match self.wanting(term, Kinds::STRING)? {
            Expr::Literal(Literal::String(text)) if text == "asc" || text == "desc" => {
                Ok(Expr::Literal(Literal::String(text)))
            }
            parameter @ Expr::Parameter(_) => Ok(parameter),
            _ => Err(term
                .span
                .error("this is not a sort direction", "write `\"asc\"` or `\"desc\"`")),
        }
    }

    /// The keys of `.a.b` or of `get("a", "b")`.
    pub(super) fn keys(&mut self, term: &Term) -> Result<Vec<Key>> {
        match &term.kind {
            TermKind::Path(names) => {
                Ok(names.iter().map(|(name, span)| key(name, *span)).collect())
            }
            TermKind::Call { function, arguments, .. } if function == "get" => self.get(arguments),
            _ => Err(term.span.error("expected a path", "such as `.name` or `.address.city`")),
        }
    }

    pub(super) fn get(&mut self, arguments: &[Term]) -> Result<Vec<Key>> {
        let mut keys = Vec::new();
        for term in arguments {
            match &term.kind {
                TermKind::Literal(Literal::String(name)) => keys.push(key(name, term.span)),
                TermKind::Literal(Literal::Int(index)) => {
                    keys.push(key(&index.to_string(), term.span))
                }
                TermKind::Parameter(number) => {
                    keys.push(Key::Parameter(self.uses.value(*number, term.span)?, term.span))
                }
                TermKind::Path(_) => keys.extend(self.keys(term)?),
                _ => {
                    return Err(term
                        .span
                        .error("expected a property", "write a string, an index or a parameter"));
                }
            }
            term.span.height_above(keys.len())?;
        }
        Ok(keys)
    }

    /// A member of the object that `pick` makes.
    pub(super) fn picked(&mut self, term: &Term) -> Result<(String, Expr)> {
        self.budget.spend(TERMS, term.span)?;
        let keys = self.keys(term)?;
        let name = match keys.last() {
            Some(Key::Name(name, _)) => name.clone(),
            Some(Key::Index(index, _)) => index.to_string(),
            _ => {
                return Err(term.span.error(
                    "`pick` needs a path that ends in a name",
                    "write `{name: …}` to give it one",
                ));
            }
        };
        Ok((name, Expr::Get(keys)))
    }
}

fn key(name: &str, span: Span) -> Key {
    let index = name.parse().ok().filter(|index: &usize| index.to_string() == name);
    index.map_or_else(|| Key::Name(name.to_owned(), span), |index| Key::Index(index, span))
}
