//! Follows shapes through the stages of a JSON Query, which also builds new ones.

use inquiry_frontend::collections::Set;
use inquiry_frontend::lexicon::kinds::Kinds;
use inquiry_frontend::plan::inputs::Input;
use inquiry_frontend::plan::pipeline::{
    Argument, Call, End, Expr, Function, Key, Pass, Sink, Site, Stage,
};
use inquiry_frontend::text::{Result, Span};

use super::checker::{Checker, or_anything};
use super::compare::Side;
use super::graph::{Member, NEVER, Others, SILENT, Shape};

impl Checker<'_> {
    /// For `lines` and for an iterator, the input is an array of what the file describes.
    pub(super) fn pipeline(&mut self, body: &Expr) -> Result<()> {
        let input = self.root() | &self.array_of(&self.root());
        self.query(body, &input).map(drop)
    }

    fn query(&mut self, expr: &Expr, input: &Set) -> Result<Set> {
        Ok(match expr {
            Expr::Literal(literal) => self.any(literal.kinds()),
            Expr::Parameter(_) => Set::of(SILENT),
            Expr::Custom(_, arguments) => {
                self.queries(arguments, input).map(|_| Set::of(SILENT))?
            }
            Expr::Get(keys) => self.get(keys, input)?,
            Expr::Exists(keys) => self.get(keys, input).map(|_| self.any(Kinds::BOOLEAN))?,
            Expr::Array(elements) => {
                let mut shape = Shape { elements: NEVER, ..Shape::of(Kinds::ARRAY) };
                for element in elements {
                    let element = self.query(element, input)?;
                    shape.prefix.push(self.shapes.either(&element));
                }
                Set::of(self.shapes.add(shape))
            }
            Expr::Object(members) => {
                let mut values = Vec::new();
                for (name, value) in members {
                    values.push((name.as_str(), self.query(value, input)?));
                }
                self.object(&values, None)
            }
            Expr::Pipe(stages) => {
                stages.iter().try_fold(input.clone(), |at, stage| self.query(stage, &at))?
            }
            Expr::If(parts) => {
                self.query(&parts[0], input).and_then(|_| self.queries(&parts[1..], input))?
            }
            Expr::IfLazy(forms) => self.query(&forms[1], input)?,
            Expr::And(operands) | Expr::Or(operands) => {
                self.queries(operands, input).map(|_| self.any(Kinds::BOOLEAN))?
            }
            Expr::Not(operand) => self.query(operand, input).map(|_| self.any(Kinds::BOOLEAN))?,
            Expr::Compare(operator, sides, span) => {
                let a = side(&sides[0], self.query(&sides[0], input)?, *span);
                let b = side(&sides[1], self.query(&sides[1], input)?, *span);
                self.relation(&a, &b, operator.is_equality(), *span)?;
                self.any(Kinds::BOOLEAN)
            }
            Expr::Call(call) => self.call(call, input)?,
            Expr::Pass(pass) => self.pass(pass, input)?,
        })
    }

    /// What any of them gives.
    fn queries(&mut self, exprs: &[Expr], input: &Set) -> Result<Set> {
        exprs.iter().try_fold(Set::default(), |all, expr| Ok(all | &self.query(expr, input)?))
    }

    fn get(&mut self, keys: &[Key], input: &Set) -> Result<Set> {
        keys.iter().try_fold(input.clone(), |at, key| match key {
            Key::Name(name, span) => self.member(&at, name, *span),
            Key::Index(index, span) => {
                self.index(&at, i64::try_from(*index).ok(), Some(&index.to_string()), *span)
            }
            Key::Parameter(_, span) => self.any_child(&at, *span),
        })
    }

    /// What is missing reads as `null`, so anything may be compared with that.
    fn relation(
        &mut self,
        a: &Side<'_>,
        b: &Side<'_>,
        is_equality: bool,
        span: Span,
    ) -> Result<()> {
        if a.is_null() || b.is_null() { Ok(()) } else { self.comparison(a, b, is_equality, span) }
    }

    fn pass(&mut self, Pass { site, stages, end, .. }: &Pass, input: &Set) -> Result<Set> {
        let elements = self.elements_for(site, input)?;
        let elements = self.stages(stages, elements)?;
        match end {
            End::Sink(sink, site) => self.sink(*sink, site, elements),
            End::Sort { key, .. } => self.query(key, &elements).map(|_| self.array_of(&elements)),
            End::Group { key, stages, sink: (sink, site), .. } => {
                self.query(key, &elements)?;
                let group =
                    self.stages(stages, elements).and_then(|it| self.sink(*sink, site, it))?;
                Ok(self.object(&[], Some(&group)))
            }
        }
    }

    fn stages(&mut self, stages: &[Stage], elements: Set) -> Result<Set> {
        stages.iter().try_fold(elements, |element, stage| match stage {
            Stage::Map(query) => self.query(query, &element),
            Stage::Filter(query) | Stage::Unique(query) | Stage::Limit(query, _) => {
                self.query(query, &element).map(|_| element)
            }
        })
    }

    fn sink(&mut self, sink: Sink, site: &Site, elements: Set) -> Result<Set> {
        match sink {
            Sink::Collect => Ok(self.array_of(&elements)),
            Sink::First => Ok(elements),
            Sink::Count => Ok(self.any(Kinds::NUMBER)),
            Sink::Sum | Sink::Product | Sink::Average | Sink::Min | Sink::Max => {
                self.require(site, &elements, Kinds::NUMBER).map(|()| self.any(Kinds::NUMBER))
            }
        }
    }

    fn call(&mut self, Call { function, arguments, site }: &Call, input: &Set) -> Result<Set> {
        use Function::*;

        let (mut values, mut callback) = (Vec::new(), &Expr::Get(Vec::new()));
        for argument in arguments {
            match argument {
                Argument::Held(expr) | Argument::Operand(expr) => {
                    values.push((expr, self.query(expr, input)?))
                }
                Argument::Callback(expr) => callback = expr,
                Argument::Regex(..) | Argument::Lookup(_) => {}
            }
        }
        let (first, text) = (&values[0].1, self.any(Kinds::STRING));
        let wanted = match function {
            Size => Kinds::ARRAY | Kinds::STRING,
            Reverse | Flatten | Join => Kinds::ARRAY,
            Keys | Values | MapValues | MapKeys | MapObject => Kinds::OBJECT,
            Words | Split | Substring | IsMatch | FirstMatch | AllMatches => Kinds::STRING,
            Subtract | Multiply | Divide | Remainder | Power | Abs | Round => Kinds::NUMBER,
            Pick | IsIn | ToString | ToNumber | Add => Kinds::ANY,
        };
        let checked = if wanted == Kinds::NUMBER { &values[..] } else { &values[..1] };
        checked.iter().try_for_each(|value| self.require(site, &value.1, wanted))?;
        let members = or_anything(self.members(first, &|_| true));
        Ok(match function {
            Reverse => self.elements_for(site, first).map(|it| self.array_of(&it))?,
            Flatten => {
                let outer = self.elements_for(site, first)?;
                let inner = self.elements(&outer, None) | &self.other_than_arrays(&outer);
                self.array_of(&inner)
            }
            Keys | Words | Split => self.array_of(&text),
            Values => self.array_of(&members),
            Pick => {
                let picked = self.elements(first, None) | &self.other_than_arrays(first);
                let object = self.query(callback, &or_anything(picked))?;
                let is_array = self.kinds(first) == Kinds::ARRAY;
                self.array_of(&object) | &if is_array { Set::default() } else { object }
            }
            MapValues => self.query(callback, &members).map(|it| self.object(&[], Some(&it)))?,
            MapKeys => self.query(callback, &text).map(|_| self.object(&[], Some(&members)))?,
            MapObject => {
                let entry = self.object(&[("key", text), ("value", members)], None);
                self.query(callback, &entry).map(|_| self.any(Kinds::OBJECT))?
            }
            IsIn => self
                .membership(&side(values[0].0, first.clone(), site.span), &values[1], site)
                .map(|()| self.any(Kinds::BOOLEAN))?,
            IsMatch => self.any(Kinds::BOOLEAN),
            Join | Substring | ToString => text,
            FirstMatch | AllMatches => Set::of(SILENT),
            Add => self.any(Kinds::NUMBER | Kinds::STRING),
            Size | ToNumber | Subtract | Multiply | Divide | Remainder | Power | Abs | Round => {
                self.any(Kinds::NUMBER)
            }
        })
    }

    fn membership(
        &mut self,
        value: &Side<'_>,
        (list, shapes): &(&Expr, Set),
        site: &Site,
    ) -> Result<()> {
        let Expr::Array(elements) = list else {
            let elements = Side::Shapes(self.elements_for(site, shapes)?);
            return self.relation(value, &elements, true, site.span);
        };
        elements.iter().try_for_each(|element| match element {
            Expr::Literal(literal) => {
                self.relation(value, &Side::Literal(literal, site.span), true, site.span)
            }
            _ => Ok(()),
        })
    }

    fn require(&mut self, site: &Site, value: &Set, wanted: Kinds) -> Result<()> {
        match self.kinds(value) {
            kinds if wanted == Kinds::ANY || kinds.meets(wanted) => Ok(()),
            Kinds::OBJECT if wanted == Kinds::ARRAY => Err(self.error(
                site.span,
                &format!("`{}` never gets an array here", site.name),
                "it gets an object: use `mapValues(…)`, or take its `values()` first".to_owned(),
            )),
            kinds => Err(self.error(
                site.span,
                &format!("`{}` never gets {wanted} here", site.name),
                format!("it gets {kinds}"),
            )),
        }
    }

    fn elements_for(&mut self, site: &Site, array: &Set) -> Result<Set> {
        self.require(site, array, Kinds::ARRAY).map(|()| or_anything(self.elements(array, None)))
    }

    fn any(&mut self, kinds: Kinds) -> Set {
        Set::of(self.shapes.add(Shape::of(kinds)))
    }

    fn array_of(&mut self, elements: &Set) -> Set {
        let elements = self.shapes.either(elements);
        Set::of(self.shapes.add(Shape { elements, ..Shape::of(Kinds::ARRAY) }))
    }

    /// An object with these members, and perhaps others of any name.
    fn object(&mut self, members: &[(&str, Set)], others: Option<&Set>) -> Set {
        let other_members =
            others.map_or(Others::Refused, |it| Others::Allowed(self.shapes.either(it)));
        let mut shape = Shape { other_members, ..Shape::of(Kinds::OBJECT) };
        for (name, value) in members {
            shape.members.insert(name, Member::of(self.shapes.either(value)));
        }
        Set::of(self.shapes.add(shape))
    }
}

fn side(expr: &Expr, shapes: Set, span: Span) -> Side<'_> {
    match expr {
        Expr::Literal(literal) => Side::Literal(literal, span),
        Expr::Parameter(at) => Side::Input(Input::Parameter(*at)),
        _ => Side::Shapes(shapes),
    }
}
