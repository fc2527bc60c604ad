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
                <aside class="trade-bar" aria-label=t!("Whose shop this is")>
                    <p>{rich!("You are viewing the shop as {name}.", name = view! { <strong><bdi>{name}</bdi></strong> })}</p>
                    <Form action=STOP_VIEWING.keyed_form("bar").on_page(href!("/account/organisations"))>
                        <Submit class="button">{t!("Stop viewing")}</Submit>
                    </Form>
                </aside>
            }
            .into_any(),
        ),
        Trade { chosen, .. } => chosen.map(|name| {
            let organisation = view! { <a href=href!("/account/organisations")><bdi>{name}</bdi></a> };
            view! {
                <aside class="trade-bar" aria-label=t!("Whose shop this is")>
                    <p>{rich!("Prices for {organisation}")}</p>
                </aside>
            }
            .into_any()
        }),
    }
    }
}
