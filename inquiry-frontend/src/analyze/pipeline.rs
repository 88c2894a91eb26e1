//! The parts of its input that a JSON Query can touch, worked out backwards from its result.

use super::need::{Need, TYPE};
use crate::collections::Table;
use crate::plan::pipeline::{Argument, Call, End, Expr, Function, Key, Pass, Sink, Stage};

pub struct Reading {
    pub need: Need,
    /// The names that lead to the array of a first pass, and what is needed of its elements.
    pub array: Option<(Vec<String>, Need)>,
}

pub fn reading(body: &Expr) -> Reading {
    let array = body.first_pass().map(|(names, stages)| (names, pipe(stages, Need::Whole)));
    Reading { need: need(body, &Need::Whole), array }
}

/// What `expr` needs of its input, if `wanted` is needed of its result.
fn need(expr: &Expr, wanted: &Need) -> Need {
    let all = |exprs: &[Expr], wanted| union(exprs.iter().map(|expr| need(expr, wanted)));
    match expr {
        Expr::Literal(_) | Expr::Parameter(_) => TYPE,
        Expr::Get(keys) => below(keys, wanted.clone()),
        Expr::Exists(keys) => below(keys, TYPE),
        Expr::Array(elements) => all(elements, wanted),
        Expr::Object(members) => {
            union(members.iter().map(|(name, it)| need(it, &wanted.member(Some(name)))))
        }
        Expr::Pipe(stages) => pipe(stages, wanted.clone()),
        Expr::If(parts) => union([need(&parts[0], &TYPE), all(&parts[1..], wanted)]),
        Expr::IfLazy(forms) => all(&forms[..], wanted),
        Expr::And(operands) | Expr::Or(operands) => all(operands, &TYPE),
        Expr::Not(operand) => need(operand, &TYPE),
        Expr::Compare(_, operands, _) => all(&operands[..], &Need::Whole),
        Expr::Custom(_, arguments) => all(arguments, &Need::Whole),
        Expr::Call(call) => of_call(call, wanted),
        Expr::Pass(pass) => of_pass(pass, wanted),
    }
}

fn pipe(stages: &[Expr], wanted: Need) -> Need {
    stages.iter().rfold(wanted, |wanted, stage| need(stage, &wanted))
}

fn below(keys: &[Key], wanted: Need) -> Need {
    keys.iter().rfold(wanted, |inner, key| {
        let named = |name: &str, inner| Need::Named(Table::of(name, inner));
        union(match key {
            Key::Name(name, _) => vec![named(name, inner)],
            Key::Index(index, _) => vec![named(&index.to_string(), inner.clone()), inner],
            Key::Parameter(_, _) => vec![Need::Every(inner.clone().into()), inner],
        })
    })
}

fn of_call(Call { function, arguments, .. }: &Call, wanted: &Need) -> Need {
    use Function::*;

    let mut exprs = arguments.iter().filter_map(|argument| match argument {
        Argument::Held(expr) | Argument::Operand(expr) | Argument::Callback(expr) => Some(expr),
        Argument::Regex(..) | Argument::Lookup(_) => None,
    });
    let every = |inner: Need| union([Need::Every(inner.into())]);
    let mut by_callback = |wanted: &Need| exprs.nth(1).map_or(Need::Whole, |it| need(it, wanted));
    match function {
        Size => TYPE,
        Reverse | Flatten => wanted.clone(),
        Keys => every(TYPE),
        Values => every(wanted.clone()),
        Pick => by_callback(wanted),
        MapValues => every(by_callback(&wanted.member(None))),
        MapKeys => every(wanted.member(None)),
        MapObject => Need::Whole,
        IsIn | Join | Words | Split | Substring | ToString | ToNumber | IsMatch | FirstMatch
        | AllMatches | Add | Subtract | Multiply | Divide | Remainder | Power | Abs | Round => {
            union(exprs.map(|argument| need(argument, &Need::Whole)))
        }
    }
}

fn of_pass(Pass { stages, end, .. }: &Pass, wanted: &Need) -> Need {
    let of_sink = |sink: &Sink, wanted: Need| match sink {
        Sink::Collect | Sink::First => wanted,
        Sink::Count => TYPE,
        Sink::Sum | Sink::Product | Sink::Average | Sink::Min | Sink::Max => Need::Whole,
    };
    let at_end = match end {
        End::Sink(sink, _) => of_sink(sink, wanted.clone()),
        End::Sort { key, .. } => union([need(key, &TYPE), wanted.clone()]),
        End::Group { key, stages, sink, .. } => union([
            need(key, &Need::Whole),
            of_stages(stages, of_sink(&sink.0, wanted.member(None))),
        ]),
    };
    of_stages(stages, at_end)
}

fn of_stages(stages: &[Stage], wanted: Need) -> Need {
    stages.iter().rfold(wanted, |wanted, stage| match stage {
        Stage::Filter(condition) => union([need(condition, &TYPE), wanted]),
        Stage::Map(query) => need(query, &wanted),
        Stage::Limit(..) => wanted,
        Stage::Unique(key) => union([need(key, &Need::Whole), wanted]),
    })
}

fn union(needs: impl IntoIterator<Item = Need>) -> Need {
    Need::of_all(needs.into_iter().collect()).bounded()
}
