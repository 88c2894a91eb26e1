//! The code for the plan of a path.

mod blocks;
mod bytes;
mod expr;
mod step;

use inquiry_frontend::analyze::Analysis;
use inquiry_frontend::analyze::reach::Reach;
use inquiry_frontend::plan::expr::Scope;
use inquiry_frontend::plan::inputs::Inputs;
use inquiry_frontend::plan::path::Plan;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::Notes;
use super::expansion::{Wrapper, expansion, impl_header};
use super::tokens::{self, number};
use crate::invocation::Invocation;

struct Generator<'p> {
    text: &'p str,
    inputs: &'p Inputs,
    /// The variables of each open level. Those of level 0 are the state of a run, and those of a
    /// sub-query are locals.
    levels: Vec<Vec<Variable>>,
    /// The variables that last for [`Scope::Query`].
    cache: Vec<Variable>,
    variable_count: usize,
}

struct Variable {
    name: Ident,
    ty: TokenStream,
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
        let variables = match scope {
            Scope::Query => &mut self.cache,
            Scope::Level(level) => &mut self.levels[level],
        };
        variables.push(Variable { name: name.clone(), ty });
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
    let Analysis { reach, need, need_to_find, names, route, needles } = analysis;
    let text = &invocation.pattern.text;
    let mut generator = Generator {
        text,
        inputs: &plan.inputs,
        levels: vec![Vec::new()],
        cache: Vec::new(),
        variable_count: 0,
    };
    let (search, block) = generator.search(&plan.steps, route.hops.len(), plan.transform.as_ref());
    let computes = plan.transform.is_some();
    let computed = plan.transform.as_ref().map_or(quote!(Held::Missing), |it| generator.held(it));
    let (need, route) = (tokens::need(need), generator.route(route, block));
    let need_to_find = tokens::need(need_to_find);
    let reads = names.as_ref().map_or(quote!(true), |names| quote!([#(#names),*].contains(&name)));
    let needle = generator.needle(needles);

    let (names, types): (Vec<_>, Vec<_>) =
        generator.levels[0].iter().map(|it| (&it.name, &it.ty)).unzip();
    let defaults = names.iter().map(|_| quote!(Default::default()));
    let initial = (!names.is_empty()).then(|| quote!((#(#defaults,)*)));
    let generics = quote!(<'a, D: Document + 'a, N: Node<'a, Doc = D>>);
    let (cached, cached_types): (Vec<_>, Vec<_>) =
        generator.cache.iter().map(|it| (&it.name, &it.ty)).unzip();
    let state =
        quote!((#(#names,)*): &mut Self::State<'a, D, N>, Cache { #(#cached),* }: &mut Cache);
    let node_type = match *reach {
        Reach::Bare => quote!(Bare<'a, D>),
        Reach::Ancestors(ancestors) => {
            let ancestors = number(ancestors);
            quote!(WithAncestors<'a, D, #ancestors>)
        }
        Reach::Linked => quote!(Linked<'a, D>),
    };
    let header = impl_header(&plan.inputs, &quote!(Pattern));
    let (keyed, climbs) =
        (plan.has_keyed_paths, !matches!(reach, Reach::Bare | Reach::Ancestors(0)));
    let to_elements = plan.to_elements;
    let entries =
        plan.has_entries.then(|| impl_header(&plan.inputs, &quote!(JsonMatchPattern))).into_iter();
    let items = quote! {
        #[derive(Default)]
        pub struct Cache { #(#cached: #cached_types),* }

        #header {
            const NEED: Need = #need;
            const NEED_TO_FIND: &'static Need = &#need_to_find;
            const COMPUTES: bool = #computes;
            const CLIMBS: bool = #climbs;

            type Node<'a, D: Document + 'a> = #node_type;
            type State #generics = (#(#types,)*);
            type Cache = Cache;
            type SentRun<'a> = Run<'a, Self, Self::Node<'a, Value>>;
            type SentLinkedRun<'a> = Run<'a, Self, Linked<'a, Value>>;

            #[inline]
            fn written(&self) -> &Written {
                const { &Written { text: Cow::Borrowed(#text), to_elements: #to_elements, is_keyed: #keyed } }
            }

            #[inline]
            fn state #generics() -> Self::State<'a, D, N> {
                #initial
            }

            #[cfg_attr(not(debug_assertions), inline(always))]
            fn next #generics(&self, root: &'a D, start: &mut Option<(usize, N)>, #state) -> Option<N> {
                #search
            }

            fn compute #generics(&self, root: &'a D, node0: &N, #state) -> Held<'a, D> {
                #computed
            }

            #[inline]
            fn reads(name: &str) -> bool {
                #reads
            }

            #[inline]
            fn route(&self) -> Route {
                #route
            }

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
