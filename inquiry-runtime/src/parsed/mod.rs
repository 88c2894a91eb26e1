//! A pattern that arrived at run time.
//!
//! It has the program that a macro would write out, and the same walker runs that. Only its [`terms`] are
//! interpreted, with the operands that generated code would call.

#[cfg(feature = "regex")]
mod regexes;
mod sub_query;
mod terms;

use inquiry_common::program::{Dialect, Program};
use inquiry_frontend::lower::terms::{SubQuery, Terms};
use inquiry_frontend::plan::expr::Expr;
use inquiry_frontend::text::Diagnostic;
use inquiry_frontend::{lower, path_at_run_time};
use serde_json::Value;

use crate::document::address::AddressMap;
use crate::error::{Error, ErrorKind, Position, Result};
use crate::value::copy::{DropSafe, duplicate};

pub(crate) struct Parsed {
    pub(crate) program: Program,
    pub(crate) warnings: Vec<Error>,
    /// The terms of the program, and then those of its sub-queries.
    terms: Vec<Expr>,
    /// These three are as the front end's `Terms` has them.
    sub_queries: AddressMap<SubQuery>,
    slots: AddressMap<usize>,
    looks_outward: bool,
    arguments: Vec<DropSafe<'static>>,
    #[cfg(feature = "regex")]
    regexes: regexes::Regexes,
}

impl Parsed {
    pub(crate) fn new(dialect: Dialect, text: &str, arguments: &[Value]) -> Result<Self> {
        let report = |mistake| report(text, &mistake);
        let (mut plan, warnings) =
            path_at_run_time(dialect, text, arguments.len()).map_err(report)?;
        inquiry_frontend::rewrite::path(&mut plan);
        let (program, terms) = lower::program(&plan, text);
        let Terms { exprs, sub_queries, slots, looks_outward, .. } = Terms::new(terms);
        Ok(Parsed {
            program,
            warnings: warnings.into_iter().map(report).collect(),
            terms: exprs,
            sub_queries: sub_queries.into_iter().collect(),
            slots: slots.into_iter().collect(),
            looks_outward,
            arguments: arguments.iter().map(|argument| duplicate(argument).into()).collect(),
            #[cfg(feature = "regex")]
            regexes: regexes::Regexes::of(&plan.inputs).map_err(report)?,
        })
    }
}

fn report(text: &str, mistake: &Diagnostic) -> Error {
    Error::new(ErrorKind::Pattern, mistake.summary())
        .in_pattern(text.to_owned())
        .at_position(Position::START.after(&text[..mistake.span.start]))
        .drawn_as(mistake.render(text))
}
