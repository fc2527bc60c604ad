use crate::prelude::*;

pub fn view() -> impl IntoView {
    view! {
        <article class="prose">
            <Heading text="About" />
            <p>"This is our catalogue. Our own staff keep it, so the prices and stock that you see are the ones that we work with."</p>
            <h2>"Looking for something?"</h2>
            <p>
                <a href=href!("/products-display")>"Browse the products"</a> ", or "
                <a href=href!("/inventory_search")>"search"</a> " by name, number or description. You need no account for either."
            </p>
            <h2>"Have a question?"</h2>
            <p>
                <a href=href!("/chat")>"Write to us"</a>
                ". A conversation is between you and the person that you chose, and nobody else here can open it. "
                "Others see your name, and never your email address."
            </p>
        </article>
    }
}
