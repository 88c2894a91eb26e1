//! A pattern that arrived at run time.
//!
//! It has the program that a macro would write out, and the same walker runs that. Only its [`terms`] are
//! interpreted, with the operands that generated code would call.

#[cfg(feature = "regex")]
mod regexes;
mod sub_query;
mod terms;

use inquiry_common::program::Program;
use inquiry_frontend::plan::expr::{Expr, ExprKind, Scope};
use inquiry_frontend::plan::inputs::Parameter;
use inquiry_frontend::plan::path::{Part, Plan};
use inquiry_frontend::text::{Diagnostic, Span};
use inquiry_frontend::{Planned, lower};
use serde_json::Value;

use self::sub_query::SubQuery;
use crate::document::address::{AddressMap, address};
use crate::error::{Error, ErrorKind, Position, Result};
use crate::value::copy::{DropSafe, duplicate};

pub(crate) struct Parsed {
    pub(crate) program: Program,
    pub(crate) warnings: Vec<Error>,
    /// The terms of the program, and then those of its sub-queries.
    terms: Vec<Expr>,
    parts: Parts,
    arguments: Vec<DropSafe<'static>>,
    #[cfg(feature = "regex")]
    regexes: regexes::Regexes,
}

/// What some expressions need beside themselves, each by its address.
#[derive(Default)]
struct Parts {
    sub_queries: AddressMap<SubQuery>,
    /// For one that keeps something, its slot in the memory of a run.
    slots: AddressMap<usize>,
    slot_count: usize,
    /// Whether any reads the node of a level further out.
    looks_outward: bool,
}

impl Parsed {
    /// `planned` is what the front end made of `text`.
    pub(crate) fn new(text: &str, planned: Planned, arguments: &[Value]) -> Result<Self> {
        let report = |mistake| report(text, &mistake);
        let (mut plan, warnings) = planned.map_err(report)?;
        refuse_what_needs_rust(&plan, text).map_err(report)?;
        count_arguments(&plan, arguments.len()).map_err(report)?;
        inquiry_frontend::rewrite::path(&mut plan);
        let (program, terms) = lower::program(&plan, text);
        let mut preparer = Preparer { terms, parts: Parts::default(), levels: vec![Vec::new()] };
        (0..preparer.terms.len()).for_each(|term| preparer.term(term));
        Ok(Parsed {
            program,
            warnings: warnings.into_iter().map(report).collect(),
            terms: preparer.terms,
            parts: preparer.parts,
            arguments: arguments.iter().map(|argument| duplicate(argument).into()).collect(),
            #[cfg(feature = "regex")]
            regexes: regexes::Regexes::of(&plan).map_err(report)?,
        })
    }
}

/// Makes the [`Parts`] of some terms.
struct Preparer {
    terms: Vec<Expr>,
    parts: Parts,
    /// For each open level, the slots that last for one run of it.
    levels: Vec<Vec<usize>>,
}

impl Preparer {
    fn term(&mut self, term: usize) {
        // It is taken out because its sub-queries add to the list. Its parts are boxed, and keep their addresses.
        let mut expr = std::mem::replace(&mut self.terms[term], ExprKind::Root.at(Span::default()));
        self.expr(&mut expr);
        self.terms[term] = expr;
    }

    fn expr(&mut self, expr: &mut Expr) {
        let address = address(&*expr.kind);
        let scope = match &mut *expr.kind {
            ExprKind::SubQuery(query) => {
                let lowered = self.sub_query(std::mem::take(&mut query.steps));
                return drop(self.parts.sub_queries.insert(address, lowered));
            }
            ExprKind::Tested(level, _) => {
                return self.parts.looks_outward |= *level + 1 < self.levels.len();
            }
            ExprKind::Once(scope, _) | ExprKind::Lookup(scope, ..) => Some(*scope),
            ExprKind::MatchesGiven { .. } => Some(Scope::Query),
            _ => None,
        };
        if let Some(slot) = scope.map(|scope| self.slot(scope)) {
            self.parts.slots.insert(address, slot);
        }
        for part in expr.kind.parts_mut() {
            if let Part::Expr(inner) = part {
                self.expr(inner);
            }
        }
    }

    /// A new slot that lasts for `scope`.
    fn slot(&mut self, scope: Scope) -> usize {
        if let Scope::Level(level) = scope {
            self.levels[level].push(self.parts.slot_count);
        }
        self.parts.slot_count += 1;
        self.parts.slot_count - 1
    }
}

fn report(text: &str, mistake: &Diagnostic) -> Error {
    Error::new(ErrorKind::Pattern, mistake.summary())
        .in_pattern(text.to_owned())
        .at_position(Position::START.after(&text[..mistake.span.start]))
        .drawn_as(mistake.render(text))
}

fn refuse_what_needs_rust(
    Plan { inputs, transform, .. }: &Plan,
    text: &str,
) -> Result<(), Diagnostic> {
    let name_at = |start: usize| {
        let rest = text[start..].trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
        Span { start, end: text.len() - rest.len() }
    };
    let is_called = inputs.parameters.iter().any(|it| matches!(it, Parameter::Function(_)));
    let call = inputs
        .functions
        .first()
        .map(|it| name_at(it.offset))
        .or(inputs.first_parameter.filter(|_| is_called));
    let (span, what, hint) = match (call, inputs.captures.first(), transform) {
        (Some(call), ..) => (call, "call a Rust function", "test the matches in Rust"),
        (_, Some(variable), _) => (
            name_at(variable.offset),
            "name a Rust variable",
            &*format!(
                "for the member write `$.{0}`, and for the string `'{0}'`",
                variable.path.join("::")
            ),
        ),
        (.., Some(transform)) => {
            (transform.span, "end in `>{…}`", "compute with the matches in Rust")
        }
        (None, None, None) => return Ok(()),
    };
    Err(span.error(format!("a pattern that is parsed at run time cannot {what}"), hint))
}

fn count_arguments(Plan { inputs, .. }: &Plan, given: usize) -> Result<(), Diagnostic> {
    let wanted = inputs.parameters.len();
    if wanted == given {
        return Ok(());
    }
    let plural = if wanted == 1 { "" } else { "s" };
    let message = format!("the pattern takes {wanted} argument{plural}, and was given {given}");
    Err(inputs
        .first_parameter
        .unwrap_or_default()
        .error(message, "`parse_with` takes one value for each of `$1`, `$2`, …"))
}
