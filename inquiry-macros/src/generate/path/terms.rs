//! The expressions of the pattern's own steps, each as a function. The search calls those directly, and the
//! runtime's walker by their numbers, which follow the order of the steps.

use inquiry_frontend::plan::expr::{Expr, ExprKind, Scope};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{Generator, Variable};
use crate::generate::tokens::number;

/// The optimizer takes quadratic time on one large function, so no more terms than this are inlined into one.
const MAX_INLINED_TERMS: usize = 16;

#[derive(Default)]
pub(super) struct Terms {
    pub(super) functions: Vec<TokenStream>,
    /// The number of each test and of each key, with the code that gives it to the walker.
    tests: Vec<(usize, TokenStream)>,
    keys: Vec<(usize, TokenStream)>,
}

impl Terms {
    fn next_number(&self) -> usize {
        self.tests.len() + self.keys.len()
    }

    /// The methods of `Pattern` that the walker calls.
    pub(super) fn methods(&self) -> TokenStream {
        let parameters = quote!(term: usize, node0: &Linked<'a, D>, memory: &mut Memory<'a, D>);
        let test = dispatch(&self.tests).map(
            |body| quote!(#[inline] fn test<'a, D: Document>(&self, #parameters) -> bool { #body }),
        );
        let key = dispatch(&self.keys).map(|body| {
            quote!(#[inline] fn key<'s, 'a: 's, D: Document>(&'s self, #parameters) -> Held<'s, D> { #body })
        });
        quote!(#test #key)
    }

    pub(super) fn is_empty(&self) -> bool {
        self.next_number() == 0
    }
}

/// A `match` on the number of a term, unless there is none.
fn dispatch(terms: &[(usize, TokenStream)]) -> Option<TokenStream> {
    let ((_, last), others) = terms.split_last()?;
    let arms = others.iter().map(|(term, code)| {
        let term = number(*term);
        match terms.len() > MAX_INLINED_TERMS {
            true => quote!(#term => step::outline!(#code),),
            false => quote!(#term => #code,),
        }
    });
    Some(if others.is_empty() { last.clone() } else { quote!(match term { #(#arms)* _ => #last }) })
}

/// The two ways to call the function of a term.
pub(super) struct Calls {
    pub(super) from_search: TokenStream,
    pub(super) from_walker: TokenStream,
}

impl Generator<'_> {
    /// The code for the predicate of a step.
    pub(super) fn test(&mut self, test: &Expr) -> TokenStream {
        if self.level() > 0 {
            return self.truth(test);
        }
        let calls = self.function(&quote!(bool), |this| this.truth(test));
        self.terms.tests.push((self.terms.next_number(), calls.from_walker));
        calls.from_search
    }

    /// The code for a name or an index that has to be worked out, as a `Held`.
    pub(super) fn worked_out_key(&mut self, key: &Expr) -> TokenStream {
        if self.level() > 0 {
            return self.held(key);
        }
        let calls = self.held_function(key);
        self.terms.keys.push((self.terms.next_number(), calls.from_walker));
        calls.from_search
    }

    /// The code for one that costs nothing to read again, as an `Operand`.
    pub(super) fn key_at_hand(&mut self, key: &Expr) -> TokenStream {
        let value = self.value(key);
        match *key.kind {
            _ if self.level() > 0 => {}
            ExprKind::Literal(_) | ExprKind::Input(_) => {
                self.terms.keys.push((self.terms.next_number(), quote!(Held::lend(#value))))
            }
            _ => drop(self.worked_out_key(key)),
        }
        value
    }

    pub(super) fn held_function(&mut self, expr: &Expr) -> Calls {
        self.function(&quote!(Held<'a, D>), |this| this.held(expr))
    }

    /// What the body keeps from one node to the next comes in as a tuple. The search has those in its
    /// state, and the walker in the slots of its memory.
    fn function(
        &mut self,
        result: &TokenStream,
        body: impl FnOnce(&mut Self) -> TokenStream,
    ) -> Calls {
        let first = self.levels[0].len();
        let body = body(self);
        let variables = &self.levels[0][first..];
        let name = format_ident!("term{}", self.terms.functions.len());
        let (names, types): (Vec<_>, Vec<_>) =
            variables.iter().map(|it| (&it.name, &it.ty)).unzip();
        self.terms.functions.push(quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name<'a, D: Document + 'a, N: Node<'a, Doc = D>>(
                &self, root: Spot<'a, D>, node0: &N, (#(#names,)*): (#(&mut #types,)*)
            ) -> #result {
                #body
            }
        });
        let from_search = quote!(self.#name::<D, N>(root, &node0, (#(#names,)*)));
        if variables.is_empty() {
            return Calls { from_search, from_walker: quote!(self.#name(memory.root, node0, ())) };
        }
        let (of_query, of_run): (Vec<&Variable>, Vec<&Variable>) =
            variables.iter().partition(|it| it.scope == Scope::Query);
        let (of_query, of_run) =
            (of_query.iter().map(|it| &it.name), of_run.iter().map(|it| &it.name));
        let (first, roles) =
            (number(self.slots), variables.iter().map(|it| format_ident!("{}", it.role)));
        self.slots += variables.len();
        let from_walker = quote!({
            let root = memory.root;
            let ([#(#of_query),*], [#(#of_run),*]) = memory.slots(#first);
            self.#name(root, node0, (#(&mut #names.#roles,)*))
        });
        Calls { from_search, from_walker }
    }
}
