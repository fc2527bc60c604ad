use crate::prelude::*;

/// One titled part of a settings page.
#[component]
pub fn Panel(
    title: &'static str,
    #[prop(optional, into)] about: Option<Oco<'static, str>>,
    children: Children,
) -> impl IntoView {
    view! {
        <section class="card panel" aria-label=title>
            <header>
                <h2>{title}</h2>
                {about.map(|about| view! { <p class="muted">{about}</p> })}
            </header>
            <div class="stack">{children()}</div>
        </section>
    }
}
