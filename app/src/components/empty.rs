use crate::prelude::*;

/// What stands in for a list that has nothing in it.
#[component]
pub fn Empty(shape: Shape, title: &'static str, children: Children) -> impl IntoView {
    view! {
        <div class="empty">
            <Icon shape />
            <h2>{title}</h2>
            <p>{children()}</p>
        </div>
    }
}
