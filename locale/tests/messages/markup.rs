//! No view has words of its own. The browser tests look at the pages too, but cannot reach every branch.

use proc_macro2::{TokenStream, TokenTree};

use crate::{
    assert_none,
    source::{files, is_sign, macro_at, text_of},
};

/// Those that people read, by the last word of the name.
const READ_ATTRIBUTES: [&str; 7] =
    ["alt", "hint", "label", "placeholder", "question", "text", "title"];
const VERBATIM_ELEMENTS: [&str; 3] = ["code", "kbd", "pre"];

fn bare_texts(code: TokenStream, is_view: bool) -> Vec<String> {
    let (tokens, mut found) = (Vec::from_iter(code), Vec::new());
    let mut element = String::new();
    for (place, token) in tokens.iter().enumerate() {
        match (&tokens[..place], token) {
            (_, TokenTree::Group(group)) => {
                found.extend(bare_texts(
                    group.stream(),
                    macro_at(&tokens, place).as_deref() == Some("view"),
                ));
            }
            _ if !is_view => {}
            ([.., before], TokenTree::Ident(name)) if is_sign(before, '<') => {
                element = name.to_string()
            }
            ([.., before], _) if is_sign(before, '<') => element.clear(),
            ([.., name, before], _) if is_sign(before, '=') => {
                found.extend(
                    text_of(token).filter(|_| READ_ATTRIBUTES.contains(&name.to_string().as_str())),
                );
            }
            _ => found
                .extend(text_of(token).filter(|_| !VERBATIM_ELEMENTS.contains(&element.as_str()))),
        }
    }
    found.retain(|text| text.contains(|letter: char| letter.is_ascii_alphabetic()));
    found
}

#[test]
fn no_view_has_text_that_is_not_a_message() {
    let faults = files().into_iter().flat_map(|(path, code)| {
        bare_texts(code, false).into_iter().map(move |text| format!("{path}: {text:?}"))
    });
    assert_none(&Vec::from_iter(faults));
}

#[test]
fn bare_text_is_noticed() {
    let code = r#"view! { <a class="button" aria-label="Back">"Home" " · " <code>"GET"</code> "after" {t!("Marked")}</a> }"#;
    assert_eq!(bare_texts(code.parse().unwrap(), false), ["Back", "Home", "after"]);
}
