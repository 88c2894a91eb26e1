//! Steps and predicates.

use super::name::name;
use super::operators::{Within, expr};
use super::term::{tuple, word};
use super::tree::{Expr, Name, Pattern, Predicate, Step, Test};
use crate::text::{Cursor, Diagnostic, Result, Span};

const QUOTE_IT: &str = "if it is part of a name, put the name in double quotes";

pub(crate) fn parse(text: &str) -> Result<Pattern> {
    let cursor =
        &mut Cursor::new(text, "write `.` for the document itself, or `\"\"` for the empty name")?;
    if let Some(span) = cursor.take("$.") {
        let hint = "a pattern starts at the root, with `/` between steps: `a/b` for `$.a.b`";
        return Err(span.error("`$.` starts a JSONPath, not an Inquiry pattern", hint));
    }
    let steps = if cursor.sees(">") { Vec::new() } else { path(cursor)? };
    let mut transform = None;
    if let Some(arrow) = cursor.take(">") {
        let Some(open) = cursor.open("{")? else {
            return Err(arrow.error("this `>` closes nothing, and no `{` follows it", QUOTE_IT));
        };
        refuse_object(cursor)?;
        transform = Some(match tuple(cursor)? {
            Some(tuple) => cursor.close(open, "}", "`}` after the tuple").map(|()| tuple)?,
            None => enclosed(cursor, open, "}", Within::Brackets)?,
        });
    }
    match cursor.skip_space() {
        None => Ok(Pattern { steps, transform }),
        Some(_) if transform.is_some() => {
            Err(cursor.expected("the end of the pattern", "nothing can follow `>{…}`"))
        }
        Some(_) => Err(stray(cursor)),
    }
}

/// `>{id: $.id}` is how other languages build an object.
fn refuse_object(cursor: &Cursor<'_>) -> Result<()> {
    let mut ahead = cursor.clone();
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
fn stray(cursor: &Cursor<'_>) -> Diagnostic {
    match cursor.peek() {
        Some(bracket @ (']' | '}' | '>')) => {
            cursor.here().error(format!("this `{bracket}` closes nothing"), QUOTE_IT)
        }
        _ => cursor.expected("`/` or a predicate", "steps are separated by `/`"),
    }
}

fn path(cursor: &mut Cursor<'_>) -> Result<Vec<Step>> {
    let mut steps = Vec::new();
    let mut slash = cursor.take("//").or_else(|| cursor.take("/"));
    loop {
        let descends = slash.is_some_and(|slash| cursor.slice(slash) == "//");
        match (step(cursor, descends)?, slash) {
            (Some(step), _) => steps.push(step),
            (None, Some(_)) if steps.is_empty() && !descends && !cursor.sees("/") => {
                return Ok(steps);
            }
            (None, Some(slash)) => {
                let message = format!("expected a step after `{}`", cursor.slice(slash));
                return Err(slash.error(message, "remove it, or write `\"\"` for the empty name"));
            }
            (None, None) => return Err(stray(cursor)),
        }
        slash = cursor.take("//").or_else(|| cursor.take("/"));
        if slash.is_none() {
            return Ok(steps);
        }
    }
}

/// Gives `None` if there is neither a name nor a predicate.
fn step(cursor: &mut Cursor<'_>, descends: bool) -> Result<Option<Step>> {
    cursor.skip_space();
    cursor.count_step()?;
    let start = cursor.here();
    let name = name(cursor)?;
    let mut predicates = Vec::new();
    while let Some(predicate) = predicate(cursor)? {
        cursor.count_step()?;
        predicates.push(predicate);
    }
    let name = name.or((!predicates.is_empty()).then_some((Name::This, start)));
    Ok(name.map(|(name, span)| Step { descends, name, span, predicates }))
}

fn predicate(cursor: &mut Cursor<'_>) -> Result<Option<Predicate>> {
    cursor.skip_space();
    let start = cursor.at;
    let negated = cursor.eat("!");
    let test = if let Some(open) = cursor.open("<")? {
        Test::Expr(enclosed(cursor, open, ">", Within::Angles)?)
    } else if let Some(open) = cursor.open("{")? {
        Test::Expr(enclosed(cursor, open, "}", Within::Brackets)?)
    } else if let Some(open) = cursor.open("[")? {
        Test::SubQuery(sub_query(cursor, open)?)
    } else if negated {
        return Err(cursor.expected("a predicate after `!`", ""));
    } else {
        return Ok(None);
    };
    Ok(Some(Predicate { negated, test, span: cursor.since(start) }))
}

/// An expression, and the bracket that closes `open`.
pub(super) fn enclosed(
    cursor: &mut Cursor<'_>,
    open: Span,
    close: &str,
    within: Within,
) -> Result<Expr> {
    if let Some(end) = cursor.take(close) {
        let span = open.to(end);
        return Err(span.error("expected an expression in these brackets", QUOTE_IT));
    }
    let expr = expr(cursor, within)?;
    if within == Within::Angles
        && cursor.rest().trim().is_empty()
        && cursor.slice(expr.span).contains('>')
    {
        let hint = "add a `>`, or if an earlier one should close it, put a `/` after that one";
        return Err(open.error("this `<` is never closed", hint));
    }
    if let Some(comma) = cursor.take(",") {
        let hint = "a tuple is all of a transform, as in `>{($.a, $.b)}`; an array is `[a, b]`";
        return Err(comma.error(format!("expected an operator or `{close}`, found `,`"), hint));
    }
    cursor.close(open, close, &format!("an operator or `{close}`"))?;
    Ok(expr)
}

fn sub_query(cursor: &mut Cursor<'_>, open: Span) -> Result<Vec<Step>> {
    if let Some(end) = cursor.take("]") {
        return Err(open
            .to(end)
            .error("this sub-query is empty", "write `/0..` for the elements of an array"));
    }
    if let Some(filter) = cursor.take("?(").or_else(|| cursor.take("?@")) {
        return Err(open
            .to(filter)
            .error("this is a JSONPath filter", "write `a<$.x>` for `a[?(@.x)]`"));
    }
    cursor.skip_space();
    let start = cursor.at;
    let steps = if cursor.peek().is_some() { path(cursor)? } else { Vec::new() };
    if let Some(arrow) = cursor.take(">") {
        let hint = "`>{…}` can only end the whole pattern, and a comparison goes in `<…>`";
        return Err(arrow.error("expected `]`, found `>`", hint));
    }
    cursor.close(open, "]", "`/`, a predicate or `]`")?;
    if let [step] = &steps[..]
        && step.span.start == start
        && step.predicates.is_empty()
    {
        refuse_subscript(step, cursor.since(open.start))?;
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
