use crate::prelude::*;

pub fn view(children: Children) -> impl IntoView {
    view! { <div class="card narrow">{children()}</div> }
}
