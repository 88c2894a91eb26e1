//! Habits in `inq!`.

use super::{ALLOW, Warnings, names};
use crate::lexicon::kinds::Kinds;
use crate::lexicon::literal::Literal;
use crate::syntax::inquiry::tree::{Expr, ExprKind, Name, Pattern, Predicate, Step, Test};
use crate::text::{Diagnostic, Span};

pub(crate) fn warnings(pattern: &Pattern, text: &str) -> Vec<Diagnostic> {
    let mut warnings = Warnings::new(text);
    pattern.steps.iter().for_each(|step| warnings.step(step, false));
    pattern.transform.iter().for_each(|transform| warnings.expr(transform, true));
    warnings.list
}

impl Warnings<'_> {
    fn step(&mut self, step: &Step, in_sub_query: bool) {
        let spelling = self.slice(step.span);
        match (&step.name, &step.predicates[..]) {
            (Name::Plain(_) | Name::Wildcard { .. }, _) if !spelling.contains(['"', '`', '%']) => {
                self.bare_name(step, in_sub_query)
            }
            (Name::Computed(key), _) => self.expr(key, false),
            (Name::This, [Predicate { test: Test::Expr(test), span, .. }])
                if spelling != "."
                    && matches!(*test.kind, ExprKind::Rust(_) | ExprKind::Parameter(_)) =>
            {
                let hint =
                    format!("for the member that it names, write `$({})`", self.slice(test.span));
                self.warn(
                    *span,
                    "this tests whether a value is true",
                    &hint,
                    "put a `.` before it",
                );
            }
            _ => {}
        }
        for predicate in &step.predicates {
            match &predicate.test {
                Test::Expr(test) => {
                    self.constant(test, "for a name or an index, write a step, as in `a/0`");
                    self.expr(test, true);
                    // A bare variable without a name before it has been spoken of, or is meant.
                    if !matches!((&step.name, &*test.kind), (Name::This, ExprKind::Rust(_))) {
                        self.forgotten_member(test);
                    }
                }
                Test::SubQuery(path) => self.sub_query(path, predicate),
            }
        }
    }

    fn bare_name(&mut self, step: &Step, in_sub_query: bool) {
        let name = self.slice(step.span);
        let unquoted = name.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\''));
        let hint = match unquoted {
            Some(inner) => Some(format!("a step takes double quotes: `/{inner:?}`")),
            None => names::hint(name, in_sub_query),
        };
        let silence = match step.name {
            Name::Wildcard { .. } => "put a backtick before its punctuation".to_owned(),
            _ => format!("quote it: `{}{name:?}`", if in_sub_query { "./" } else { "" }),
        };
        if let Some(hint) = hint {
            self.warn(
                step.span,
                &format!("`{name}` is read as the name of one member"),
                &hint,
                &silence,
            );
        }
    }

    fn sub_query(&mut self, path: &[Step], predicate: &Predicate) {
        if let [step @ Step { descends: false, .. }] = path
            && step.predicates.is_empty()
            && !predicate.negated
        {
            let spelling = self.slice(step.span);
            let is_quoted = spelling.starts_with('"') && !names::is_test(spelling, true);
            if is_quoted || matches!(step.name, Name::Computed(_)) {
                let message = "square brackets hold a sub-query, so this only tests for the member";
                let hint = format!("for its value, write `/{spelling}`");
                self.warn(predicate.span, message, &hint, &format!("write `[./{spelling}]`"));
            }
        }
        path.iter().for_each(|step| self.step(step, true));
    }

    /// With `is_spread`, `$` is never an array.
    fn expr(&mut self, expr: &Expr, is_spread: bool) {
        if needs_array(expr, is_spread) {
            let message = "`$` is each element and never an array, so no value fits this";
            self.warn(
                expr.span,
                message,
                "the array itself is `$self`, as in `rows/0..<$self[0] == 1>`",
                ALLOW,
            );
        }
        match &*expr.kind {
            ExprKind::Member(_, name) if name.text == "length" => {
                let message = "`length` is read as the name of a member";
                self.warn(name.span, message, "write `.len()`", "write `['length']`");
            }
            ExprKind::Method(_, name, arguments) if name.text == "matches" => {
                if let Some(Literal::String(source)) = arguments.first().and_then(literal) {
                    self.regex(source, arguments[0].span);
                }
            }
            ExprKind::Any(all) | ExprKind::All(all) => {
                let hint =
                    "`||` and `&&` give booleans: write `x.unwrap_or(y)`, or `[a, b].contains(x)`";
                all.iter().for_each(|operand| self.constant(operand, hint));
            }
            ExprKind::Compare(operator, a, b)
                if !(operator.is_equality() || has_order(a) && has_order(b)) =>
            {
                let hint = "only two numbers or two strings have an order";
                self.warn(expr.span, "this never holds", hint, ALLOW);
            }
            _ => {}
        }
        expr.kind.children().into_iter().for_each(|child| self.expr(child, is_spread));
    }

    /// `users<id == $1>`: a test that is the same for every node, since it reads only a variable.
    fn forgotten_member(&mut self, test: &Expr) {
        match (variable(test).filter(|_| !reads_document(test)), &*test.kind) {
            (Some((name, span)), _) => {
                let message = format!(
                    "`{name}` is a Rust variable, so this test reads nothing of the document"
                );
                self.warn(span, &message, &format!("the member is `$.{name}`"), ALLOW);
            }
            (None, ExprKind::All(operands)) => {
                let is_test = |it: &&Expr| is_comparison(it) || reads_document(it);
                operands.iter().filter(is_test).for_each(|operand| self.forgotten_member(operand));
            }
            (None, ExprKind::Any(operands)) => {
                let is_mixed = |operand: &&Expr| reads_document(operand);
                operands.iter().filter(is_mixed).for_each(|operand| self.forgotten_member(operand));
            }
            (None, ExprKind::Not(operand)) => self.forgotten_member(operand),
            (None, _) => {}
        }
    }

    /// A value where only truth counts.
    fn constant(&mut self, expr: &Expr, hint: &str) {
        if !kinds(expr).meets(Kinds::BOOLEAN) {
            self.warn(
                expr.span,
                "this counts only as true or false",
                hint,
                "write `true` or `false`",
            );
        }
    }
}

fn reads_document(expr: &Expr) -> bool {
    matches!(*expr.kind, ExprKind::Dollar(..))
        || expr.kind.children().into_iter().any(reads_document)
}

/// The first name in `expr` that is spelled like a variable, and is not called.
fn variable(expr: &Expr) -> Option<(&str, Span)> {
    match &*expr.kind {
        ExprKind::Rust(path) => match &path[..] {
            [name] if !name.starts_with(char::is_uppercase) && name != "self" => {
                Some((name.trim_start_matches("r#"), expr.span))
            }
            _ => None,
        },
        ExprKind::Call(_, arguments) => arguments.iter().find_map(variable),
        kind => kind.children().into_iter().find_map(variable),
    }
}

/// An operator, or a method such as `starts_with`.
fn is_comparison(expr: &Expr) -> bool {
    match &*expr.kind {
        ExprKind::Not(operand) => is_comparison(operand),
        ExprKind::Method(_, _, arguments) => !arguments.is_empty(),
        kind => matches!(kind, ExprKind::Compare(..)),
    }
}

/// Whether `expr` asks of a `$` what only an array has.
fn needs_array(expr: &Expr, is_spread: bool) -> bool {
    let is_element = |expr: &Expr| matches!(&*expr.kind, ExprKind::Dollar(dollars, word) if word.is_empty() && (is_spread || *dollars > 1));
    match &*expr.kind {
        ExprKind::Subscript(base, key) => is_element(base) && kinds(key) == Kinds::NUMBER,
        ExprKind::Method(base, name, arguments) if is_element(base) => match &arguments[..] {
            [part] => name.text == "contains" && !kinds(part).meets(Kinds::STRING),
            _ => name.text == "is_array",
        },
        ExprKind::Compare(operator, a, b) if operator.is_equality() => {
            [(a, b), (b, a)].into_iter().any(|(a, b)| is_element(a) && kinds(b) == Kinds::ARRAY)
        }
        _ => false,
    }
}

fn has_order(expr: &Expr) -> bool {
    kinds(expr).meets(Kinds::NUMBER | Kinds::STRING)
}

fn literal(expr: &Expr) -> Option<&Literal> {
    if let ExprKind::Literal(literal) = &*expr.kind { Some(literal) } else { None }
}

/// The type of a value that is written out.
fn kinds(expr: &Expr) -> Kinds {
    match &*expr.kind {
        ExprKind::Array(_) => Kinds::ARRAY,
        ExprKind::Negate(operand) => kinds(operand),
        _ => literal(expr).map_or(Kinds::ANY, Literal::kinds),
    }
}
