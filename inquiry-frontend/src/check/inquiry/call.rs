//! Lowers methods, and calls into Rust.

use super::Checker;
use crate::lexicon::kinds::{Kinds, RUST_NUMBERS};
use crate::lexicon::literal::Literal;
use crate::plan::expr::{Expr, ExprKind};
use crate::plan::inputs::{Function, Input, Passing};
use crate::plan::method::{CONTAINS, METHODS};
use crate::syntax::inquiry::tree::{self, ExprKind as Syntax, Word};
use crate::text::suggest::did_you_mean;
use crate::text::{Diagnostic, Result, Span};

impl Checker {
    pub(super) fn method(
        &mut self,
        receiver: tree::Expr,
        name: Word,
        mut arguments: Vec<tree::Expr>,
    ) -> Result<ExprKind> {
        let rust_receiver = rust_place(&receiver);
        let is_cast = |argument: &tree::Expr| matches!(*argument.kind, Syntax::Cast(..));
        if let Some((path, mut members)) =
            rust_receiver.clone().filter(|_| arguments.iter().any(is_cast))
        {
            members.push(name.text);
            return self.call_in_scope(path, members, arguments, receiver.span);
        }
        if let Some(cast) = arguments.iter().find(|argument| is_cast(argument)) {
            let hint = "leave out the `as`: only a captured variable has Rust methods";
            return Err(cast
                .span
                .error(format!("`{}` is not a call into Rust here", name.text), hint));
        }
        if name.text == "matches" {
            return self.matches(receiver, &name, &arguments);
        }
        let Some(method) = METHODS.iter().find(|method| method.name == name.text) else {
            return Err(unknown_method(&name, rust_receiver.is_some()));
        };
        if arguments.len() != usize::from(method.argument.is_some()) {
            return Err(wrong_count(&name, method.argument.map(|(name, _)| name), arguments.len()));
        }
        let receiver = self.wanting(receiver, method.receiver)?;
        let wanted = match method.argument {
            _ if *method == CONTAINS && receiver.kinds() == Kinds::STRING => Kinds::STRING,
            argument => argument.map_or(Kinds::ANY, |(_, kinds)| kinds),
        };
        let argument =
            arguments.pop().map(|argument| self.wanting(argument, wanted)).transpose()?;
        Ok(ExprKind::Method(method, receiver, argument))
    }

    fn matches(
        &mut self,
        receiver: tree::Expr,
        name: &Word,
        arguments: &[tree::Expr],
    ) -> Result<ExprKind> {
        let [argument] = arguments else {
            return Err(wrong_count(name, Some("\"regex\""), arguments.len()));
        };
        let Syntax::Literal(Literal::String(source)) = &*argument.kind else {
            let hint = "for one made at run time, call it: `regex.is_match($.name as &str)`";
            return Err(argument
                .span
                .error("the regex must be a literal, which is checked at build time", hint));
        };
        self.uses.regex(source, false, argument.span)?;
        Ok(ExprKind::Matches(self.wanting(receiver, Kinds::STRING)?, source.clone()))
    }

    pub(super) fn call(
        &mut self,
        callee: tree::Expr,
        arguments: Vec<tree::Expr>,
    ) -> Result<ExprKind> {
        match *callee.kind {
            Syntax::Rust(path) => self.call_in_scope(path, Vec::new(), arguments, callee.span),
            Syntax::Parameter(number) => {
                let (arguments, passings) = self.arguments(arguments)?;
                let at = self.uses.call(number, passings.clone(), callee.span)?;
                Ok(ExprKind::Call(Input::Parameter(at), arguments, passings))
            }
            _ => Err(callee.span.error(
                "this is not a function",
                "a parameter, or a function or closure in scope, can be called",
            )),
        }
    }

    fn call_in_scope(
        &mut self,
        path: Vec<String>,
        members: Vec<String>,
        arguments: Vec<tree::Expr>,
        span: Span,
    ) -> Result<ExprKind> {
        let (arguments, passings) = self.arguments(arguments)?;
        let function = Function { path, members, arguments: passings.clone(), offset: span.start };
        let function = self.uses.function(function);
        Ok(ExprKind::Call(function, arguments, passings))
    }

    fn arguments(&mut self, arguments: Vec<tree::Expr>) -> Result<(Vec<Expr>, Vec<Passing>)> {
        let lower = |argument: tree::Expr| match *argument.kind {
            Syntax::Cast(value, ty) => {
                let (passing, kinds) = passing(&ty)?;
                Ok((self.wanting(value, kinds)?, passing))
            }
            _ => Ok((self.expr(argument)?, Passing::Json)),
        };
        arguments.into_iter().map(lower).collect()
    }
}

/// The path and the fields of `a::b.c.d`.
fn rust_place(expr: &tree::Expr) -> Option<(Vec<String>, Vec<String>)> {
    match &*expr.kind {
        Syntax::Rust(path) => Some((path.clone(), Vec::new())),
        Syntax::Member(base, field) => {
            let (path, mut fields) = rust_place(base)?;
            fields.push(field.text.clone());
            Some((path, fields))
        }
        _ => None,
    }
}

fn passing(ty: &Word) -> Result<(Passing, Kinds)> {
    let referent = ty.text.strip_prefix('&');
    match RUST_NUMBERS
        .into_iter()
        .chain(["bool"])
        .find(|name| *name == referent.unwrap_or(&ty.text))
    {
        Some(name) => {
            let kinds = if name == "bool" { Kinds::BOOLEAN } else { Kinds::NUMBER };
            Ok((Passing::Primitive { name, by_reference: referent.is_some() }, kinds))
        }
        None if referent == Some("str") => Ok((Passing::Str, Kinds::STRING)),
        None => Err(ty.span.error(
            format!("a value cannot be passed as `{}`", ty.text),
            "write `&str`, `bool` or a number type; without `as`, it is a `&Value`",
        )),
    }
}

fn unknown_method(name: &Word, on_capture: bool) -> Diagnostic {
    let known = || METHODS.iter().map(|method| method.name).chain(["matches"]);
    // What other languages call our methods, where the spelling is not near.
    let meant = match name.text.as_str() {
        "length" | "size" | "count" => "len",
        "includes" | "indexOf" => "contains",
        "test" | "is_match" => "matches",
        "parse" | "as_u64" | "as_i64" | "as_f64" | "tonumber" => "to_number",
        "is_some" => "exists",
        "is_none" => "is_null",
        other => other,
    };
    let hint = did_you_mean(meant, known()).unwrap_or_else(|| match on_capture {
        true => "a Rust method needs an `as` argument; otherwise call it before the pattern".into(),
        false => format!("there are {}", known().collect::<Vec<_>>().join(", ")),
    });
    name.span.error(format!("there is no method `{}`", name.text), hint)
}

fn wrong_count(name: &Word, argument: Option<&str>, given: usize) -> Diagnostic {
    let takes = if argument.is_some() { "one argument" } else { "no arguments" };
    let hint = format!("write `{}({})`", name.text, argument.unwrap_or_default());
    name.span.error(format!("`{}` takes {takes}, not {given}", name.text), hint)
}
