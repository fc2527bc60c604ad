use model::{
    Paged,
    catalogue::{Product, Status},
};

use crate::prelude::*;

#[component]
pub fn ProductTable(products: Paged<Product>, search: Option<String>) -> impl IntoView {
    if products.items.is_empty() {
        let (title, advice) = match search {
            Some(_) => ("Nothing found", "Try fewer or shorter words."),
            None => ("No products here yet", "Those that you add appear here."),
        };
        return view! { <Empty shape=Shape::Box title>{advice}</Empty> }.into_any();
    }
    view! {
        <div class="table-frame">
            <table>
                <thead>
                    <tr>
                        <th>"Number"</th>
                        <th>"Name"</th>
                        <th class="numeric">"Price"</th>
                        <th class="numeric optional">"Stock"</th>
                    </tr>
                </thead>
                <tbody>{products.items.into_iter().map(|product| view! { <Row product /> }).collect_view()}</tbody>
            </table>
        </div>
        <Pager first=href!("/products-maintenance").query_if("q", search) next=products.next />
    }
    .into_any()
}

#[component]
fn Row(product: Product) -> impl IntoView {
    let price = product.price_label();
    let or_dash = |text: Option<String>| text.unwrap_or_else(|| "–".to_owned());
    view! {
        <tr>
            <td class="product-number">{product.number.clone()}</td>
            <td>
                <a href=href!("/products-maintenance/[number]", product.number)>{product.name}</a>
                {(product.status == Status::Draft).then(|| view! { " " <span class="badge">"Draft"</span> })}
            </td>
            <td class="numeric">{or_dash(price)}</td>
            <td class="numeric optional">{or_dash(product.stock.map(|stock| stock.0.to_string()))}</td>
        </tr>
    }
}
