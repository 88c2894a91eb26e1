//! The code for the plan of a path.

mod blocks;
mod bytes;
mod expr;
mod program;
mod step;
mod terms;

use inquiry_common::program::{Action, Course, Dialect};
use inquiry_frontend::analyze::Analysis;
use inquiry_frontend::analyze::reach::Reach;
use inquiry_frontend::lower;
use inquiry_frontend::plan::expr::Scope;
use inquiry_frontend::plan::inputs::Inputs;
use inquiry_frontend::plan::path::Plan;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use self::terms::Terms;
use super::Notes;
use super::expansion::{Wrapper, expansion, impl_header};
use super::tokens::number;
use crate::invocation::Invocation;

struct Generator<'p> {
    inputs: &'p Inputs,
    /// The variables of each open level. Those of level 0 are the state of a search, and those of a
    /// sub-query are locals.
    levels: Vec<Vec<Variable>>,
    variable_count: usize,
    terms: Terms,
    /// How many slots of the walker's memory the terms have taken.
    slots: usize,
}

struct Variable {
    name: Ident,
    ty: TokenStream,
    scope: Scope,
    /// For one that a term keeps, this is also its field in the runtime's `Slot`.
    role: String,
}

impl Generator<'_> {
    fn level(&self) -> usize {
        self.levels.len() - 1
    }

    /// A new variable that lasts for a run of `level`, and starts as its type's default.
    fn variable(&mut self, level: usize, role: &str, ty: TokenStream) -> Ident {
        self.kept(Scope::Level(level), role, ty)
    }

    /// The same for any scope.
    fn kept(&mut self, scope: Scope, role: &str, ty: TokenStream) -> Ident {
        self.variable_count += 1;
        let name = format_ident!("{role}{}", self.variable_count);
        let level = if let Scope::Level(level) = scope { level } else { 0 };
        self.levels[level].push(Variable { name: name.clone(), ty, scope, role: role.to_owned() });
        name
    }
}

/// The current node of a level.
fn node(level: usize) -> Ident {
    format_ident!("node{level}")
}

pub(crate) fn generate(
    plan: &Plan,
    analysis: &Analysis,
    invocation: &Invocation,
    notes: &Notes,
) -> TokenStream {
    let (program, _) = lower::program(plan, &invocation.pattern.text);
    let mut generator = Generator {
        inputs: &plan.inputs,
        levels: vec![Vec::new()],
        variable_count: 0,
        terms: Terms::default(),
        slots: 0,
    };
    let search = generator.search(&plan.steps);
    let transform = plan.transform.as_ref().map(|it| generator.held_function(it));
    let (reading, needle) = (bytes::reading(analysis), generator.needle(&analysis.needles));

    let (names, types): (Vec<_>, Vec<_>) =
        generator.levels[0].iter().map(|it| (&it.name, &it.ty)).unzip();
    let defaults = names.iter().map(|_| quote!(Default::default()));
    let initial = (!names.is_empty()).then(|| quote!((#(#defaults,)*)));
    let generics = quote!(<'a, D: Document + 'a, N: Node<'a, Doc = D>>);
    let state = quote!((#(#names,)*): &mut Self::State<'a, D, N>);
    let node_type = match analysis.reach {
        Reach::Bare => quote!(Bare<'a, D>),
        Reach::Ancestors(ancestors) => {
            let ancestors = number(ancestors);
            quote!(WithAncestors<'a, D, #ancestors>)
        }
        Reach::Linked => quote!(Linked<'a, D>),
    };
    let goes_through_members = program.instructions.iter().any(|it| {
        use Action::{Children, Descend, DescendToMembers, Search, Wildcard};
        matches!(it.action, Wildcard { .. } | Children | Descend | DescendToMembers | Search(_))
    });
    let keeper = if goes_through_members { quote!((T,)) } else { quote!(()) };
    let computes = transform.is_some();
    let has_terms = computes || !generator.terms.is_empty();
    let compute = transform.map(|terms::Calls { from_search, from_walker }| {
        quote! {
            #[inline]
            fn compute_in_search #generics(&self, root: Spot<'a, D>, node0: N, #state) -> Held<'a, D> {
                #from_search
            }

            #[inline]
            fn compute<'a, D: Document>(&self, node0: &Linked<'a, D>, memory: &mut Memory<'a, D>) -> Held<'a, D> {
                #from_walker
            }
        }
    });
    let (functions, methods) = (&generator.terms.functions, generator.terms.methods());
    let own = (!functions.is_empty()).then(|| impl_header(&plan.inputs, &quote!()));
    let own = own.map(|header| quote!(#header { #(#functions)* }));
    let header = impl_header(&plan.inputs, &quote!(Pattern for));
    let entries = (plan.dialect == Dialect::JsonMatch)
        .then(|| impl_header(&plan.inputs, &quote!(JsonMatchPattern for)))
        .into_iter();
    let chain = (program.course == Course::Straight).then(|| program::chain(&program));
    let program = program::program(&program);
    let items = quote! {
        static PROGRAM: Program = #program;
        static READING: Reading = #reading;

        #own

        #header {
            const PROGRAM: &'static Program = &PROGRAM;
            const HAS_TERMS: bool = #has_terms;
            const READING: &'static Reading = &READING;

            type Node<'a, D: Document + 'a> = #node_type;
            type State #generics = (#(#types,)*);
            type Keeper<T: Default> = #keeper;

            #[inline]
            fn state #generics() -> Self::State<'a, D, N> {
                #initial
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn search #generics(&self, root: Spot<'a, D>, start: &mut Option<N>, #state) -> Option<N> {
                #search
            }

            #chain
            #methods
            #compute

            #[inline]
            fn needle(&self) -> Option<Needle> {
                #needle
            }
        }

        #(#entries {})*
        #notes
    };
    let krate = &invocation.krate;
    let yields = if computes { quote!(Computed) } else { quote!(Found) };
    let wrapper = Wrapper {
        constructor: quote!(query::<_, #krate::#yields>),
        ty: quote!(Query),
        more_arguments: quote!(#krate::#yields),
    };
    expansion(&plan.inputs, invocation, &wrapper, &items)
}
