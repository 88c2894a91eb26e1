//! A pattern that arrived at run time.
//!
//! It has the plan that the macros would generate code from. A [`Walker`] goes through that plan, and calls
//! the same steps, cursors and operands as that code would.

mod memory;
#[cfg(feature = "regex")]
mod regexes;
mod steps;
mod terms;

use inquiry_frontend::Planned;
use inquiry_frontend::analyze::reach::is_bare;
use inquiry_frontend::plan::inputs::Parameter;
use inquiry_frontend::plan::path::Plan;
use inquiry_frontend::text::{Diagnostic, Span};
use serde_json::Value;

use self::steps::Walker;
use crate::document::Document;
use crate::error::{Error, ErrorKind, Position, Result};
use crate::run::Run;
use crate::run::machine::Pattern;
use crate::run::need::Need;
use crate::run::needle::Needle;
use crate::run::route::Route;
use crate::run::written::Written;
use crate::value::copy::{DropSafe, duplicate};
use crate::value::held::Held;
use crate::walk::linked::Linked;
use crate::walk::node::Node;

pub(crate) struct Parsed {
    plan: Plan,
    arguments: Vec<DropSafe<'static>>,
    #[cfg(feature = "regex")]
    regexes: regexes::Regexes,
    pub(crate) written: Written,
    pub(crate) warnings: Vec<Error>,
    /// Whether it needs nothing of its nodes but the values.
    pub(crate) is_bare: bool,
}

impl Parsed {
    /// `planned` is what the front end made of `text`.
    pub(crate) fn new(text: &str, planned: Planned, arguments: &[Value]) -> Result<Self> {
        let report = |mistake| report(text, &mistake);
        let (mut plan, warnings) = planned.map_err(report)?;
        refuse_what_needs_rust(&plan, text).map_err(report)?;
        count_arguments(&plan, arguments.len()).map_err(report)?;
        inquiry_frontend::rewrite::path(&mut plan);
        Ok(Parsed {
            #[cfg(feature = "regex")]
            regexes: regexes::Regexes::of(&plan).map_err(report)?,
            arguments: arguments.iter().map(|argument| duplicate(argument).into()).collect(),
            written: Written {
                text: text.to_owned().into(),
                to_elements: plan.to_elements,
                is_keyed: plan.has_keyed_paths,
            },
            warnings: warnings.into_iter().map(report).collect(),
            is_bare: is_bare(&plan.steps, 0),
            plan,
        })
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

/// It is never run on a text, so it says no more about what it reads than holds for any pattern.
impl<'p> Pattern for &'p Parsed {
    const COMPUTES: bool = false;
    // A sub-query from the root comes back to it, as `..` would.
    const CLIMBS: bool = true;
    const NEED: Need = Need::Whole;
    const NEED_TO_FIND: &'static Need = &Need::Whole;

    type Node<'a, D: Document + 'a> = Linked<'a, D>;
    type State<'a, D: Document + 'a, N: Node<'a, Doc = D>> = Option<Walker<'p, 'a, N>>;
    type Cache = ();
    type SentRun<'a> = Run<'a, Self, Linked<'a, Value>>;
    type SentLinkedRun<'a> = Run<'a, Self, Linked<'a, Value>>;

    fn written(&self) -> &Written {
        &self.written
    }

    fn state<'a, D: Document + 'a, N: Node<'a, Doc = D>>() -> Self::State<'a, D, N> {
        None
    }

    fn next<'a, D: Document + 'a, N: Node<'a, Doc = D>>(
        &self,
        _: &'a D,
        start: &mut Option<(usize, N)>,
        walker: &mut Self::State<'a, D, N>,
        (): &mut (),
    ) -> Option<N> {
        match start.take() {
            Some((_, root)) => walker.insert(Walker::new(self, root)).first_match(),
            None => walker.as_mut()?.next_match(),
        }
    }

    fn compute<'a, D: Document + 'a, N: Node<'a, Doc = D>>(
        &self,
        _: &'a D,
        _: &N,
        _: &mut Self::State<'a, D, N>,
        (): &mut (),
    ) -> Held<'a, D> {
        Held::Missing
    }

    fn reads(_: &str) -> bool {
        true
    }

    fn route(&self) -> Route {
        Route::empty(&Need::Whole)
    }

    fn needle(&self) -> Option<Needle> {
        None
    }
}
