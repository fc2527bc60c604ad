use kit::prelude::*;

#[load]
fn load(event: &Event) -> Result {
    if event.query("break-layout").is_some() { error(503, "The layout failed.") } else { Ok(()) }
}

pub fn view(children: Children) -> impl IntoView {
    view! { <section id="errors-layout">{children()}</section> }
}
