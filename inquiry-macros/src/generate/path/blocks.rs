//! A list of steps as one flat, resumable loop.
//!
//! The steps are cut into numbered blocks, with a new one after each cursor. A turn of the loop
//! takes a node from the last cursor that has one, and runs the blocks from that cursor's on. A
//! step that finds nothing starts the next turn. So the code does not nest, however long the
//! pattern, and the search goes on where it stopped if the loop is entered again.

use inquiry_frontend::analyze::reach::is_bare;
use inquiry_frontend::plan::expr::{Gives, SubQuery};
use inquiry_frontend::plan::path::Step;
use proc_macro2::{Span, TokenStream};
use quote::quote;
use syn::Lifetime;

use super::{Generator, Variable, node};
use crate::generate::tokens::number;

/// The optimizer takes quadratic time on one large function. So each step of a longer list than
/// this, and a sub-query at every so many levels, goes into a function of its own.
const MAX_INLINED_STEPS: usize = 32;
const MAX_INLINED_LEVELS: usize = 3;

/// One level's loop, under construction.
pub(super) struct Blocks {
    code: Vec<TokenStream>,
    /// For each cursor, the code that takes its next node.
    resumes: Vec<TokenStream>,
    is_long: bool,
}

impl Blocks {
    /// The expression that does the work of a step.
    pub(super) fn work(&self, code: &TokenStream) -> TokenStream {
        if self.is_long { quote!(step::outline!(#code)) } else { code.clone() }
    }

    /// The number of the block that statements go to.
    pub(super) fn block(&self) -> usize {
        self.code.len() - 1
    }

    /// Starts a new block, unless the current one is empty.
    pub(super) fn next_block(&mut self) -> usize {
        if self.code.len() == 1 || !self.code[self.block()].is_empty() {
            self.code.push(TokenStream::new());
        }
        self.block()
    }

    /// Leaves the current block, even an empty one, and gives its number.
    pub(super) fn end_block(&mut self) -> usize {
        self.code.push(TokenStream::new());
        self.block() - 1
    }

    pub(super) fn push(&mut self, statement: TokenStream) {
        self.push_to(self.block(), statement);
    }

    pub(super) fn push_to(&mut self, block: usize, statement: TokenStream) {
        self.code[block].extend(statement);
    }

    /// Keeps a cursor's place in the order of resumption, for [`resume`](Self::resume).
    pub(super) fn reserve(&mut self) -> usize {
        self.resumes.push(TokenStream::new());
        self.resumes.len() - 1
    }

    /// `next` gives an optional block number and node.
    pub(super) fn resume_with(&mut self, place: usize, next: &TokenStream) {
        self.resumes[place] = quote!(if let Some(next) = #next { break 'resume next; });
    }

    /// The nodes that `advance` gives go on in a new block.
    pub(super) fn resume(&mut self, place: usize, advance: &TokenStream) {
        let (block, advance) = (number(self.next_block()), self.work(advance));
        self.resumes[place] =
            quote!(if let Some(node) = #advance { break 'resume (#block, node); });
    }
}

impl Generator<'_> {
    /// An expression that gives the next node of `steps`.
    pub(super) fn search(&mut self, steps: &[Step]) -> TokenStream {
        let is_long = steps.len() > MAX_INLINED_STEPS;
        let mut blocks = Blocks { code: vec![TokenStream::new()], resumes: Vec::new(), is_long };
        steps.iter().for_each(|step| self.step(&mut blocks, &step.op));
        let node = node(self.level());
        let run = Lifetime::new(&format!("'level{}", self.level()), Span::call_site());
        let resumes = blocks.resumes.iter().rev();
        let bodies = blocks.code.iter().enumerate().filter(|(_, block)| !block.is_empty());
        let bodies = bodies.map(|(at, block)| {
            let at = number(at);
            quote!(if block <= #at { #block })
        });
        quote! {
            #run: loop {
                let (mut block, mut #node) = 'resume: {
                    #(#resumes)*
                    match start.take() {
                        Some(node) => (0, node),
                        None => break #run None,
                    }
                };
                #(#bodies)*
                break Some(#node);
            }
        }
    }

    /// What a sub-query gives, as an operand.
    pub(super) fn sub_query(
        &mut self,
        SubQuery { steps, from_root, gives }: &SubQuery,
    ) -> TokenStream {
        let outer = node(self.level());
        self.levels.push(Vec::new());
        let (node_type, start) = match is_bare(steps, self.level()) {
            _ if *from_root => (quote!(N::Bare), quote!(Node::at(root))),
            true => (quote!(N::Bare), quote!(Node::at(#outer.spot()))),
            false => (quote!(N), quote!(Some(N::clone(&#outer)))),
        };
        let search = self.search(steps);
        let variables = self.levels.pop().into_iter().flatten();
        let variables =
            variables.map(|Variable { name, ty, .. }| quote!(let #name = &mut <#ty>::default();));
        let result = match gives {
            Gives::First => quote!(step::operand::<#node_type>(#search)),
            Gives::Only => quote!(step::only::<#node_type>(|| #search)),
            Gives::Count => quote!(step::count::<#node_type>(|| #search)),
        };
        let code = quote!({
            let mut start: Option<#node_type> = #start;
            #(#variables)*
            #result
        });
        let is_apart = (self.level() + 1).is_multiple_of(MAX_INLINED_LEVELS);
        if is_apart { quote!(step::outlined(|| #code)) } else { quote!((#code)) }
    }

    /// The type of a cursor over this level's nodes, which in a sub-query is left to inference.
    pub(super) fn node_type(&self) -> TokenStream {
        if self.level() == 0 { quote!(N) } else { quote!(_) }
    }
}
