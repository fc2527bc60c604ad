//! Writes a route's URL pattern, and the `href!` macro that fills it in.

use heck::ToUpperCamelCase;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::option;
use crate::{
    segment::{Arity, Param, Segment},
    table::{Place, Table},
};

const PRIMITIVES: [&str; 9] = ["bool", "i8", "i16", "i32", "i64", "u8", "u16", "u32", "u64"];

/// The type that `[name=matcher]` stands for.
pub fn param_type(param: &Param) -> Option<TokenStream> {
    Some(match param.matcher.as_deref()? {
        "uuid" => quote!(::kit::Uuid),
        primitive if PRIMITIVES.contains(&primitive) => {
            let primitive = format_ident!("{primitive}");
            quote!(#primitive)
        }
        custom => {
            let custom = format_ident!("{}", custom.to_upper_camel_case());
            quote!(crate::params::#custom)
        }
    })
}

pub fn segments(place: &Place) -> TokenStream {
    let segments = place.segments().into_iter().map(|segment| match segment {
        Segment::Static(text) => quote!(::kit::glue::Segment::Static(#text)),
        Segment::Param(param @ Param { name, arity, prefix, suffix, .. }) => {
            let arity = format_ident!("{arity:?}");
            let accepts =
                option(param_type(param).map(|parsed| quote!(::kit::glue::parses::<#parsed>)));
            quote!(::kit::glue::Segment::Param(::kit::glue::Param {
                name: #name,
                arity: ::kit::glue::Arity::#arity,
                prefix: #prefix,
                suffix: #suffix,
                accepts: #accepts,
            }))
        }
    });
    quote!(&[#(#segments),*])
}

pub fn links(table: &Table) -> TokenStream {
    let (functions, rules): (Vec<_>, Vec<_>) =
        table.routes.iter().enumerate().map(|(index, place)| link(index, place)).unzip();
    quote! {
        #(#functions)*

        /// A link to a route, by its path without groups and with a value for each param:
        /// `href!("/notes/[id]", note.id)`.
        #[allow(unused_macros)]
        macro_rules! href {
            #(#rules)*
            ($pattern:literal $($values:tt)*) => {
                compile_error!(concat!("no route is ", $pattern, ", with a value for each of its params"))
            };
        }
        #[allow(unused_imports)]
        pub(crate) use href;
    }
}

/// A function that types the link's values, and the rule of `href!` that calls it.
fn link(index: usize, place: &Place) -> (TokenStream, TokenStream) {
    // Not by its index, so that a new route does not change every caller.
    let function =
        format_ident!("link_{}", place.folder().modules.join("_0_").replace("__", "_1_"));
    let (pattern, params) = (place.pattern(), place.params());
    let names: Vec<_> =
        (0..params.len()).map(|position| format_ident!("value_{position}")).collect();
    let (mut types, mut texts, mut passed) = (Vec::new(), Vec::new(), Vec::new());
    for (param, name) in params.iter().zip(&names) {
        let parsed = param_type(param);
        if param.arity == Arity::Optional {
            let parsed = parsed.unwrap_or_else(|| quote!(&str));
            types.push(quote!(Option<#parsed>));
            texts.push(quote!(#name.map(|value| value.to_string())));
            passed.push(quote!($#name));
        } else {
            let parsed = parsed.unwrap_or_else(|| quote!(dyn ::std::fmt::Display));
            types.push(quote!(&#parsed));
            texts.push(quote!(Some(#name.to_string())));
            passed.push(quote!(&$#name));
        }
    }
    let definition = quote! {
        #[doc(hidden)]
        pub fn #function(#(#names: #types),*) -> ::kit::Href {
            SITE.routes[#index].href(&[#(#texts),*])
        }
    };
    let rule = quote! {
        (#pattern #(, $#names:expr)* $(,)?) => { $crate::routes::#function(#(#passed),*) };
    };
    (definition, rule)
}
