//! Collects the parameters, captures, calls and regexes of a query, and how each is used.

use crate::lexicon::kinds::Kinds;
use crate::plan::expr::{Expr, ExprKind};
use crate::plan::inputs::{Capture, Function, Input, Inputs, Parameter, Passing, Regex};
use crate::text::{Result, Span};

#[derive(Default)]
pub(crate) struct Uses {
    /// From `$1` to the highest, with the first use.
    parameters: Vec<Option<(Parameter, Span)>>,
    captures: Vec<Capture>,
    functions: Vec<Function>,
    /// Where the literals of a `concat!` meet. On either side, one name may mean another variable.
    seams: Vec<usize>,
    pub(super) regexes: Vec<Regex>,
    #[cfg_attr(not(feature = "regex"), expect(dead_code, reason = "it only matters to regexes"))]
    pub(super) is_at_run_time: bool,
    #[cfg(feature = "regex")]
    pub(super) allowance: inquiry_common::regex::Allowance,
}

impl Uses {
    pub(crate) fn in_macro(seams: Vec<usize>) -> Self {
        Uses { seams, ..Uses::default() }
    }

    pub(crate) fn at_run_time() -> Self {
        Uses { is_at_run_time: true, ..Uses::default() }
    }

    /// `$n` as a value. It gives the parameter's position.
    pub(super) fn value(&mut self, number: usize, span: Span) -> Result<usize> {
        self.parameter(number, Parameter::Value(Kinds::NONE), span)
    }

    /// `$n(…)`. It gives the parameter's position.
    pub(super) fn call(
        &mut self,
        number: usize,
        arguments: Vec<Passing>,
        span: Span,
    ) -> Result<usize> {
        self.parameter(number, Parameter::Function(arguments), span)
    }

    fn parameter(&mut self, number: usize, used: Parameter, span: Span) -> Result<usize> {
        self.parameters.resize(number.max(self.parameters.len()), None);
        let (earlier, _) = self.parameters[number - 1].get_or_insert_with(|| (used.clone(), span));
        let message = match (&*earlier, &used) {
            (Parameter::Value(_), Parameter::Value(_)) => return Ok(number - 1),
            _ if *earlier == used => return Ok(number - 1),
            (Parameter::Function(_), Parameter::Function(_)) => {
                "is called with two different lists of arguments"
            }
            _ => "is used both as a value and as a function",
        };
        Err(span.error(format!("`${number}` {message}"), "use another parameter here"))
    }

    pub(super) fn capture(&mut self, path: Vec<String>, offset: usize) -> Input {
        let piece = |offset| self.seams.partition_point(|&seam| seam <= offset);
        let is_same = |it: &Capture| it.path == path && piece(it.offset) == piece(offset);
        Input::Capture(self.captures.iter().position(is_same).unwrap_or_else(|| {
            self.captures.push(Capture { path, offset, wanted: Kinds::NONE });
            self.captures.len() - 1
        }))
    }

    pub(super) fn function(&mut self, function: Function) -> Input {
        self.functions.push(function);
        Input::Function(self.functions.len() - 1)
    }

    /// Notes a use that only works for `kinds`. It narrows the input if that is one type.
    pub(super) fn want(&mut self, input: Input, kinds: Kinds) {
        let wanted = match input {
            Input::Parameter(at) => match &mut self.parameters[at] {
                Some((Parameter::Value(wanted), _)) => wanted,
                _ => return,
            },
            Input::Capture(at) => &mut self.captures[at].wanted,
            Input::Function(_) => return,
        };
        *wanted = *wanted | kinds.single().unwrap_or_default();
    }

    /// The same for an expression, if it is an input.
    pub(super) fn want_of(&mut self, expr: &Expr, kinds: Kinds) {
        if let ExprKind::Input(input) = *expr.kind {
            self.want(input, kinds);
        }
    }

    pub(super) fn finish(self) -> Result<Inputs> {
        let (mut parameters, mut first_parameter) = (Vec::new(), None);
        for (number, used) in (1..).zip(self.parameters) {
            let Some((parameter, span)) = used else { continue };
            let next = parameters.len() + 1;
            if number != next {
                let hint = format!("parameters are numbered from 1 without gaps: write `${next}`");
                return Err(span.error(format!("`${number}` is used, but `${next}` is not"), hint));
            }
            parameters.push(parameter);
            first_parameter.get_or_insert(span);
        }
        Ok(Inputs {
            parameters,
            first_parameter,
            captures: self.captures,
            functions: self.functions,
            regexes: self.regexes,
        })
    }
}

/// For the pattern of a field, which has nobody to bind it.
pub fn refuse_parameters(inputs: &Inputs) -> Result<()> {
    let refuse = |span: Span| {
        Err(span.error(
            "the pattern of a field cannot have parameters",
            "write a literal, or a constant in scope",
        ))
    };
    inputs.first_parameter.map_or(Ok(()), refuse)
}
