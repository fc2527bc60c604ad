use kit::{NavigationProgress, prelude::*};

use crate::routes::href;

#[derive(Serialize, Deserialize)]
pub struct Root {
    pub run: u32,
    pub visitor: String,
}

#[load]
fn load(event: &Event) -> Result<Root> {
    if event.query("break-root").is_some() {
        return error(500, "The root layout <failed>.");
    }
    Ok(Root {
        run: crate::backend::run_number(),
        visitor: event.cookie("name").unwrap_or_else(|| "nobody".to_owned()),
    })
}

pub fn view(data: Data<Root>, children: Children) -> impl IntoView {
    let page = page();
    let destination = RwSignal::new(String::new());
    view! {
        <NavigationProgress />
        <header>
            <a href=href!("/")>"Home"</a>
            <input aria-label="Destination" bind:value=destination />
            <button on:click=move |_| kit::goto(destination.get())>"Go"</button>
        </header>
        <main>{children()}</main>
        <footer>
            <p id="root-run">{move || data.get().run}</p>
            <p id="visitor">{move || data.get().visitor.clone()}</p>
            <p id="page">{move || format!("{} {} {}", page.status(), page.route(), page.url())}</p>
            <p id="navigating">{move || page.navigating().map(|url| url.to_string())}</p>
            <p id="notice">{move || page.notice()}</p>
        </footer>
    }
}
