//! The code for a struct that derives `Extract`.

mod bounds;
mod field;

use inquiry_frontend::analyze::need::Need;
use inquiry_frontend::analyze::root::Root;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::ext::IdentExt;
use syn::{Error, Generics, Lifetime, parse_quote};

use self::bounds::bounds;
pub(crate) use self::field::CompiledField;
use self::field::{Context, warnings};
use super::tokens;
use crate::invocation::field::Takes;
use crate::invocation::record::Record;

/// `compiled` has each field that is read, unless the record has a mistake.
pub(crate) fn generate(record: &Record, compiled: &[CompiledField]) -> TokenStream {
    let Record { krate, derived, name, generics, fields, mistakes, .. } = record;
    let (private, input) = (quote!(#krate::__private::), Lifetime::new("'__de", Span::call_site()));
    let reader = quote_spanned!(Span::mixed_site()=> reader);
    let context = Context { krate, input: &input, reader: &reader, derived: *derived };
    let body = if mistakes.is_empty() {
        let mut compiled = compiled.iter();
        let fields = fields.iter().map(|field| {
            let compiled = (field.takes != Takes::Nothing).then(|| compiled.next()).flatten();
            context.field(field, compiled)
        });
        let (allows, warnings) = (&record.allows, warnings(&record.warnings));
        quote!(use #private NotNested as _; #allows const _: () = { #warnings }; #private Ok(Self { #(#fields),* }))
    } else {
        let errors = mistakes.iter().map(Error::to_compile_error);
        quote!(#({ #errors });*)
    };

    let (own_generics, arguments, own_where) = generics.split_for_impl();
    let own_bounds = own_where.map(|clause| &clause.predicates).into_iter().flatten();
    let bounds = bounds(record, &input, &private);
    let all_bounds = quote!(#(#own_bounds,)* #(#bounds,)*);
    let parameters = &generics.params;
    let with_input: Generics = parse_quote!(<#input, #parameters>);
    let (with_input, ..) = with_input.split_for_impl();
    let name = Ident::new_raw(&name.unraw().to_string(), *derived);
    let need = Need::of_all(compiled.iter().map(|it| it.need.clone()).collect());
    let names = match &need {
        Need::Named(members) => {
            let names = members.names();
            quote!(Some(&[#(#names),*]))
        }
        _ => quote!(None),
    };
    let of_fields: Vec<_> = fields.iter().map(|field| context.probe(field, "NEED")).collect();
    let (title, need) = (name.unraw().to_string(), tokens::need_with_fields(&need, &of_fields));
    let root = match compiled.iter().map(|it| it.root).max() {
        None | Some(Root::Container) => quote!(Container),
        Some(Root::Any) => quote!(Any),
        Some(Root::Record) => quote!(Record),
    };
    quote_spanned! {Span::mixed_site()=>
        #[automatically_derived]
        impl #with_input #private Extracted<#input> for #name #arguments where #all_bounds {
            const NAME: &'static #private primitive::str = #title;
            const NEED: #private Need = { use #private {Need, NotNested as _}; #need };
            const ROOT: #private Root = #private Root::#root;
            const NAMES: #private Option<&'static [&'static #private primitive::str]> = #private #names;

            fn read<'__doc, __Doc: #private DocumentRoot + ?#private Sized, __Lender: #private Lender<'__doc, #input>>(
                #reader: &#private FieldReader<'_, '__doc, __Doc, __Lender>,
            ) -> #krate::Result<Self> {
                #body
            }
        }

        #[automatically_derived]
        impl #with_input #private Deserialize<#input> for #name #arguments where #all_bounds {
            fn deserialize<__From: #private Deserializer<#input>>(from: __From) -> #krate::Result<Self, __From::Error> {
                #private deserialize(from)
            }
        }

        impl #own_generics #name #arguments #own_where {
            /// Reads the fields from one JSON text, in one pass.
            ///
            /// # Errors
            ///
            /// If the text is not JSON, or at the first field whose matches do not fit it.
            pub fn scan<#input>(
                json: &#input (impl #private AsRef<[#private primitive::u8]> + ?#private Sized),
            ) -> #krate::Result<Self> where #(#bounds,)* {
                #private scan(#private AsRef::as_ref(json))
            }

            /// Reads the fields from a `Value`, a `Map` or another document.
            ///
            /// # Errors
            ///
            /// At the first field whose matches do not fit it.
            pub fn extract<#input>(doc: &#input (impl #krate::DocumentRoot + ?#private Sized)) -> #krate::Result<Self> where #(#bounds,)* {
                #private extract(doc)
            }
        }
    }
}
