use leptos::{prelude::*, text_prop::TextProp};

/// Sets the document's title. `leptos_meta::Title` writes its text unescaped on the server; this
/// one is safe for what users wrote.
#[component]
pub fn Title(#[prop(into)] text: TextProp) -> impl IntoView {
    #[cfg(not(target_arch = "wasm32"))]
    let text = html_escape::encode_text(&text.get()).into_owned();
    view! { <leptos_meta::Title text /> }
}
