use kit::prelude::*;

pub fn view(children: Children) -> impl IntoView {
    view! { <input aria-label="Kept" /> "outer(" {children()} ")" }
}
