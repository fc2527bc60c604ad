use kit::prelude::*;

use crate::routes::href;

pub fn view() -> impl IntoView {
    let page = page();
    let lines = (1..=200).map(|line| {
        view! { <p id=format!("line-{line}")><a href=href!("/long").query("from", line)>{format!("Line {line}")}</a></p> }
    });
    view! {
        <Title text="A long page" />
        <h1>"Long"</h1>
        <a href="#line-150">"Jump"</a>
        <form action=href!("/routing/[name]", "search")><input name="q" aria-label="Query" autofocus=move || page.url().query("focus").is_some() /></form>
        {lines.collect_view()}
    }
}
