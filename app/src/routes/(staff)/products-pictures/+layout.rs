use crate::prelude::*;

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(actor.require(Operation::Update, Resource::Product)?)
}

pub fn view(children: Children) -> impl IntoView {
    view! { <div class="settings"><Heading text=t!("Upload pictures") />{children()}</div> }
}
