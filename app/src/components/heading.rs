use leptos::text_prop::TextProp;

use crate::prelude::*;

/// What each title ends with. The root layout provides it.
#[derive(Clone, Copy)]
pub struct CompanyName(pub Signal<String>);

/// The title in the browser's tab, after the count of unread messages.
#[component]
pub fn PageTitle(#[prop(into)] text: TextProp) -> impl IntoView {
    let (live, company) = (use_context::<crate::live::Live>(), use_context::<CompanyName>());
    let title = move || {
        let unread =
            live.and_then(|live| live.unread.get()).map(|count| format!("({}) ", count.text()));
        let text = text.get();
        format!(
            "{}{text}{}{}",
            unread.unwrap_or_default(),
            if text.is_empty() { "" } else { " · " },
            company.map(|name| name.0.get()).unwrap_or_default()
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
