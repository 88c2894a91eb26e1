//! A pattern that arrived at run time.
//!
//! It has the program that a macro would write out, and the same walker runs that. Only its [`terms`] are
//! interpreted, with the operands that generated code would call.

pub(crate) mod pipeline;
mod reading;
#[cfg(feature = "regex")]
mod regexes;
mod sub_query;
mod terms;

use std::sync::OnceLock;

use inquiry_common::program::{Dialect, Program};
use inquiry_frontend::analyze::{analyze, needles};
use inquiry_frontend::lower::terms::{SubQuery, Terms};
use inquiry_frontend::plan::expr::Expr;
use inquiry_frontend::text::Diagnostic;
use inquiry_frontend::{lower, path_at_run_time};
use serde_json::Value;

use self::reading::OwnedReading;
use crate::document::address::AddressMap;
use crate::error::{Error, ErrorKind, Position, Result};
use crate::value::copy::{DropSafe, duplicate};

pub(crate) struct Parsed {
    pub(crate) program: Program,
    pub(crate) reading: OwnedReading,
    pub(crate) warnings: Vec<Error>,
    /// The terms of the program, and then those of its sub-queries.
    terms: Vec<Expr>,
    /// These three are as the front end's `Terms` has them.
    sub_queries: AddressMap<SubQuery>,
    slots: AddressMap<usize>,
    looks_outward: bool,
    arguments: Vec<DropSafe<'static>>,
    /// For each slot whose term depends on the arguments alone, its value unless that is missing.
    constants: Vec<OnceLock<Option<DropSafe<'static>>>>,
    needles: Vec<needles::Needle>,
    #[cfg(feature = "regex")]
    regexes: regexes::Regexes,
}

impl Parsed {
    pub(crate) fn new(dialect: Dialect, text: &str, arguments: &[Value]) -> Result<Self> {
        let report = |mistake| report(text, &mistake);
        let (mut plan, warnings) =
            path_at_run_time(dialect, text, arguments.len()).map_err(report)?;
        let analysis = analyze(&plan);
        inquiry_frontend::rewrite::path(&mut plan);
        let (program, terms) = lower::program(&plan, text);
        let Terms { exprs, sub_queries, slots, looks_outward, slot_count, .. } = Terms::new(terms);
        Ok(Parsed {
            program,
            reading: OwnedReading::of(&analysis),
            needles: analysis.needles,
            constants: (0..slot_count).map(|_| OnceLock::new()).collect(),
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
