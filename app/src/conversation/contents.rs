use model::chat::{Message, ProductMention, Span, destination, spans};

use crate::prelude::*;

/// What a message says and carries.
#[component]
pub fn MessageContents(message: Message) -> impl IntoView {
    let absence = match message {
        Message { deleted: true, .. } => Some(t!("This message was deleted.")),
        Message { held: true, .. } => Some(t!("Waiting for a moderator.")),
        _ => None,
    };
    view! {
        {message.product.map(product_card)}
        {message.attachment.map(|attachment| view! { <AttachmentLink attachment /> })}
        {absence.map(|absence| view! { <p class="deleted">{absence}</p> })}
        {(!message.body.is_empty()).then(|| linked(&message.body))}
        {message.folded.map(|folded| view! {
            <details class="folded"><summary>{t!("Quoted text and signature")}</summary><p dir="auto">{folded}</p></details>
        })}
    }
}

/// A paragraph, with its addresses as links.
pub fn linked(text: &str) -> impl IntoView + use<> {
    let text = spans(text).into_iter().map(|span| match span {
        Span::Text(text) => text.to_owned().into_any(),
        Span::Link(url) => {
            view! { <a href=destination(url) target="_blank" rel="noopener noreferrer nofollow">{url.to_owned()}</a> }.into_any()
        }
    });
    view! { <p dir="auto">{text.collect_view()}</p> }
}

fn product_card(ProductMention { number, name, picture }: ProductMention) -> impl IntoView {
    view! {
        <a class="inset mention" href=href!("/products-display/[number]", number)>
            {picture.map(|picture| view! { <ProductPicture picture sizes="3rem" is_lazy=true /> })}
            <span><strong dir="auto">{name}</strong><br />{t!("No. {number}")}</span>
        </a>
    }
}

/// Without JavaScript, an image that the page asks for is the only sign that it was shown.
#[component]
pub fn SeenBeacon(url: Href) -> impl IntoView {
    // In the browser this would be parsed as a live element.
    let image = if cfg!(target_arch = "wasm32") {
        String::new()
    } else {
        format!(r#"<img src="{url}" alt="" hidden>"#)
    };
    view! { <noscript inner_html=image></noscript> }
}
