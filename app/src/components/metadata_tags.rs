use leptos_meta::{Link, Meta};

use crate::{language::with_language, prelude::*};

/// What a page tells search engines, and the sites that it is shared on.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Metadata {
    /// The one address that they should list it under.
    pub canonical: String,
    pub description: String,
    pub open_graph: Vec<(String, String)>,
    /// schema.org JSON-LD, with no `<` in it.
    pub linked_data: Vec<String>,
}

#[component]
pub fn MetadataTags(metadata: Metadata) -> impl IntoView {
    let open_graph = metadata
        .open_graph
        .into_iter()
        .map(|(property, content)| view! { <Meta property content /> });
    let linked_data = metadata
        .linked_data
        .into_iter()
        .map(|json| view! { <script type="application/ld+json" inner_html=json></script> });
    let (languages, page) = (Offered::here().get_untracked(), kit::Url::parse(&metadata.canonical));
    let address = |language| with_language(&page, languages.for_url(language));
    // A language that the site does not offer is not for search engines.
    let listed = languages
        .offered()
        .find(|&language| language == locale::language())
        .unwrap_or(languages.first);
    let others = languages
        .offered()
        .map(|language| (language.code(), language))
        .chain([("x-default", languages.first)]);
    let others = others.filter(|_| !languages.further.is_empty());
    let others = others.map(|(hreflang, language)| view! { <Link rel="alternate" hreflang href=address(language) /> }).collect_view();
    view! {
        <Link rel="canonical" href=address(listed) />
        {others}
        <Meta name="description" content=metadata.description />
        {open_graph.collect_view()}
        {linked_data.collect_view()}
    }
}
