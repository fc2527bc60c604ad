use crate::prelude::*;

/// A link that is marked while its page is on show, or with `section` any page below it.
#[component]
pub fn NavLink(
    #[prop(into)] href: String,
    #[prop(optional)] section: bool,
    children: Children,
) -> impl IntoView {
    let (page, own) = (page(), kit::Url::parse(&href));
    let is_current = move || {
        let url = page.url();
        let below = url.path().strip_prefix(own.path())?;
        (below.is_empty() || (section && below.starts_with('/'))).then_some("page")
    };
    view! { <a href=href aria-current=is_current>{children()}</a> }
}

/// A link for each path and name.
pub fn section_links(parts: &[(String, String)]) -> impl IntoView + use<> {
    parts
        .iter()
        .cloned()
        .map(|(href, name)| view! { <NavLink href section=true>{name}</NavLink> })
        .collect_view()
}
