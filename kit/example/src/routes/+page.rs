use kit::prelude::*;

use crate::{params::Colour, routes::href};

pub fn view() -> impl IntoView {
    let links = [
        ("Encoded", href!("/routing/[name]", "a/b 100%25+?").query("q", "a&b 100%25+")),
        ("Typed", href!("/routing/[[colour=colour]]", Some(Colour("red".to_owned())))),
        ("Rest", href!("/routing/[...rest]", "x/y z/w")),
        ("Loads", href!("/loads/[id]", 1)),
        ("Forms", href!("/forms")),
        ("Long", href!("/long")),
        ("Slashed", href!("/options/slashed/below")),
        ("No wasm", href!("/options/no-csr")),
        ("An endpoint", href!("/api/greeting")),
    ];
    view! {
        <Title text="kit" />
        <h1>"Home"</h1>
        <ul>{links.map(|(text, href)| view! { <li><a href=href>{text}</a></li> }).into_iter().collect_view()}</ul>
        <a href=href!("/loads/[id]", 2) data-kit-no-preload>"Not preloaded"</a>
        <a href=href!("/loads/[id]", 3) data-kit-reload>"Reloaded"</a>
    }
}
