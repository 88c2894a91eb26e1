//! The arguments that must have a certain form: paths, settings and regexes.

use super::Checker;
use crate::check::regex;
use crate::plan::inputs::Input;
use crate::plan::kinds::Kinds;
use crate::plan::literal::Literal;
use crate::plan::pipeline::{Expr, Key, Site};
use crate::syntax::json_query::tree::{Node, NodeKind};
use crate::text::Result;

impl Checker {
    /// Checks an argument that only works for `kinds`.
    pub(super) fn wanting(&mut self, node: &Node, kinds: Kinds) -> Result<Expr> {
        let expr = self.expr(node)?;
        if let Expr::Parameter(at) = expr {
            self.uses.want(Input::Parameter(at), kinds);
        }
        Ok(expr)
    }

    /// An argument that is no query, but a literal or a parameter of one type.
    pub(super) fn setting(&mut self, node: &Node, kinds: Kinds, site: &Site) -> Result<Expr> {
        match self.wanting(node, kinds)? {
            Expr::Literal(literal) if literal.kinds() == kinds => Ok(Expr::Literal(literal)),
            parameter @ Expr::Parameter(_) => Ok(parameter),
            _ => Err(node.span.error(
                format!("`{}` needs {kinds} here", site.name),
                "write a literal, or a parameter",
            )),
        }
    }

    pub(super) fn direction(&mut self, node: &Node) -> Result<Expr> {
        match self.wanting(node, Kinds::STRING)? {
            Expr::Literal(Literal::String(text)) if text == "asc" || text == "desc" => {
                Ok(Expr::Literal(Literal::String(text)))
            }
            parameter @ Expr::Parameter(_) => Ok(parameter),
            _ => Err(node
                .span
                .error("this is not a sort direction", "write `\"asc\"` or `\"desc\"`")),
        }
    }

    /// The keys of `.a.b` or of `get("a", "b")`.
    pub(super) fn keys(&mut self, node: &Node) -> Result<Vec<Key>> {
        match &node.kind {
            NodeKind::Path(names) => Ok(names.iter().map(|name| key(name)).collect()),
            NodeKind::Call { function, arguments, .. } if function == "get" => self.get(arguments),
            _ => Err(node.span.error("expected a path", "such as `.name` or `.address.city`")),
        }
    }

    pub(super) fn get(&mut self, arguments: &[Node]) -> Result<Vec<Key>> {
        let mut keys = Vec::new();
        for node in arguments {
            match &node.kind {
                NodeKind::Literal(Literal::String(name)) => keys.push(key(name)),
                NodeKind::Literal(Literal::Int(index)) => keys.push(key(&index.to_string())),
                NodeKind::Parameter(number) => {
                    keys.push(Key::Parameter(self.uses.value(*number, node.span)?))
                }
                NodeKind::Path(_) => keys.extend(self.keys(node)?),
                _ => {
                    return Err(node
                        .span
                        .error("expected a property", "write a string, an index or a parameter"));
                }
            }
            node.span.height_above(keys.len())?;
        }
        Ok(keys)
    }

    /// A member of the object that `pick` makes.
    pub(super) fn picked(&mut self, node: &Node) -> Result<(String, Expr)> {
        self.budget.spend(node.span)?;
        let keys = self.keys(node)?;
        let name = match keys.last() {
            Some(Key::Name(name)) => name.clone(),
            Some(Key::Index(index)) => index.to_string(),
            _ => {
                return Err(node.span.error(
                    "`pick` needs a path that ends in a name",
                    "write `{name: …}` to give it one",
                ));
            }
        };
        Ok((name, Expr::Get(keys)))
    }
}

fn key(name: &str) -> Key {
    let index = name.parse().ok().filter(|index: &usize| index.to_string() == name);
    index.map_or_else(|| Key::Name(name.to_owned()), Key::Index)
}

/// A checked regex, with its flags written into it.
pub(super) fn regex(source: &Node, flags: Option<&Node>) -> Result<String> {
    let mut prefix = String::new();
    if let Some(node) = flags {
        let letters = literal_text(node, "flags")?;
        for (at, flag) in letters.char_indices() {
            let message = match flag {
                _ if letters[..at].contains(flag) => format!("the regex flag `{flag}` is repeated"),
                'i' | 'm' | 's' | 'u' => {
                    prefix.extend(['(', '?', flag, ')']);
                    continue;
                }
                _ => format!("there is no regex flag `{flag}`"),
            };
            let hint = "there are `i`, `m`, `s` and `u`; `matchAll` finds every match";
            return Err(node.span.error(message, hint));
        }
    }
    let regex = prefix + &ascii_classes(literal_text(source, "regex")?);
    regex::check(&regex, source.span).map(|()| regex)
}

fn literal_text<'n>(node: &'n Node, what: &str) -> Result<&'n str> {
    match &node.kind {
        NodeKind::Literal(Literal::String(text)) => Ok(text),
        _ => Err(node
            .span
            .error(format!("the {what} must be a string literal"), "it is checked at build time")),
    }
}

/// In JSON Query `\d`, `\w` and `\b` know only ASCII. In the regex crate they know all of Unicode.
fn ascii_classes(source: &str) -> String {
    let (mut regex, mut characters) = (String::new(), source.chars());
    while let Some(character) = characters.next() {
        match (character, (character == '\\').then(|| characters.next()).flatten()) {
            (_, Some('d')) => regex.push_str("[0-9]"),
            (_, Some('D')) => regex.push_str("[^0-9]"),
            (_, Some('w')) => regex.push_str("[0-9A-Za-z_]"),
            (_, Some('W')) => regex.push_str("[^0-9A-Za-z_]"),
            (_, Some('b')) => regex.push_str(r"(?-u:\b)"),
            (_, Some('B')) => regex.push_str(r"(?-u:\B)"),
            (character, escaped) => regex.extend([character].into_iter().chain(escaped)),
        }
    }
    regex
}
