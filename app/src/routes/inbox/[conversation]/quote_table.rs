//! The quote list that a question came with.

use model::inbox::QuoteLine;

use crate::prelude::*;

#[component]
pub fn QuoteTable(items: Vec<QuoteLine>) -> impl IntoView {
    let title = plural!(items.len(), "Quote list, {count} product", "Quote list, {count} products");
    view! {
        <details class="quote-table" open>
            <summary>{title}</summary>
            <div class="table-frame" tabindex="0" role="region" aria-label=t!("Quote list")>
                <table>
                    <thead>
                        <tr>
                            <th scope="col">{t!("No.")}</th>
                            <th scope="col">{t!("Name")}</th>
                            <th scope="col" class="numeric">{t!("Quantity")}</th>
                            <th scope="col" class="numeric">{t!("Price now")}</th>
                            <th scope="col">{t!("Stock now")}</th>
                        </tr>
                    </thead>
                    <tbody>{items.into_iter().map(|line| view! { <Row line /> }).collect_view()}</tbody>
                </table>
            </div>
        </details>
    }
}

#[component]
fn Row(line: QuoteLine) -> impl IntoView {
    let QuoteLine { number, name, quantity, product } = line;
    let number = match &product {
        Some(card) => {
            view! { <a href=href!("/products-display/[number]", card.number)>{number}</a> }
                .into_any()
        }
        None => number.into_any(),
    };
    let now = match product {
        Some(card) => view! {
            <td class="numeric"><PriceLabel price=card.price former_price=card.former_price /></td>
            <td><StockLabel stock=card.stock in_stock=card.in_stock /></td>
        }
        .into_any(),
        None => view! { <td colspan="2"><span class="badge">{t!("Not published")}</span></td> }
            .into_any(),
    };
    view! {
        <tr>
            <td class="product-number">{number}</td>
            <td dir="auto">{name}</td>
            <td class="numeric">{quantity}</td>
            {now}
        </tr>
    }
}
