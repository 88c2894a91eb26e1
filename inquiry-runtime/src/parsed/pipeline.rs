//! A JSON Query that arrived at run time. It walks the plan, and calls what generated code would call.

use inquiry_frontend::lexicon::operator::Comparison;
use inquiry_frontend::plan::pipeline::{
    self as plan, Argument, Call, End, Expr, Function, Key, Pass, Plan, Stage,
};
use inquiry_frontend::{analyze, pipeline_at_run_time, rewrite};
use serde_json::Value;

use super::reading::OwnedOutline;
use super::report;
use super::terms::{holds, literal};
use crate::error::{Error, Result};
use crate::pipeline::group::{Groups, Unique};
use crate::pipeline::item::Lazy;
use crate::pipeline::sink::{self, Sink};
use crate::pipeline::site::Site;
use crate::pipeline::sort::Sort;
use crate::pipeline::{JsonQueryPattern, Outline, functions};
use crate::value::copy::{DropSafe, duplicate};
use crate::value::fields::Fields;
use crate::value::held::Held;
use crate::value::operand::Operand;
use crate::value::view::View;
use crate::walk::index::Lookup;

pub(crate) struct ParsedPipeline {
    plan: Plan,
    outline: OwnedOutline,
    pub(crate) warnings: Vec<Error>,
    arguments: Vec<DropSafe<'static>>,
    #[cfg(feature = "regex")]
    regexes: super::regexes::Regexes,
}

impl ParsedPipeline {
    pub(crate) fn new(text: &str, arguments: &[Value]) -> Result<Self> {
        let report = |mistake| report(text, &mistake);
        let (mut plan, warnings) = pipeline_at_run_time(text, arguments.len()).map_err(report)?;
        rewrite::pipeline(&mut plan.body);
        Ok(ParsedPipeline {
            outline: OwnedOutline::of(text, &analyze::pipeline::reading(&plan.body)),
            warnings: warnings.into_iter().map(report).collect(),
            arguments: arguments.iter().map(|argument| duplicate(argument).into()).collect(),
            #[cfg(feature = "regex")]
            regexes: super::regexes::Regexes::of(&plan.inputs).map_err(report)?,
            plan,
        })
    }
}

impl JsonQueryPattern for ParsedPipeline {
    fn outline(&self) -> Outline<'_> {
        *self.outline.borrow_dependent()
    }

    fn evaluate<'a>(&'a self, input: &Held<'a>, lazy: Lazy<'_, 'a>) -> Result<Held<'a>> {
        let lookups = (0..self.plan.lookups).map(|_| Lookup::default()).collect();
        Run { query: self, lookups, lazy }.held(&self.plan.body, input)
    }
}

struct Run<'l, 'a> {
    query: &'a ParsedPipeline,
    lookups: Vec<Lookup>,
    lazy: Lazy<'l, 'a>,
}

/// Takes an element that has passed the stages of a loop.
type Take<'t, 'l, 'a> = &'t mut dyn FnMut(&mut Run<'l, 'a>, Held<'a>) -> Result<()>;

/// What a stage keeps from one element to the next.
#[derive(Default)]
struct State<'a> {
    /// How many more a `limit` lets through.
    left: Option<i64>,
    seen: Option<Unique<'a>>,
}

/// The recursion follows the query, so what most expressions lack stands apart, and needs none of their stack.
impl<'l, 'a> Run<'l, 'a> {
    fn held(&mut self, expr: &'a Expr, input: &Held<'a>) -> Result<Held<'a>> {
        match expr {
            Expr::Get(keys) => Ok(self.view(keys, input).held()),
            Expr::Call(call) => self.call(call, input),
            Expr::Pass(pass) => self.pass(pass, input),
            Expr::Compare(..) | Expr::And(_) | Expr::Or(_) | Expr::Not(_) | Expr::Exists(_) => {
                self.truth(expr, input, functions::passes).map(Held::Bool)
            }
            _ => self.built(expr, input),
        }
    }

    fn built(&mut self, expr: &'a Expr, input: &Held<'a>) -> Result<Held<'a>> {
        match expr {
            Expr::Array(elements) => elements.iter().map(|it| self.held(it, input)).collect(),
            Expr::Object(members) => {
                let mut object = Fields::default();
                for (name, value) in members {
                    object.insert(name.as_str(), self.held(value, input)?);
                }
                Ok(object.into())
            }
            Expr::Pipe(stages) => {
                stages.iter().try_fold(input.clone(), |item, it| self.held(it, &item))
            }
            Expr::If(parts) => {
                let passes = self.truth(&parts[0], input, functions::passes)?;
                self.held(&parts[if passes { 1 } else { 2 }], input)
            }
            Expr::IfLazy(forms) => self.held(&forms[usize::from(self.lazy.is_none())], input),
            Expr::Literal(value) => Ok(Held::argument(literal(value))),
            Expr::Parameter(at) => Ok(Held::Doc(&self.query.arguments[*at])),
            _ => unreachable!("`held` takes the others, and parsing lets no call of Rust through"),
        }
    }

    /// The value, to read it. `room` holds one that has to be made.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn operand<'v>(
        &mut self,
        expr: &'a Expr,
        input: &'v Held<'a>,
        room: &'v mut Option<Held<'a>>,
    ) -> Result<Operand<'v>> {
        Ok(match expr {
            Expr::Literal(value) => literal(value),
            Expr::Get(keys) => self.view(keys, input).operand(),
            _ => room.insert(self.held(expr, input)?).operand(),
        })
    }

    #[inline]
    fn view<'v>(&self, keys: &[Key], input: &'v Held<'a>) -> View<'v, 'a> {
        keys.iter().fold(input.view(), |view, key| match key {
            Key::Name(name, _) => view.member(name),
            Key::Index(index, _) => {
                view.element(*index).unwrap_or_else(|| view.member(&index.to_string()))
            }
            Key::Parameter(at, _) => view.property(Operand::Json(&self.query.arguments[*at])),
        })
    }

    /// `test` is for a value that is not a boolean by its form.
    fn truth(
        &mut self,
        expr: &'a Expr,
        input: &Held<'a>,
        test: fn(Operand<'_>) -> bool,
    ) -> Result<bool> {
        match expr {
            Expr::Compare(operator, operands, _) => self.compare(*operator, operands, input),
            Expr::Exists(keys) => Ok(self.view(keys, input).exists()),
            Expr::Not(operand) => self.truth(operand, input, |it| it.truthy()).map(|it| !it),
            Expr::And(operands) | Expr::Or(operands) => {
                let decides = matches!(expr, Expr::Or(_));
                let mut truths = operands.iter().map(|it| self.truth(it, input, |it| it.truthy()));
                truths
                    .find(|truth| truth.as_ref().map_or(true, |it| *it == decides))
                    .unwrap_or(Ok(!decides))
            }
            _ => self.operand(expr, input, &mut None).map(test),
        }
    }

    fn compare(
        &mut self,
        operator: Comparison,
        [a, b]: &'a [Expr; 2],
        input: &Held<'a>,
    ) -> Result<bool> {
        let [room_a, room_b] = &mut [None, None];
        let (a, b) = (self.operand(a, input, room_a)?, self.operand(b, input, room_b)?);
        Ok(match operator {
            Comparison::Equal => a.equals(b),
            Comparison::NotEqual => !a.equals(b),
            _ => holds(operator, functions::order(a, b)),
        })
    }

    fn site(&self, plan::Site { name, span }: &'a plan::Site) -> Site<'a> {
        Site(name, self.query.outline.borrow_dependent().text, span.start, span.end)
    }

    fn call(&mut self, call: &'a Call, input: &Held<'a>) -> Result<Held<'a>> {
        let mut values = [Held::Null, Held::Null, Held::Null];
        for (value, argument) in values.iter_mut().zip(&call.arguments) {
            if let Argument::Held(expr) | Argument::Operand(expr) = argument {
                *value = self.held(expr, input)?;
            }
        }
        match call.arguments.last() {
            Some(Argument::Callback(callback)) => self.call_back(call, &values[0], callback),
            _ => self.apply(call, &values),
        }
    }

    fn call_back(
        &mut self,
        call: &'a Call,
        first: &Held<'a>,
        callback: &'a Expr,
    ) -> Result<Held<'a>> {
        let site = &self.site(&call.site);
        let callback = |input: &Held<'a>| self.held(callback, input);
        match call.function {
            Function::Pick => functions::pick(first, callback, site),
            Function::MapValues => functions::map_values(first, callback, site),
            Function::MapKeys => functions::map_keys(first, callback, site),
            _ => functions::map_object(first, callback, site),
        }
    }

    fn apply(&mut self, call: &'a Call, given: &[Held<'a>; 3]) -> Result<Held<'a>> {
        use functions::*;
        let (first, [a, b, c], site) =
            (&given[0], given.each_ref().map(Held::operand), &self.site(&call.site));
        match (call.function, call.arguments.last()) {
            (Function::Size, _) => size(first, site),
            (Function::Reverse, _) => reverse(first, site),
            (Function::Flatten, _) => flatten(first, site),
            (Function::Keys, _) => keys(first, site),
            (Function::Values, _) => values(first, site),
            (Function::Join, _) => join(first, b, site),
            (Function::Words, _) => words(first, site),
            (Function::Split, _) => split(first, b, site),
            (Function::Substring, _) => substring(first, b, c, site),
            (Function::ToString, _) => string(first, site),
            (Function::ToNumber, _) => number(a, site),
            (Function::Add, _) => add(a, b, site),
            (Function::Subtract, _) => subtract(a, b, site),
            (Function::Multiply, _) => multiply(a, b, site),
            (Function::Divide, _) => divide(a, b, site),
            (Function::Remainder, _) => remainder(a, b, site),
            (Function::Power, _) => power(a, b, site),
            (Function::Abs, _) => abs(a, site),
            (Function::Round, _) => round(a, b, site),
            (Function::IsIn, Some(Argument::Lookup(at))) => {
                is_in(a, b, at.map(|at| &mut self.lookups[at]), site).map(Held::Bool)
            }
            #[cfg(feature = "regex")]
            (function, Some(Argument::Regex(source, _))) => {
                match (function, self.query.regexes.get(source)) {
                    (Function::FirstMatch, regex) => first_match(a, regex, site),
                    (Function::AllMatches, regex) => all_matches(a, regex, site),
                    (_, regex) => is_match(a, regex, site).map(Held::Bool),
                }
            }
            (function, _) => {
                unreachable!("`{}` has a callback, a look-up or a regex", function.name())
            }
        }
    }

    fn pass(&mut self, pass: &'a Pass, input: &Held<'a>) -> Result<Held<'a>> {
        let (End::Sink(sink, site) | End::Group { sink: (sink, site), .. }) = &pass.end else {
            return self.sort(pass, input);
        };
        let run = match sink {
            plan::Sink::Collect => Self::with_sink::<sink::Collect<'a>>,
            plan::Sink::First => Self::with_sink::<sink::First<'a>>,
            plan::Sink::Count => Self::with_sink::<sink::Count>,
            plan::Sink::Sum => Self::with_sink::<sink::Sum>,
            plan::Sink::Product => Self::with_sink::<sink::Product>,
            plan::Sink::Average => Self::with_sink::<sink::Average>,
            plan::Sink::Min => Self::with_sink::<sink::Min>,
            plan::Sink::Max => Self::with_sink::<sink::Max>,
        };
        run(self, pass, input, &self.site(site))
    }

    fn with_sink<S: Sink<'a>>(
        &mut self,
        pass: &'a Pass,
        input: &Held<'a>,
        at_sink: &Site<'_>,
    ) -> Result<Held<'a>> {
        let End::Group { key, site, stages, .. } = &pass.end else {
            let mut sink = S::default();
            self.each(pass, input, &mut |_, item| sink.push(item, at_sink))?;
            return Ok(sink.finish());
        };
        let (mut groups, site, states) =
            (Groups::<S>::default(), self.site(site), &mut self.states(stages, input)?);
        self.each(pass, input, &mut |run, item| {
            let sink = groups.group(&run.held(key, &item)?, &site)?;
            run.through(stages, states, item)?.map_or(Ok(()), |item| sink.push(item, at_sink))
        })?;
        Ok(groups.finish())
    }

    fn sort(&mut self, pass: &'a Pass, input: &Held<'a>) -> Result<Held<'a>> {
        let End::Sort { key, direction, site } = &pass.end else {
            unreachable!("`pass` takes the others")
        };
        let mut sort = Sort::default();
        self.each(pass, input, &mut |run, item| {
            run.held(key, &item).map(|key| sort.push(&key, item))
        })?;
        sort.finish(self.held(direction, input)?.operand(), &self.site(site))
    }

    fn each(&mut self, pass: &'a Pass, input: &Held<'a>, take: Take<'_, 'l, 'a>) -> Result<()> {
        let (mut states, mut lazy) =
            (self.states(&pass.stages, input)?, self.lazy.take_if(|_| pass.is_first));
        let mut elements = input.elements_or(&mut lazy, &self.site(&pass.site))?;
        while states.iter().all(|state| state.left.is_none_or(|left| left > 0))
            && let Some(item) = elements.next()
        {
            if let Some(item) = self.through(&pass.stages, &mut states, item)? {
                take(self, item)?;
            }
        }
        Ok(())
    }

    fn states(&mut self, stages: &'a [Stage], input: &Held<'a>) -> Result<Vec<State<'a>>> {
        let state = |stage: &'a Stage| {
            let Stage::Limit(count, site) = stage else { return Ok(State::default()) };
            let left = functions::count(self.held(count, input)?.operand(), &self.site(site))?;
            Ok(State { left: Some(left), seen: None })
        };
        stages.iter().map(state).collect()
    }

    /// What the stages leave of an element.
    fn through(
        &mut self,
        stages: &'a [Stage],
        states: &mut [State<'a>],
        mut item: Held<'a>,
    ) -> Result<Option<Held<'a>>> {
        for (stage, State { left, seen }) in stages.iter().zip(states) {
            match stage {
                Stage::Filter(test) if !self.truth(test, &item, functions::passes)? => {
                    return Ok(None);
                }
                Stage::Filter(_) => {}
                Stage::Unique(key) => {
                    if !seen.get_or_insert_default().insert(self.held(key, &item)?) {
                        return Ok(None);
                    }
                }
                Stage::Map(query) => item = self.held(query, &item)?,
                Stage::Limit(..) => *left = left.map(|left| left - 1),
            }
        }
        Ok(Some(item))
    }
}
