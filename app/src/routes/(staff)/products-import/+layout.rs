use crate::prelude::*;

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(actor.require(Operation::List, Resource::Import)?)
}

pub fn view(children: Children) -> impl IntoView {
    view! { <div class="settings">{children()}</div> }
}
