use super::settings::account::organisations::page::STOP_VIEWING;
use crate::prelude::*;

/// Says whose shop this is, wherever it is not everyone's.
#[component]
pub fn TradeBar(is_shop: Memo<bool>) -> impl IntoView {
    let trade = Trade::here();
    let trade = Memo::new(move |_| is_shop.get().then(|| trade.get()));
    move || {
        match trade.get()? {
        Trade { viewing_as: Some(name), .. } => Some(
            view! {
                <aside class="trade-bar" aria-label="Whose shop this is">
                    <p>"You are viewing the shop as " <strong><bdi>{name}</bdi></strong> "."</p>
                    <Form action=STOP_VIEWING.keyed_form("bar").on_page(href!("/account/organisations"))>
                        <Submit class="button">"Stop viewing"</Submit>
                    </Form>
                </aside>
            }
            .into_any(),
        ),
        Trade { chosen, .. } => chosen.map(|name| {
            view! {
                <aside class="trade-bar" aria-label="Whose shop this is">
                    <p>"Prices for " <a href=href!("/account/organisations")><bdi>{name}</bdi></a></p>
                </aside>
            }
            .into_any()
        }),
    }
    }
}
