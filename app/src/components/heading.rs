use leptos::text_prop::TextProp;

use crate::prelude::*;

/// The title in the browser's tab.
#[component]
pub fn PageTitle(#[prop(into)] text: TextProp) -> impl IntoView {
    view! { <Title text=move || format!("{} · Showroom", text.get()) /> }
}

/// A page's heading, which is its title too. Children go beside it.
#[component]
pub fn Heading(
    #[prop(into)] text: TextProp,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    view! {
        <PageTitle text=text.clone() />
        <header class="heading">
            <h1>{move || text.get()}</h1>
            {children.map(|children| children())}
        </header>
    }
}
