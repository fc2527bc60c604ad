//! Use these through the `locale` crate, which has their examples.

mod call;

use call::{Call, Counted};
use proc_macro::TokenStream;
use quote::quote;
use syn::parse_macro_input;

/// A message in the current language: a `&'static str`, or a `String` if it has `{placeholders}`.
#[proc_macro]
pub fn t(input: TokenStream) -> TokenStream {
    let Call { context, text, arguments } = parse_macro_input!(input);
    let found = match context {
        Some(context) => quote!(::locale::translate_as(#context, #text)),
        None => quote!(::locale::translate(#text)),
    };
    if arguments.is_empty() {
        return found.into();
    }
    let (names, values): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
    quote!({ ::locale::fill(#found, &[#((#names, &&(#values))),*]) }).into()
}

/// A message about a number of things, in the form that the language has for that number, which is `{count}`.
#[proc_macro]
pub fn plural(input: TokenStream) -> TokenStream {
    let Counted { count, one, other, arguments } = parse_macro_input!(input);
    let (names, values): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
    quote!({ ::locale::fill_counted(&(#count), [#one, #other], &[#((#names, &&(#values))),*]) })
        .into()
}

/// As `t!`, for a sentence with links or other markup in it. Each placeholder takes a Leptos view.
#[proc_macro]
pub fn rich(input: TokenStream) -> TokenStream {
    let Call { context, text, arguments } = parse_macro_input!(input);
    let context = context.map_or(quote!(""), |context| quote!(#context));
    let (names, values): (Vec<_>, Vec<_>) = arguments.into_iter().unzip();
    let erase = quote!(::leptos::prelude::IntoAny::into_any);
    quote!(::locale::weave(
        ::locale::translate_as(#context, #text),
        vec![#((#names, #erase(#values))),*],
        #erase,
    ))
    .into()
}
