//! Finds the messages in the code.

use std::fs;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use crate::{in_project, places};

const FOLDERS: [&str; 6] =
    ["app/src", "formats/src", "locale/src", "model/src", "server/src", "src"];
const SERVERS_ITEMS: [&str; 5] =
    ["action", "guard", "load", "load(server)", r#"cfg(not(target_arch="wasm32"))"#];

/// One place where a message is said.
#[derive(Debug, PartialEq)]
pub struct Use {
    pub context: String,
    pub english: Vec<String>,
    pub is_in_browser: bool,
}

/// Each file's path, with its code.
pub fn files() -> Vec<(String, TokenStream)> {
    let entries = FOLDERS
        .iter()
        .flat_map(|folder| walkdir::WalkDir::new(in_project(folder)).sort_by_file_name());
    let paths = entries.map(|entry| entry.unwrap().into_path());
    let paths = paths.filter(|path| {
        path.extension().is_some_and(|ending| ending == "rs") && !path.ends_with("tests.rs")
    });
    paths
        .map(|path| {
            let name = path.strip_prefix(in_project("")).unwrap().to_str().unwrap().to_owned();
            let code = fs::read_to_string(&path).unwrap().parse();
            (name.clone(), code.unwrap_or_else(|error| panic!("{name}: {error}")))
        })
        .collect()
}

pub fn uses(path: &str, code: TokenStream) -> Vec<Use> {
    let mut found = Vec::new();
    gather(code, !places::is_servers_own(path), &mut found);
    found
}

pub fn text_of(token: &TokenTree) -> Option<String> {
    syn::parse2::<syn::LitStr>(token.clone().into()).ok().map(|text| text.value())
}

/// The name of the macro whose body is at `place`.
pub fn macro_at(tokens: &[TokenTree], place: usize) -> Option<String> {
    match &tokens[..place] {
        [.., TokenTree::Ident(name), TokenTree::Punct(bang)] if bang.as_char() == '!' => {
            Some(name.to_string())
        }
        _ => None,
    }
}

fn gather(code: TokenStream, is_in_browser: bool, found: &mut Vec<Use>) {
    let tokens = Vec::from_iter(code);
    // Those of the item that is being read, which ends with braces or a semicolon.
    let mut attributes = Vec::<String>::new();
    for (place, token) in tokens.iter().enumerate() {
        let has = |wanted: &[&str]| attributes.iter().any(|own| wanted.contains(&own.as_str()));
        match token {
            TokenTree::Group(group) if place > 0 && is_sign(&tokens[place - 1], '#') => {
                attributes.push(group.stream().to_string().replace(' ', ""));
                gather(group.stream(), is_in_browser, found);
            }
            TokenTree::Group(group) => {
                let is_in_browser = is_in_browser && !has(&SERVERS_ITEMS);
                if !has(&["test", "cfg(test)"]) {
                    let said = said(macro_at(&tokens, place), &Vec::from_iter(group.stream()));
                    found.extend(said.into_iter().map(|(context, english)| Use {
                        context,
                        english,
                        is_in_browser,
                    }));
                    gather(group.stream(), is_in_browser, found);
                }
                if group.delimiter() == Delimiter::Brace {
                    attributes.clear();
                }
            }
            _ if is_sign(token, ';') => attributes.clear(),
            _ => {}
        }
    }
}

pub fn is_sign(token: &TokenTree, sign: char) -> bool {
    matches!(token, TokenTree::Punct(own) if own.as_char() == sign)
}

/// Each with its context.
fn said(name: Option<String>, body: &[TokenTree]) -> Vec<(String, Vec<String>)> {
    let texts = || body.iter().filter_map(text_of);
    match (name.as_deref(), body) {
        (Some("t" | "rich" | "mark"), [text, rest @ ..]) => {
            let context = match rest {
                [TokenTree::Ident(word), context, ..] if word == "as" => text_of(context),
                _ => None,
            };
            Vec::from_iter(text_of(text).map(|text| (context.unwrap_or_default(), vec![text])))
        }
        (Some("plural"), _) => vec![(String::new(), texts().take(2).collect())],
        (Some("named_enum"), [.., TokenTree::Group(variants)]) => {
            let variants = Vec::from_iter(variants.stream());
            let described = variants.windows(2).filter(|pair| is_sign(&pair[0], ':'));
            let noun = texts().next().unwrap();
            described.filter_map(|pair| Some((noun.clone(), vec![text_of(&pair[1])?]))).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn each_way_of_marking_a_message_is_found() {
    let code = r#"
        #[load] fn load() { t!("Loaded") }
        fn view() { view! { <p title=t!("Open" as "state")>{plural!(n + 1, "One", "Many", x = t!("Inner"))}</p> } }
        named_enum!(Status, "status" { Draft = "draft": "Draft", });
        #[cfg(test)] mod tests { fn f() { t!("Tested") } }
    "#;
    let found = uses("app/src/page.rs", code.parse().unwrap());
    let found = found
        .iter()
        .map(|each| format!("{}|{}|{}", each.context, each.english.join("/"), each.is_in_browser));
    assert_eq!(
        Vec::from_iter(found),
        ["|Loaded|false", "state|Open|true", "|One/Many|true", "|Inner|true", "status|Draft|true"]
    );
}
