//! The code for an expression, in the form that its place wants: a `Held` to pass on, an
//! `Operand` to read, or a `bool`.

use inquiry_frontend::plan::inputs::Input;
use inquiry_frontend::plan::pipeline::{Argument, Call, Expr, Function, Key};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Generator;
use super::pass::of_item;
use crate::generate::expansion::field;
use crate::generate::tokens::{comparison, joined, literal, number, regex};

/// The Rust type that an expression's code has by itself.
enum Code {
    Bool(TokenStream),
    /// An operand that lives as long as the run.
    Operand(TokenStream),
    View(TokenStream),
    Held(TokenStream),
}

impl Generator<'_> {
    pub(super) fn item(&self, expr: &Expr) -> TokenStream {
        match self.expr(expr) {
            Code::Bool(code) => quote!(Held::<Value>::Bool(#code)),
            Code::Operand(code) => quote!(Held::<Value>::argument(#code)),
            Code::View(code) => quote!(#code.held()),
            Code::Held(code) => code,
        }
    }

    pub(super) fn operand(&self, expr: &Expr) -> TokenStream {
        // An array of plain values that is only read stays on the stack.
        if let Expr::Array(elements) = expr
            && elements
                .iter()
                .all(|it| matches!(it, Expr::Literal(_) | Expr::Parameter(_) | Expr::Get(_)))
        {
            let elements = elements.iter().map(|element| self.operand(element));
            return quote!(Operand::<Value>::Array(&[#(#elements),*]));
        }
        match self.expr(expr) {
            Code::Bool(code) => quote!(Operand::<Value>::Bool(#code)),
            Code::Operand(code) => code,
            Code::View(code) | Code::Held(code) => quote!(#code.operand()),
        }
    }

    /// Truth for `filter` and `if`.
    pub(super) fn condition(&self, expr: &Expr) -> TokenStream {
        self.truth(expr, &quote!(functions::passes))
    }

    fn truth(&self, expr: &Expr, test: &TokenStream) -> TokenStream {
        match self.expr(expr) {
            Code::Bool(code) => code,
            Code::Operand(code) => quote!(#test(#code)),
            Code::View(code) | Code::Held(code) => quote!(#test(#code.operand())),
        }
    }

    fn expr(&self, expr: &Expr) -> Code {
        let truthy = |operand| self.truth(operand, &quote!(Operand::truthy));
        match expr {
            Expr::Literal(value) => Code::Operand(literal(value, &quote!(Value))),
            Expr::Parameter(at) => Code::Operand(self.parameter(*at)),
            Expr::Custom(at, arguments) => {
                let function = field(self.inputs, Input::Parameter(*at));
                let arguments = arguments.iter().map(|argument| self.operand(argument));
                Code::Held(quote!(Held::<Value>::returned((#function)(#(&#arguments.json()),*))))
            }
            Expr::Get(keys) => Code::View(self.view(keys)),
            Expr::Exists(keys) => {
                let view = self.view(keys);
                Code::Bool(quote!(#view.exists()))
            }
            // A statement for each child: were they all alive at once, every `?` would need its own
            // code to drop the earlier ones.
            Expr::Array(elements) => {
                let elements = elements.iter().map(|element| self.item(element));
                Code::Held(quote!(({
                    let mut array = Collect::default();
                    #(array.add(#elements);)*
                    array.finish()
                })))
            }
            Expr::Object(members) => {
                let (names, values): (Vec<_>, Vec<_>) =
                    members.iter().map(|(name, it)| (name, self.item(it))).unzip();
                Code::Held(quote!(({
                    let mut object = Fields::default();
                    #(object.insert(#names, #values);)*
                    Held::<Value>::from(object)
                })))
            }
            Expr::Pipe(stages) => {
                let stages = stages.iter().map(|stage| of_item(&self.item(stage)));
                Code::Held(quote!(({
                    let mut item = input.clone();
                    #(item = #stages;)*
                    item
                })))
            }
            Expr::If(parts) => {
                let (condition, then, otherwise) =
                    (self.condition(&parts[0]), self.item(&parts[1]), self.item(&parts[2]));
                Code::Held(quote!((if #condition { #then } else { #otherwise })))
            }
            Expr::IfLazy(forms) => {
                let (lazy, otherwise) = (self.item(&forms[0]), self.item(&forms[1]));
                Code::Held(quote!((if lazy.is_some() { #lazy } else { #otherwise })))
            }
            Expr::And(operands) => {
                Code::Bool(joined(&operands.iter().map(truthy).collect::<Vec<_>>(), &quote!(&&)))
            }
            Expr::Or(operands) => {
                Code::Bool(joined(&operands.iter().map(truthy).collect::<Vec<_>>(), &quote!(||)))
            }
            Expr::Not(operand) => {
                let operand = truthy(operand);
                Code::Bool(quote!(!(#operand)))
            }
            Expr::Compare(operator, operands, _) => {
                let (a, b) = (self.operand(&operands[0]), self.operand(&operands[1]));
                Code::Bool(comparison(*operator, &a, &b, &quote!(functions::order)))
            }
            Expr::Call(call @ Call { function: Function::IsIn | Function::IsMatch, .. }) => {
                Code::Bool(self.call(call))
            }
            Expr::Call(call) => Code::Held(self.call(call)),
            Expr::Pass(pass) => Code::Held(self.pass(pass)),
        }
    }

    fn parameter(&self, at: usize) -> TokenStream {
        let field = field(self.inputs, Input::Parameter(at));
        quote!(#field.operand::<Value>())
    }

    fn view(&self, keys: &[Key]) -> TokenStream {
        let keys = keys.iter().map(|key| match key {
            Key::Name(name, _) => quote!(.member(#name)),
            Key::Index(index, _) => {
                let (spelling, index) = (index.to_string(), number(*index));
                quote!(.element_or_member(#index, #spelling))
            }
            Key::Parameter(at, _) => {
                let key = self.parameter(*at);
                quote!(.property(#key))
            }
        });
        quote!(input.view()#(#keys)*)
    }

    fn call(&self, call: &Call) -> TokenStream {
        let (function, site) = (format_ident!("{}", call.function.name()), self.site(&call.site));
        let arguments = call.arguments.iter().map(|argument| match argument {
            Argument::Held(expr) => {
                let item = self.item(expr);
                quote!(&#item)
            }
            Argument::Operand(expr) => self.operand(expr),
            Argument::Callback(expr) => {
                let item = self.item(expr);
                quote!(|input| {
                    let result = #item;
                    Ok(result)
                })
            }
            Argument::Regex(source, has_groups) => regex(source, *has_groups),
            Argument::Lookup(None) => quote!(None),
            Argument::Lookup(Some(at)) => {
                let lookup = format_ident!("lookup{at}");
                quote!(Some(&mut #lookup))
            }
        });
        quote!(functions::#function(#(#arguments,)* #site)?)
    }
}
