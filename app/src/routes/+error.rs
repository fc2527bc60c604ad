use crate::prelude::*;

pub fn view(error: PageError) -> impl IntoView {
    let title = match error.status {
        403 => t!("You do not have access to this"),
        404 if error.code.as_deref() == Some("dead_link") => t!("This link no longer works"),
        404 => t!("Page not found"),
        503 => t!("Back in a moment"),
        500.. => t!("Something went wrong"),
        _ => t!("That did not work"),
    };
    let reference = error.reference.map(|reference| {
        let reference = view! { <code>{reference}</code> };
        view! { <p class="muted">{rich!("If you tell us about it, quote {reference}.")}</p> }
    });
    view! {
        <PageTitle text=title />
        <section class="error-page">
            <p class="error-status">{error.status}</p>
            <h1>{title}</h1>
            <p>{from_kit(&error.message)}</p>
            {reference}
            <p><a class="button" href=href!("/products-display")>{t!("Browse the products")}</a></p>
        </section>
    }
}
