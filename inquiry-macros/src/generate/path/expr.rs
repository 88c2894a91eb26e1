//! The code for an expression: an `Operand`, or a `bool` where only truth matters.
//!
//! An operand may borrow from temporaries, so each is used within the statement that makes it.

use inquiry_frontend::lexicon::kinds::Kinds;
use inquiry_frontend::lexicon::literal::Literal;
use inquiry_frontend::lexicon::operator::{Arithmetic, Comparison};
use inquiry_frontend::plan::expr::{Expr, ExprKind, Facet, Rules, Scope};
use inquiry_frontend::plan::inputs::{Input, Passing};
use inquiry_frontend::plan::method::{TRIM, UNWRAP_OR};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Generator, node};
use crate::generate::expansion::field;
use crate::generate::tokens::{comparison, joined, literal, regex};

/// The Rust type that an expression's code has.
enum Code {
    Bool(TokenStream),
    Operand(TokenStream),
}

impl Generator<'_> {
    pub(super) fn value(&mut self, expr: &Expr) -> TokenStream {
        match self.expr(expr) {
            Code::Bool(code) => quote!(Operand::<D>::Bool(#code)),
            Code::Operand(code) => code,
        }
    }

    pub(super) fn values(&mut self, exprs: &[Expr]) -> Vec<TokenStream> {
        exprs.iter().map(|expr| self.value(expr)).collect()
    }

    pub(super) fn truth(&mut self, expr: &Expr) -> TokenStream {
        match self.expr(expr) {
            Code::Bool(code) => code,
            Code::Operand(code) => quote!(#code.truthy()),
        }
    }

    /// The value as a `Held`, which outlives the statement. It copies nothing of the document.
    pub(super) fn held(&mut self, expr: &Expr) -> TokenStream {
        match &*expr.kind {
            ExprKind::Literal(Literal::String(text)) => quote!(Held::<D>::Literal(#text)),
            ExprKind::Array(elements) => {
                let elements: Vec<_> = elements.iter().map(|element| self.held(element)).collect();
                quote!(Held::<D>::array([#(#elements),*]))
            }
            ExprKind::Method(method, value, Some(default)) if **method == UNWRAP_OR => {
                let (value, default) = (self.held(value), self.held(default));
                quote!(#value.unwrap_or(#default))
            }
            ExprKind::Method(method, text, None) if **method == TRIM && text.is_in_document() => {
                let text = self.value(text);
                quote!(#text.trim())
            }
            _ => {
                let value = self.value(expr);
                if expr.is_in_document() {
                    quote!(Held::lend(#value))
                } else {
                    quote!(Held::<D>::copy(#value))
                }
            }
        }
    }

    fn expr(&mut self, expr: &Expr) -> Code {
        Code::Operand(match &*expr.kind {
            ExprKind::Literal(value) => literal(value, &quote!(D)),
            ExprKind::Tested(level, facet) => {
                let node = node(*level);
                match facet {
                    Facet::Value => quote!(#node.operand()),
                    Facet::Index => quote!(#node.index()),
                    Facet::Key => quote!(#node.key()),
                    Facet::SharedKey => quote!(#node.shared_key()),
                }
            }
            ExprKind::Root => quote!(Operand::at(root)),
            ExprKind::Input(input) => {
                let field = field(self.inputs, *input);
                quote!(#field.operand::<D>())
            }
            ExprKind::Array(elements) => {
                let elements = self.values(elements);
                quote!(Operand::<D>::Array(&[#(#elements.or_null()),*]))
            }
            ExprKind::Member(base, name, _) => {
                let base = self.value(base);
                quote!(#base.member(#name))
            }
            ExprKind::Subscript(base, key) => {
                let (base, key) = (self.value(base), self.value(key));
                quote!(#base.index(#key))
            }
            ExprKind::Negate(operand) => {
                let operand = self.value(operand);
                quote!(#operand.negated())
            }
            ExprKind::Arithmetic(operator, a, b) => {
                arithmetic(*operator, expr.kinds(), &self.value(a), &self.value(b))
            }
            ExprKind::Method(method, receiver, argument) => {
                let (receiver, name) = (self.value(receiver), format_ident!("{}", method.name));
                let argument = argument.as_ref().map(|argument| self.value(argument));
                match method.result {
                    Kinds::BOOLEAN => return Code::Bool(quote!(#receiver.#name(#argument))),
                    Kinds::STRING => quote!(#receiver.#name(#argument).operand()),
                    _ => quote!(#receiver.#name(#argument)),
                }
            }
            ExprKind::Call(function, arguments, passings) => {
                self.call(*function, arguments, passings)
            }
            ExprKind::SubQuery(query) => self.sub_query(query),
            ExprKind::Once(scope, inner) => self.once(*scope, inner),
            ExprKind::Lookup(scope, list, part) => {
                let lookup = self.kept(*scope, "lookup", quote!(Lookup));
                let (list, part) = (self.value(list), self.value(part));
                return Code::Bool(quote!(#list.contains_by(#part, #lookup)));
            }
            ExprKind::Not(operand) => {
                let operand = self.truth(operand);
                return Code::Bool(quote!(!(#operand)));
            }
            ExprKind::All(operands) => return self.logic(operands, &quote!(&&)),
            ExprKind::Any(operands) => return self.logic(operands, &quote!(||)),
            ExprKind::Compare(operator, rules, a, b) => {
                return Code::Bool(compare(*operator, *rules, &self.value(a), &self.value(b)));
            }
            ExprKind::MatchesGiven { text, source, whole } => {
                let last = self.kept(Scope::Query, "regex", quote!(LastRegex));
                let (text, source) = (self.value(text), self.value(source));
                return Code::Bool(quote!(#text.matches_given(#source, #whole, #last)));
            }
            ExprKind::Matches(text, source) => {
                let (text, regex) = (self.value(text), regex(source, false));
                return Code::Bool(quote!(#text.matches(#regex)));
            }
        })
    }

    fn once(&mut self, scope: Scope, expr: &Expr) -> TokenStream {
        if scope == Scope::Query {
            let kept = self.kept(scope, "value", quote!(Option<Held<'static, Value>>));
            let value = self.value(expr);
            quote!(Argument::operand::<D>(&*#kept.get_or_insert_with(|| Held::copy(#value))))
        } else if expr.is_in_document() {
            let kept = self.kept(scope, "part", quote!(Option<Spot<'a, D>>));
            let value = self.value(expr);
            quote!(Operand::at(*#kept.get_or_insert_with(|| #value.in_document())))
        } else {
            let kept = self.kept(scope, "value", quote!(Option<Held<'a, D>>));
            let held = self.held(expr);
            quote!(#kept.get_or_insert_with(|| #held).operand())
        }
    }

    fn logic(&mut self, operands: &[Expr], operator: &TokenStream) -> Code {
        let operands: Vec<_> = operands.iter().map(|operand| self.truth(operand)).collect();
        Code::Bool(joined(&operands, operator))
    }

    /// The call is made only if every argument converts.
    fn call(&mut self, function: Input, arguments: &[Expr], passings: &[Passing]) -> TokenStream {
        let function = field(self.inputs, function);
        let names: Vec<_> = (0..arguments.len()).map(|at| format_ident!("argument{at}")).collect();
        let converted =
            self.values(arguments).into_iter().zip(passings).map(
                |(value, passing)| match passing {
                    Passing::Json => quote!(#value.present_json()),
                    Passing::Str => quote!(#value.text()),
                    Passing::Primitive { name, .. } => {
                        let name = format_ident!("{name}");
                        quote!(#value.cast::<#name>())
                    }
                },
            );
        let passed = names.iter().zip(passings).map(|(name, passing)| match passing {
            Passing::Primitive { by_reference: false, .. } => quote!(#name),
            _ => quote!(&#name),
        });
        quote!(Outcome(match (#(#converted,)*) {
            (#(Some(#names),)*) => Some((#function)(#(#passed),*)),
            _ => None,
        }).operand::<D>())
    }
}

fn arithmetic(
    operator: Arithmetic,
    result: Kinds,
    a: &TokenStream,
    b: &TokenStream,
) -> TokenStream {
    match operator {
        Arithmetic::Add if result.meets(Kinds::STRING) => quote!(#a.plus_or_join(#b).operand()),
        Arithmetic::Add => quote!(#a.plus(#b)),
        Arithmetic::Subtract => quote!(#a.minus(#b)),
        Arithmetic::Multiply => quote!(#a.times(#b)),
        Arithmetic::Divide => quote!(#a.divided_by(#b)),
        Arithmetic::Remainder => quote!(#a.remainder(#b)),
    }
}

fn compare(operator: Comparison, rules: Rules, a: &TokenStream, b: &TokenStream) -> TokenStream {
    match (rules, operator) {
        (Rules::JsonPath, Comparison::AtMost | Comparison::AtLeast) => {
            comparison(operator, a, b, &quote!(Operand::order_or_equal))
        }
        (Rules::Inquiry | Rules::JsonPath, _) => {
            comparison(operator, a, b, &quote!(Operand::order))
        }
        (Rules::JsonMatch, Comparison::Equal) => quote!(#a.identical(#b)),
        (Rules::JsonMatch, Comparison::NotEqual) => quote!(#a.differs(#b)),
        (Rules::JsonMatch, _) => comparison(operator, a, b, &quote!(Operand::numeric_order)),
    }
}
