use kit::prelude::*;

pub fn view(children: Children) -> impl IntoView {
    view! { "fresh(" {children()} ")" }
}
