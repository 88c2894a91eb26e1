//! Habits in `json_query!`.

use super::{ALLOW, Warnings};
use crate::lexicon::literal::Literal;
use crate::syntax::json_query::tree::{Term, TermKind};
use crate::text::{Diagnostic, Span};

/// The comparisons of each precedence.
const COMPARISONS: [&[&str]; 2] = [&["eq", "ne"], &["lt", "lte", "gt", "gte", "in", "not in"]];

pub(crate) fn warnings(query: &Term, text: &str) -> Vec<Diagnostic> {
    let mut warnings = Warnings::new(text);
    warnings.term(query);
    warnings.list
}

impl Warnings<'_> {
    fn term(&mut self, term: &Term) {
        match &term.kind {
            TermKind::Path(_) if self.slice(term.span).ends_with(".length") => {
                let name = Span { start: term.span.end - "length".len(), ..term.span };
                let message = "`length` is read as the name of a member";
                self.warn(name, message, "write `| size()`", "write `.\"length\"`");
            }
            TermKind::Call { function, arguments, .. } => self.call(function, arguments, term.span),
            _ => {}
        }
        term.kind.children().into_iter().for_each(|child| self.term(child));
    }

    fn call(&mut self, function: &str, arguments: &[Term], span: Span) {
        let kinds: Vec<_> = arguments.iter().map(|argument| &argument.kind).collect();
        match (function, &kinds[..]) {
            ("sort", [TermKind::Array(_) | TermKind::Object(_), ..]) => {
                let message = "arrays and objects have no order, so this sorts nothing";
                let hint = "a sort is stable, so sort by the last key first: `sort(.b) | sort(.a)`";
                self.warn(arguments[0].span, message, hint, ALLOW);
            }
            (
                "sort" | "groupBy" | "keyBy" | "uniqBy" | "filter" | "map",
                [TermKind::Literal(Literal::String(text)), ..],
            ) => {
                let hint = match text.as_str() {
                    "asc" | "desc" if function == "sort" => {
                        format!("write `sort(get(), {text:?})`")
                    }
                    _ => format!("a property is `.{}`", text.trim_start_matches('.')),
                };
                self.warn(
                    arguments[0].span,
                    "this is the same string for every element",
                    &hint,
                    ALLOW,
                );
            }
            ("sort", [TermKind::Literal(_), ..]) => {
                let message = "this is the same key for every element, so it sorts nothing";
                self.warn(
                    arguments[0].span,
                    message,
                    "write a property, such as `.name` or `.0`",
                    ALLOW,
                );
            }
            ("get", [TermKind::Literal(Literal::String(name))]) if name.contains('.') => {
                let message = format!("`{name}` is read as the name of one member");
                let hint = format!("write `.{}`", name.trim_start_matches('.'));
                self.warn(arguments[0].span, &message, &hint, &format!("write `.{name:?}`"));
            }
            (
                "regex" | "match" | "matchAll",
                [_, TermKind::Literal(Literal::String(source)), ..],
            ) => self.regex(source, arguments[1].span),
            ("or" | "and", [_, .., last]) if is_value(last) => {
                let hint =
                    "`or` and `and` give booleans: write `if(x == null, y, x)`, or `x in [a, b]`";
                let span = arguments[arguments.len() - 1].span;
                self.warn(
                    span,
                    "this counts only as true or false",
                    hint,
                    "write `true` or `false`",
                );
            }
            (_, [TermKind::Call { function: inner, arguments: operands, .. }, _])
                if COMPARISONS.iter().any(|all| all.contains(&function) && all.contains(&&**inner))
                    // Parentheses, or the name of a function, would start before the operand.
                    && operands.first().is_some_and(|first| first.span.start == span.start) =>
            {
                let message = "this compares the result of one comparison, a boolean";
                let hint = "join two comparisons with `and`: `1 <= .a and .a < 3`";
                self.warn(span, message, hint, "put the first in parentheses");
            }
            _ => {}
        }
    }
}

/// Whether this is written out, and is not a boolean.
fn is_value(kind: &TermKind) -> bool {
    match kind {
        TermKind::Literal(literal) => !matches!(literal, Literal::Bool(_)),
        other => matches!(other, TermKind::Array(_) | TermKind::Object(_)),
    }
}
