//! A list's filters: a column beside it, and on a phone a drawer.

use model::catalogue::{Choice, Facet};

use super::shelf::Shelf;
use crate::{prelude::*, routes::layout::Viewer};

#[component]
pub fn Filters(shelf: Memo<Shelf>, viewer: Data<Viewer>) -> impl IntoView {
    let Shelf { asked, prices, facets, .. } = &*shelf.read_untracked();
    let could_see_prices = viewer.get_untracked().could_see_prices;
    shared_part((asked, prices, facets, could_see_prices), move || drawer(shelf, viewer))
}

fn drawer(shelf: Memo<Shelf>, viewer: Data<Viewer>) -> impl IntoView {
    let has_prices = Memo::new(move |_| shelf.read().prices.is_some());
    view! {
        <div id="filters" class="drawer facets" popover="auto">
            <DrawerTop title=t!("Filter") of="filters" />
            {move || has_prices.get().then(|| view! { <Prices shelf /> })}
            {move || viewer.get().could_see_prices.then(|| view! {
                <p class="muted">{rich!("{log_in} to see prices.", log_in = view! { <a href=href!("/login")>{t!("Log in" as "begins a sentence")}</a> })}</p>
            })}
            // By key, so that the box that was just ticked keeps the focus.
            <For each=move || shelf.read().facets.clone() key=|facet| facet.parameter.clone() let:facet>
                <Choices shelf facet />
            </For>
            <button class="button primary without-script">{t!("Show products")}</button>
            <button type="button" class="button primary drawer-done" popovertarget="filters" popovertargetaction="hide">
                {t!("Show products")}
            </button>
        </div>
    }
}

#[component]
fn Prices(shelf: Memo<Shelf>) -> impl IntoView {
    let range = |(Crumb { href, label }, count)| view! { <li><a href=href rel="nofollow">{label}</a>" "<span class="muted">{count}</span></li> };
    let end = move |name: &'static str, label: &'static str| {
        view! { <div><label for=name>{label}</label><input id=name name=name inputmode="decimal" value=move || shelf.read().value(name) /></div> }
    };
    view! {
        <fieldset>
            <legend>{t!("Price")}</legend>
            <ul>{move || shelf.read().prices.iter().flatten().cloned().map(range).collect_view()}</ul>
            <div class="price-ends">{end("min_price", t!("Lowest price"))} {end("max_price", t!("Highest price"))}</div>
        </fieldset>
    }
}

#[component]
fn Choices(shelf: Memo<Shelf>, facet: Facet) -> impl IntoView {
    let parameter = StoredValue::new(facet.parameter);
    let choices = Memo::new(move |_| {
        let shelf = shelf.read();
        let own = shelf.facets.iter().find(|facet| facet.parameter == *parameter.read_value());
        own.map(|facet| facet.choices.clone()).unwrap_or_default()
    });
    let choice = move |Choice { value, label, .. }| {
        let pair = StoredValue::new((parameter.get_value(), value.clone()));
        let count = move || {
            choices
                .read()
                .iter()
                .find(|choice| choice.value == pair.read_value().1)
                .map(|choice| choice.count.to_string())
        };
        view! {
            <label class="checkbox">
                <input type="checkbox" name=parameter.get_value() value=value checked=move || shelf.read().asked.contains(&pair.read_value()) />
                <bdi>{label}</bdi>" "
                <span class="muted">{count}</span>
            </label>
        }
    };
    view! {
        <fieldset>
            <legend dir="auto">{facet.name}</legend>
            <div class="facet-choices"><For each=move || choices.get() key=|choice| choice.value.clone() children=choice /></div>
        </fieldset>
    }
}
