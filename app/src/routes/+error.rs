use crate::prelude::*;

pub fn view(error: PageError) -> impl IntoView {
    let title = match error.status {
        403 => "You do not have access to this",
        404 if error.code.as_deref() == Some("dead_link") => "This link no longer works",
        404 => "Page not found",
        503 => "Back in a moment",
        500.. => "Something went wrong",
        _ => "That did not work",
    };
    let reference = error.reference.map(|reference| {
        view! { <p class="muted">"If you tell us about it, quote " <code>{reference}</code> "."</p> }
    });
    view! {
        <PageTitle text=title />
        <section class="error-page">
            <p class="error-status">{error.status}</p>
            <h1>{title}</h1>
            <p>{error.message}</p>
            {reference}
            <p><a class="button" href=href!("/products-display")>"Browse the products"</a></p>
        </section>
    }
}
