use leptos_meta::{Link, Meta};

use crate::prelude::*;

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
    view! {
        <Link rel="canonical" href=metadata.canonical />
        <Meta name="description" content=metadata.description />
        {open_graph.collect_view()}
        {linked_data.collect_view()}
    }
}
