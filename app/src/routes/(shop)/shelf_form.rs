//! A list of products with its filters, for the catalogue and for the search.

use super::{filters::Filters, shelf::Shelf};
use crate::{prelude::*, routes::layout::Viewer};

/// One GET form, which sends itself when a control changes. Its children come first in it.
#[component]
pub fn ShelfForm(
    action: Href,
    shelf: Memo<Shelf>,
    viewer: Data<Viewer>,
    /// What the order is called while none is chosen.
    usual_order: &'static str,
    /// What stands for a list with nothing in it.
    #[prop(into)]
    empty: ViewFn,
    #[prop(optional)] children: Option<Children>,
) -> impl IntoView {
    let (form, path) = (NodeRef::<leptos::html::Form>::new(), action.clone());
    let kept = move |name: &'static str| {
        move || {
            shelf
                .read()
                .value(name)
                .map(|value| view! { <input type="hidden" name=name value=value /> })
        }
    };
    let chips = move || {
        let Shelf { categories, applied, .. } = &*shelf.read();
        shared_part((categories, applied), move || chip_list(&shelf.read()))
    };
    let total = move || match &*shelf.read() {
        Shelf { products, .. } if products.items.is_empty() => String::new(),
        Shelf { total, .. } if total.capped => {
            plural!(locale::number(total.products), "{count}+ product", "{count}+ products")
        }
        Shelf { total, .. } => {
            plural!(locale::number(total.products), "{count} product", "{count} products")
        }
    };
    let has_products =
        Memo::new(move |_| shelf.read().fault.is_none() && !shelf.read().products.items.is_empty());
    let products = Signal::derive(move || shelf.read().products.items.clone());
    let ending = move || {
        let Shelf { products, asked, fault, .. } = &*shelf.read();
        let first = asked.iter().fold(path.clone(), |href, (name, value)| href.query(name, value));
        match fault {
            Some(cause) => {
                view! { <p class="callout danger" role="alert">{cause.clone()}</p> }.into_any()
            }
            None if products.items.is_empty() => empty.run(),
            None => view! { <Pager first next=products.next.clone() /> }.into_any(),
        }
    };
    let is_bare = move || {
        shelf.read().products.items.is_empty()
            && shelf.read().applied.is_empty()
            && shelf.read().fault.is_none()
    };
    view! {
        <div class="shelf" data-bare=is_bare>
            <form node_ref=form action=action data-kit-keep-focus data-kit-keep-scroll data-kit-replace on:input=send_soon(form) on:submit=follow_url(form)>
                {children.map(|children| children())}
                {kept("category")}
                {kept("variant_of")}
                <LanguageField />
                <div class="shelf-tools">
                    <button type="button" class="button" popovertarget="filters"><Icon shape=Shape::Filter />{t!("Filter")}</button>
                    <p class="muted" aria-live="polite">{total}</p>
                    <Order shelf usual_order />
                </div>
                <Filters shelf viewer />
            </form>
            <div class="shelf-list">{chips} {move || has_products.get().then(|| view! { <ProductGrid products /> })} {ending}</div>
        </div>
    }
}

fn chip_list(Shelf { categories, applied, .. }: &Shelf) -> impl IntoView + use<> {
    let category = |(Crumb { href, label }, count)| view! { <li><a href=href><bdi>{label}</bdi>" "<span class="muted">{count}</span></a></li> };
    let filter = |Crumb { href, label }| {
        view! {
            <li>
                <a class="applied" href=href rel="nofollow">
                    <span class="visually-hidden">{t!("Remove")} " "</span><bdi>{label}</bdi><Icon shape=Shape::Close />
                </a>
            </li>
        }
    };
    view! { <ul class="chips" data-kit-keep-scroll>{applied.iter().cloned().map(filter).collect_view()} {categories.iter().cloned().map(category).collect_view()}</ul> }
}

#[component]
fn Order(shelf: Memo<Shelf>, usual_order: &'static str) -> impl IntoView {
    let orders = [
        ("", usual_order),
        ("name", t!("Name")),
        ("price", t!("Lowest price" as "sort order")),
        ("-price", t!("Highest price" as "sort order")),
        ("newest", t!("Newest" as "sort order")),
    ];
    let has_prices = Memo::new(move |_| shelf.read().prices.is_some());
    let option = move |(value, label): (&'static str, &'static str)| {
        view! { <option value=value selected=move || shelf.read().value("sort").unwrap_or_default() == value>{label}</option> }
    };
    let options = move || {
        orders
            .into_iter()
            .filter(|(value, _)| has_prices.get() || !value.ends_with("price"))
            .map(option)
            .collect_view()
    };
    view! {
        <label class="muted" for="sort">{t!("Sort by")}</label>
        <select id="sort" name="sort">{options}</select>
        <button class="button without-script">{t!("Sort")}</button>
    }
}
