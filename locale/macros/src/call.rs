//! Reads a macro's call, and matches its arguments to its placeholders as `format!` does.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::{
    Error, Expr, Ident, LitStr, Result, Token,
    parse::{Parse, ParseStream},
};

/// Each placeholder's name, with the code for its value.
type Arguments = Vec<(String, TokenStream)>;

/// `"text" as "context", name = value`
pub struct Call {
    pub text: LitStr,
    pub context: Option<LitStr>,
    pub arguments: Arguments,
}

/// `count, "one", "other", name = value`
pub struct Counted {
    pub count: Expr,
    pub one: LitStr,
    pub other: LitStr,
    pub arguments: Arguments,
}

impl Parse for Call {
    fn parse(input: ParseStream) -> Result<Self> {
        let text: LitStr = input.parse()?;
        let context = input.parse::<Option<Token![as]>>()?.map(|_| input.parse()).transpose()?;
        let arguments = arguments(input, placeholders(&text)?, text.span())?;
        Ok(Self { text, context, arguments })
    }
}

impl Parse for Counted {
    fn parse(input: ParseStream) -> Result<Self> {
        let count = input.parse()?;
        let form = || input.parse::<Token![,]>().and_then(|_| input.parse::<LitStr>());
        let (one, other) = (form()?, form()?);
        let mut names = [placeholders(&one)?, placeholders(&other)?].concat();
        names.retain(|name| name != "count");
        let arguments = arguments(input, names, other.span())?;
        Ok(Self { count, one, other, arguments })
    }
}

fn placeholders(text: &LitStr) -> Result<Vec<String>> {
    let value = text.value();
    let names = value.split('{').skip(1).map(|rest| {
        let name = rest.split_once('}').map(|(name, _)| name);
        let name = name.filter(|name| syn::parse_str::<Ident>(name).is_ok()).map(str::to_owned);
        name.ok_or_else(|| Error::new(text.span(), "a placeholder is a name alone, as `{price}`"))
    });
    names.collect()
}

/// A placeholder without an argument takes the variable of its name, as seen from `place`.
fn arguments(input: ParseStream, mut names: Vec<String>, place: Span) -> Result<Arguments> {
    names.sort();
    names.dedup();
    let mut arguments = Arguments::new();
    while input.parse::<Option<Token![,]>>()?.is_some() && !input.is_empty() {
        let name: Ident = input.parse()?;
        input.parse::<Token![=]>()?;
        let Some(at) = names.iter().position(|wanted| name == wanted) else {
            return Err(Error::new(name.span(), "the message has no such placeholder"));
        };
        arguments.push((names.remove(at), input.parse::<Expr>()?.into_token_stream()));
    }
    let captured = |name: String| {
        let variable = Ident::new(&name, place).into_token_stream();
        (name, variable)
    };
    arguments.extend(names.into_iter().map(captured));
    Ok(arguments)
}
