//! Steps and predicates.

use super::name::name;
use super::operators::{Enclosure, expr};
use super::term::{tuple, word};
use super::tree::{Expr, Name, Pattern, Predicate, Step, Test};
use crate::text::diagnostic::FALL_BACK;
use crate::text::{Diagnostic, Parser, Result, Span};

const QUOTE_IT: &str = "if it is part of a name, put the name in double quotes";

pub(crate) fn parse(text: &str) -> Result<Pattern> {
    // `$` can be a name, and `$[a]` a sub-query on it, so only a mistake shows that it is a JSONPath.
    let start = text.len() - text.trim_start().len();
    match (&text[start..], pattern(text)) {
        (rest, outcome) if rest.starts_with("$.") || rest.starts_with("$[") && outcome.is_err() => {
            let message = format!("`{}` starts a JSONPath, not an Inquiry pattern", &rest[..2]);
            let is_choice = rest.contains("||") && !rest.contains('?');
            let hint = if is_choice {
                FALL_BACK
            } else {
                "give it to `json_path!`, or write `a/0/b` for `$.a[0].b`"
            };
            Err(Span { start, end: start + 2 }.error(message, hint))
        }
        (_, outcome) => outcome,
    }
}

fn pattern(text: &str) -> Result<Pattern> {
    let parser =
        &mut Parser::new(text, "write `.` for the document itself, or `\"\"` for the empty name")?;
    let steps = if parser.sees(">") { Vec::new() } else { path(parser)? };
    let mut transform = None;
    if let Some(arrow) = parser.take(">") {
        let Some(open) = parser.open("{")? else {
            return Err(arrow.error("this `>` closes nothing, and no `{` follows it", QUOTE_IT));
        };
        refuse_object(parser)?;
        transform = Some(match tuple(parser)? {
            Some(tuple) => parser.close(open, "}", "`}` after the tuple").map(|()| tuple)?,
            None => enclosed(parser, open, "}", Enclosure::Brackets)?,
        });
    }
    match parser.skip_space() {
        None => Ok(Pattern { steps, transform }),
        Some(_) if transform.is_some() => {
            Err(parser.expected("the end of the pattern", "nothing can follow `>{…}`"))
        }
        Some(_) => Err(stray(parser)),
    }
}

/// `>{id: $.id}` is how other languages build an object.
fn refuse_object(parser: &Parser<'_>) -> Result<()> {
    let mut ahead = parser.clone();
    ahead.eat("{");
    ahead.eat("\"");
    let name = word(&mut ahead);
    ahead.eat("\"");
    match name.filter(|_| ahead.sees(":") && !ahead.sees("::")) {
        Some(name) => Err(name.span.error(
            "`>{…}` holds an expression, and builds no object",
            "write a tuple, `>{($.a, $.b)}`; `json_query!` builds objects",
        )),
        None => Ok(()),
    }
}

/// The error for what stands after a complete step.
fn stray(parser: &Parser<'_>) -> Diagnostic {
    match parser.peek() {
        Some(bracket @ (']' | '}' | '>')) => {
            parser.here().error(format!("this `{bracket}` closes nothing"), QUOTE_IT)
        }
        _ => parser.expected("`/` or a predicate", "steps are separated by `/`"),
    }
}

fn path(parser: &mut Parser<'_>) -> Result<Vec<Step>> {
    let mut steps = Vec::new();
    let mut slash = parser.take("//").or_else(|| parser.take("/"));
    loop {
        let descends = slash.is_some_and(|slash| parser.slice(slash) == "//");
        match (step(parser, descends)?, slash) {
            (Some(step), _) => steps.push(step),
            (None, Some(_)) if steps.is_empty() && !descends && !parser.sees("/") => {
                return Ok(steps);
            }
            (None, Some(slash)) => {
                let message = format!("expected a step after `{}`", parser.slice(slash));
                return Err(slash.error(message, "remove it, or write `\"\"` for the empty name"));
            }
            (None, None) => return Err(stray(parser)),
        }
        slash = parser.take("//").or_else(|| parser.take("/"));
        if slash.is_none() {
            return Ok(steps);
        }
    }
}

/// Gives `None` if there is neither a name nor a predicate.
fn step(parser: &mut Parser<'_>, descends: bool) -> Result<Option<Step>> {
    parser.skip_space();
    parser.count_step()?;
    let start = parser.here();
    let name = name(parser)?;
    let mut predicates = Vec::new();
    while let Some(predicate) = predicate(parser)? {
        parser.count_step()?;
        predicates.push(predicate);
    }
    let name = name.or((!predicates.is_empty()).then_some((Name::This, start)));
    Ok(name.map(|(name, span)| Step { descends, name, span, predicates }))
}

fn predicate(parser: &mut Parser<'_>) -> Result<Option<Predicate>> {
    parser.skip_space();
    let start = parser.at;
    let negated = parser.eat("!");
    let test = if let Some(open) = parser.open("<")? {
        Test::Expr(enclosed(parser, open, ">", Enclosure::Angles)?)
    } else if let Some(open) = parser.open("{")? {
        Test::Expr(enclosed(parser, open, "}", Enclosure::Brackets)?)
    } else if let Some(open) = parser.open("[")? {
        Test::SubQuery(sub_query(parser, open)?)
    } else if negated {
        return Err(parser.expected("a predicate after `!`", ""));
    } else {
        return Ok(None);
    };
    Ok(Some(Predicate { negated, test, span: parser.since(start) }))
}

/// An expression, and the bracket that closes `open`.
pub(super) fn enclosed(
    parser: &mut Parser<'_>,
    open: Span,
    close: &str,
    enclosure: Enclosure,
) -> Result<Expr> {
    if let Some(end) = parser.take(close) {
        let span = open.to(end);
        return Err(span.error("expected an expression in these brackets", QUOTE_IT));
    }
    let expr = expr(parser, enclosure)?;
    if enclosure == Enclosure::Angles
        && parser.rest().trim().is_empty()
        && parser.slice(expr.span).contains('>')
    {
        let hint = "add a `>`, or if an earlier one should close it, put a `/` after that one";
        return Err(open.error("this `<` is never closed", hint));
    }
    if let Some(comma) = parser.take(",") {
        let hint = "a tuple is all of a transform, as in `>{($.a, $.b)}`; an array is `[a, b]`";
        return Err(comma.error(format!("expected an operator or `{close}`, found `,`"), hint));
    }
    parser.close(open, close, &format!("an operator or `{close}`"))?;
    Ok(expr)
}

fn sub_query(parser: &mut Parser<'_>, open: Span) -> Result<Vec<Step>> {
    if let Some(end) = parser.take("]") {
        return Err(open
            .to(end)
            .error("this sub-query is empty", "write `/0..` for the elements of an array"));
    }
    if let Some(filter) = parser.take("?(").or_else(|| parser.take("?@")) {
        return Err(open.to(filter).error(
            "this is a JSONPath filter",
            "use `json_path!`, or write `a<$.x>` for `a[?(@.x)]`",
        ));
    }
    parser.skip_space();
    let start = parser.at;
    let steps = if parser.peek().is_some() { path(parser)? } else { Vec::new() };
    if let Some(arrow) = parser.take(">") {
        let hint = "`>{…}` can only end the whole pattern, and a comparison goes in `<…>`";
        return Err(arrow.error("expected `]`, found `>`", hint));
    }
    parser.close(open, "]", "`/`, a predicate or `]`")?;
    if let [step] = &steps[..]
        && step.span.start == start
        && step.predicates.is_empty()
    {
        refuse_subscript(step, parser.since(open.start))?;
    }
    Ok(steps)
}

/// `a[0]` is a valid sub-query, but nobody who writes it means one.
fn refuse_subscript(step: &Step, span: Span) -> Result<()> {
    let hint = match &step.name {
        Name::Index { spelling, .. } | Name::Range { spelling, .. } => {
            format!("write `/{spelling}`, or `[./{spelling}]` if you do mean the sub-query")
        }
        Name::Wildcard { prefix, suffix } if prefix.is_empty() && suffix.is_empty() => {
            "write `/0..` for every element, `/*` for every member, or `[./*]` for the sub-query"
                .to_owned()
        }
        _ => return Ok(()),
    };
    Err(span.error("square brackets hold a sub-query, not a subscript", hint))
}
