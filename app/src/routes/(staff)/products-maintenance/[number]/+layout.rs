use model::catalogue::Product;

use crate::prelude::*;

/// It does not follow other people's changes: a new version under a half-edited form would hide the conflict.
#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
) -> Result<Product> {
    // Reading the URL makes each tab load it afresh.
    event.url();
    Ok(catalogue::trace(db, actor, catalogue::Shelf::Visible, &number).await?)
}

pub fn view(data: Data<Product>, number: String, children: Children) -> impl IntoView {
    let public = move || {
        let product = data.get();
        product.is_published().then(|| view! { <a href=href!("/products-display/[number]", product.number)>{t!("See its page")}</a> })
    };
    let (trade, customers) =
        (Trade::here(), href!("/products-maintenance/[number]/customers", number));
    let (offered, translations) =
        (Offered::here(), href!("/products-maintenance/[number]/translations", number));
    view! {
        <div class="settings">
            <Heading text=move || t!("Edit {name}", name = data.get().name)>{public}</Heading>
            <nav class="tabs" aria-label=t!("This product")>
                <NavLink href=href!("/products-maintenance/[number]", number)>{t!("Fields")}</NavLink>
                <NavLink href=href!("/products-maintenance/[number]/attributes", number)>{t!("Attributes")}</NavLink>
                <Show when=move || !offered.read().further.is_empty() || !data.get().translations.is_empty()>
                    <NavLink href=translations.clone()>{t!("Translations")}</NavLink>
                </Show>
                <NavLink href=href!("/products-maintenance/[number]/pictures", number)>{t!("Pictures")}</NavLink>
                <NavLink href=href!("/products-maintenance/[number]/documents", number)>{t!("Documents")}</NavLink>
                <Show when=move || trade.read().exists || !data.get().organisations.is_empty()>
                    <NavLink href=customers.clone()>{t!("Customers")}</NavLink>
                </Show>
                <NavLink href=href!("/products-maintenance/[number]/history", number)>{t!("History")}</NavLink>
            </nav>
            {children()}
        </div>
    }
}
