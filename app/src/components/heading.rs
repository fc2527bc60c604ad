use leptos::text_prop::TextProp;

use crate::prelude::*;

/// The title in the browser's tab, after the count of unread messages.
#[component]
pub fn PageTitle(#[prop(into)] text: TextProp) -> impl IntoView {
    let live = use_context::<crate::live::Live>();
    let title = move || {
        let unread = live
            .map(|live| live.unread.get())
            .filter(|&count| count > 0)
            .map(|count| format!("({count}) "));
        let text = text.get();
        format!(
            "{}{text}{}Showroom",
            unread.unwrap_or_default(),
            if text.is_empty() { "" } else { " · " }
        )
    };
    view! { <Title text=title /> }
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
