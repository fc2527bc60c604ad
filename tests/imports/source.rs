//! What one Rust file names. It is read as tokens, so that paths inside macros count too.

use std::{iter::Peekable, vec};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

pub type Path = Vec<String>;
type Tokens = Peekable<vec::IntoIter<TokenTree>>;

#[derive(Default)]
pub struct Source {
    /// Those that begin with `crate` or `super`.
    pub paths: Vec<Path>,
    /// What each `use` brings in.
    pub imports: Vec<Path>,
    /// A method needs no import, so those of `Db` are followed by name.
    pub db_methods: Vec<String>,
    pub db_calls: Vec<String>,
}

impl Source {
    pub fn read(text: &str) -> Self {
        let mut source = Self::default();
        source.scan(text.parse().unwrap(), false);
        source
    }

    fn scan(&mut self, stream: TokenStream, is_in_db: bool) {
        let mut tokens = tokens(stream);
        while let Some(token) = tokens.next() {
            let word = match token {
                TokenTree::Group(group) => {
                    self.scan(group.stream(), is_in_db);
                    continue;
                }
                other => other.to_string(),
            };
            match &*word {
                "use" if tokens.peek().is_some_and(|next| matches!(next, TokenTree::Ident(_))) => {
                    let paths = read_tree(Path::new(), &mut tokens);
                    let own = paths.iter().filter(|path| matches!(&*path[0], "crate" | "super"));
                    self.paths.extend(own.cloned());
                    self.imports.extend(paths);
                }
                "crate" | "super" if take(&mut tokens, ":") => {
                    self.paths.extend(read_tree(vec![word], &mut tokens));
                }
                "mod" if take(&mut tokens, "tests") => drop(tokens.next()),
                "impl" if take(&mut tokens, "Db") => {
                    if let Some(TokenTree::Group(body)) = tokens.next() {
                        self.scan(body.stream(), true);
                    }
                }
                "fn" if is_in_db => {
                    self.db_methods.extend(tokens.next().map(|name| name.to_string()))
                }
                "db" | "self" if (word == "db" || is_in_db) && take(&mut tokens, ".") => {
                    self.db_calls.extend(tokens.peek().map(ToString::to_string));
                }
                _ => {}
            }
        }
    }
}

fn tokens(stream: TokenStream) -> Tokens {
    Vec::from_iter(stream).into_iter().peekable()
}

fn take(tokens: &mut Tokens, text: &str) -> bool {
    tokens
        .next_if(|next| !matches!(next, TokenTree::Group(_)) && next.to_string() == text)
        .is_some()
}

/// The rest of a path, which in a `use` may branch.
fn read_tree(mut path: Path, tokens: &mut Tokens) -> Vec<Path> {
    loop {
        while take(tokens, ":") {}
        match tokens.peek().cloned() {
            Some(TokenTree::Ident(name)) => path.extend((name != "self").then(|| name.to_string())),
            Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => {
                let (mut inside, mut paths) = (self::tokens(group.stream()), Vec::new());
                while inside.peek().is_some() {
                    paths.extend(read_tree(path.clone(), &mut inside));
                    inside.find(|token| token.to_string() == ",");
                }
                tokens.next();
                return paths;
            }
            _ => return vec![path],
        }
        tokens.next();
        if !take(tokens, ":") {
            return vec![path];
        }
    }
}

#[test]
fn paths_are_found_in_imports_code_and_macros_but_not_in_tests() {
    let source = Source::read(
        "use crate::{a::{self, B as C}, d::*}; pub(crate) use e::F;
         impl Db { fn g(&self) { self.h(); view! { {super::i::j(db.k())} } } }
         mod tests { use crate::l; }",
    );
    let paths: Vec<_> = source.paths.iter().map(|path| path.join("::")).collect();
    assert_eq!(paths, ["crate::a", "crate::a::B", "crate::d", "super::i::j"]);
    assert_eq!(source.imports.last().unwrap(), &["e", "F"]);
    assert_eq!([source.db_methods.concat(), source.db_calls.concat()], ["g", "hk"]);
}
