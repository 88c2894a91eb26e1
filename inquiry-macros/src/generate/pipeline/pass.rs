//! The code for one loop over an array.

use inquiry_frontend::plan::pipeline::{End, Pass, Stage};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

use super::Generator;

/// The pieces of the loop. In its body, `item` is the element as the stages so far have left it.
#[derive(Default)]
struct Loop {
    setup: TokenStream,
    /// Runs before an element is taken, so that a full `limit` stops all work.
    stop: TokenStream,
    body: TokenStream,
}

impl Generator<'_> {
    pub(super) fn pass(&self, pass: &Pass) -> TokenStream {
        let mut code = Loop::default();
        self.stages(&mut code, &pass.stages);
        let (sink, finish) = self.end(&mut code, &pass.end);
        let (Loop { setup, stop, body }, site) = (code, self.site(&pass.site));
        let elements = if pass.is_first {
            quote!(elements_or(&mut lazy, #site))
        } else {
            quote!(elements(#site))
        };
        quote!(({
            let mut sink = <#sink>::default();
            #setup
            let mut elements = input.#elements?;
            loop {
                #stop
                let Some(mut item) = elements.next() else { break };
                #body
            }
            sink.#finish
        }))
    }

    fn stages(&self, code: &mut Loop, stages: &[Stage]) {
        for (at, stage) in stages.iter().enumerate() {
            let state = format_ident!("stage{at}");
            code.body.extend(match stage {
                Stage::Filter(condition) => {
                    let condition = of_item(&self.condition(condition));
                    quote!(if !#condition { continue; })
                }
                Stage::Map(query) => {
                    let item = of_item(&self.item(query));
                    quote!(item = #item;)
                }
                Stage::Limit(count, site) => {
                    let (count, site) = (self.operand(count), self.site(site));
                    code.setup.extend(quote!(let mut #state = functions::count(#count, #site)?;));
                    code.stop.extend(quote!(if #state <= 0 { break; }));
                    quote!(#state -= 1;)
                }
                Stage::Unique(key) => {
                    let key = of_item(&self.item(key));
                    code.setup.extend(quote!(let mut #state = Unique::default();));
                    quote!(if !#state.insert(#key) { continue; })
                }
            });
        }
    }

    /// Ends the body, and gives the type of the sink and the call that finishes it.
    fn end(&self, code: &mut Loop, end: &End) -> (TokenStream, TokenStream) {
        match end {
            End::Sink(sink, site) => {
                let site = self.site(site);
                code.body.extend(quote!(sink.push(item, #site)?;));
                (format_ident!("{}", sink.name()).into_token_stream(), quote!(finish()))
            }
            End::Sort { key, direction, site } => {
                let (key, direction, site) =
                    (of_item(&self.item(key)), self.operand(direction), self.site(site));
                code.body.extend(quote!(sink.push(&#key, item);));
                (quote!(Sort), quote!(finish(#direction, #site)?))
            }
            End::Group { key, site, stages, sink: (sink, sink_site) } => {
                let (key, site) = (of_item(&self.item(key)), self.site(site));
                code.body.extend(quote!(let sink = sink.group(&#key, #site)?;));
                self.stages(code, stages);
                let (inner, finish) = self.end(code, &End::Sink(*sink, sink_site.clone()));
                (quote!(Groups<#inner>), finish)
            }
        }
    }
}

/// `code`, with the variable `item` as its input. Each `let` at one level would be a scope inside
/// the one before, and rustc recurses on those.
pub(super) fn of_item(code: &TokenStream) -> TokenStream {
    quote!({
        let input = &item;
        #code
    })
}
