//! Merges the stages of a JSON Query pipe into as few loops as it can.

use crate::plan::pipeline::{Argument, Call, End, Expr, Function, Pass, Sink, Stage};

pub fn pipeline(body: &mut Expr) {
    fuse(body);
    let rest = body.after_names().1;
    let mut stages = body.stages()[..body.stages().len() - rest.len()].to_vec();
    let Some(pass) = rest.first().and_then(on_array) else { return };
    let mut lazy =
        Expr::Pipe([&[Expr::Pass(Pass { is_first: true, ..pass }.into())], &rest[1..]].concat());
    if let Expr::Pass(_) = rest[0] {
        stages.extend_from_slice(lazy.stages());
    } else {
        // `size` and `pick` are loops only on an array.
        fuse(&mut lazy);
        stages.push(Expr::IfLazy([lazy, Expr::Pipe(rest.to_vec())].into()));
    }
    *body = Expr::Pipe(stages);
}

fn fuse(expr: &mut Expr) {
    children(expr).into_iter().for_each(fuse);
    let Expr::Pipe(stages) = expr else { return };
    let mut fused: Vec<Expr> = Vec::new();
    for stage in std::mem::take(stages) {
        let left_over = match fused.last_mut() {
            Some(Expr::Pass(pass)) => absorb(pass, stage),
            _ => Some(stage),
        };
        fused.extend(left_over);
    }
    *expr = match <[Expr; 1]>::try_from(fused) {
        Ok([only]) => only,
        Err(fused) => Expr::Pipe(fused),
    };
}

/// Makes `next` a part of the loop before it, or gives it back.
fn absorb(pass: &mut Pass, next: Expr) -> Option<Expr> {
    match &mut pass.end {
        End::Sink(Sink::Collect, _) => {
            let Some(next) = on_array(&next) else { return Some(next) };
            pass.stages.extend(next.stages);
            pass.end = next.end;
            None
        }
        // `groupBy(…) | mapValues(map(…) | sum())` needs no array for each group.
        End::Group { stages, sink: sink @ (Sink::Collect, _), .. } => {
            if let Expr::Call(Call { function: Function::MapValues, arguments, .. }) = &next
                && let [_, Argument::Callback(callback)] = &arguments[..]
                && let Some(Pass { stages: inner, end: End::Sink(last, site), .. }) =
                    on_array(callback)
                && inner.iter().all(|stage| matches!(stage, Stage::Filter(_) | Stage::Map(_)))
            {
                stages.extend(inner);
                *sink = (last, site);
                return None;
            }
            Some(next)
        }
        _ => Some(next),
    }
}

/// `expr` as a loop, given that its input is an array.
fn on_array(expr: &Expr) -> Option<Pass> {
    let call = match expr {
        Expr::Pass(pass) => return Some((**pass).clone()),
        Expr::Call(call) => call,
        _ => return None,
    };
    let (stages, sink) = match (call.function, &call.arguments[..]) {
        (Function::Size, _) => (Vec::new(), Sink::Count),
        (Function::Pick, [_, Argument::Callback(object)]) => {
            (vec![Stage::Map(object.clone())], Sink::Collect)
        }
        _ => return None,
    };
    Some(Pass {
        site: call.site.clone(),
        stages,
        end: End::Sink(sink, call.site.clone()),
        is_first: false,
    })
}

fn children(expr: &mut Expr) -> Vec<&mut Expr> {
    match expr {
        Expr::Literal(_) | Expr::Parameter(_) | Expr::Get(_) | Expr::Exists(_) => Vec::new(),
        Expr::Custom(_, all)
        | Expr::Array(all)
        | Expr::Pipe(all)
        | Expr::And(all)
        | Expr::Or(all) => all.iter_mut().collect(),
        Expr::Object(members) => members.iter_mut().map(|(_, value)| value).collect(),
        Expr::If(all) => all.iter_mut().collect(),
        Expr::Compare(_, all, _) | Expr::IfLazy(all) => all.iter_mut().collect(),
        Expr::Not(operand) => vec![operand],
        Expr::Call(call) => {
            let exprs = call.arguments.iter_mut().filter_map(|argument| match argument {
                Argument::Held(expr) | Argument::Operand(expr) | Argument::Callback(expr) => {
                    Some(expr)
                }
                Argument::Regex(..) | Argument::Lookup(_) => None,
            });
            exprs.collect()
        }
        Expr::Pass(pass) => {
            let key = match &mut pass.end {
                End::Sink(..) => None,
                End::Sort { key, .. } | End::Group { key, .. } => Some(key),
            };
            let stages = pass.stages.iter_mut().map(|stage| match stage {
                Stage::Filter(expr)
                | Stage::Map(expr)
                | Stage::Limit(expr, _)
                | Stage::Unique(expr) => expr,
            });
            stages.chain(key).collect()
        }
    }
}
