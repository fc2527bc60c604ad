//! One product of the list.

use model::{ProductId, catalogue::Card};

use crate::prelude::*;

/// A quantity's field is named by this and its product's id.
pub const QUANTITY_OF: &str = "quantity-";

#[derive(Clone, Serialize, Deserialize)]
pub struct Line {
    pub id: ProductId,
    pub quantity: i32,
    /// `None` if it is no longer published.
    pub card: Option<Card>,
}

/// It follows its quantity in `quantities`, so that an update does not take the focus out of its field.
#[component]
pub fn Row(line: Line, quantities: Signal<Vec<(ProductId, i32)>>) -> impl IntoView {
    let Line { id, quantity: first, card } = line;
    let quantity = Signal::derive(move || {
        quantities.read().iter().find(|(own, _)| *own == id).map_or(first, |(_, now)| *now)
    });
    let Some(card) = card else {
        return view! {
            <li class="quote-line gone">
                <p class="muted">{t!("A product that you added is no longer available, and will be left out.")}</p>
                <input type="hidden" name="gone" value=id.to_string() />
                <Remove id label=t!("Remove the product that is no longer available").to_owned() />
            </li>
        }
        .into_any();
    };
    let picture = match card.picture {
        Some(picture) => {
            view! { <ProductPicture picture sizes="4.5rem" is_lazy=true /> }.into_any()
        }
        None => view! { <ProductTile name=card.name.clone() /> }.into_any(),
    };
    let (href, number) = (
        href!("/products-display/[number]", card.number),
        t!("No. {number}", number = card.number),
    );
    let (name, label) = (card.name.clone(), t!("Remove {name}", name = card.name));
    view! {
        <li class="quote-line">
            {picture}
            <div>
                <a dir="auto" href=href>{card.name}</a>
                <p class="product-number">{number}</p>
            </div>
            <QuantityField id quantity name />
            <Remove id label />
        </li>
    }
    .into_any()
}

#[component]
fn QuantityField(id: ProductId, quantity: Signal<i32>, name: String) -> impl IntoView {
    let (form, field) = (use_form(), StoredValue::new(format!("{QUANTITY_OF}{id}")));
    let error = move || form.error(&field.get_value()).map(|error| from_kit(&error));
    let error_id = move || format!("{}-error", field.get_value());
    view! {
        <div class="field">
            <input
                name=field.get_value()
                value=move || form.value(&field.get_value()).unwrap_or_else(|| quantity.get().to_string())
                inputmode="numeric"
                autocomplete="off"
                aria-label=t!("Quantity of {name}")
                aria-describedby=error_id()
                aria-invalid=move || error().map(|_| "true")
            />
        </div>
        <p class="field-error" id=error_id() aria-live="polite">{error}</p>
    }
}

#[component]
fn Remove(id: ProductId, label: String) -> impl IntoView {
    view! { <button class="button quiet" name="remove" value=id.to_string() aria-label=label>{t!("Remove")}</button> }
}
