use model::{
    Paged,
    organisations::{AgreedPrice, Discount},
};

use super::upload::Upload;
use crate::prelude::*;

pub const BODY_LIMIT: usize = LARGEST_UPLOAD;

#[derive(Serialize, Deserialize)]
pub struct Terms {
    prices: Paged<AgreedPrice>,
    discounts: Vec<Discount>,
    categories: Vec<String>,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, id: model::OrganisationId) -> Result<Terms> {
    use catalogue::pricing::{agreed, discounts};
    Ok(Terms {
        prices: agreed::list(db, actor, id, event.query("after").as_deref(), model::Limit::of(50))
            .await?,
        discounts: discounts::list(db, actor, id).await?,
        categories: catalogue::categories(db, actor, catalogue::Shelf::Visible).await?,
    })
}

#[action]
async fn set_price(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: model::OrganisationId,
    form: FormData,
) -> Result {
    let agreed =
        match catalogue::pricing::agreed::set(db, actor, id, &number_in(&form)?, &form.parse()?)
            .await
        {
            Err(server::Error::NotFound("product")) => {
                return fail(422, [("number", t!("There is no such product."))]);
            }
            agreed => agreed?,
        };
    let price = agreed.price.label(&agreed.currency);
    event.notify(t!("{product} is now {price} for them.", product = agreed.name));
    Ok(())
}

#[action]
async fn remove_price(db: &Db, actor: &Actor, id: model::OrganisationId, form: FormData) -> Result {
    keeping_form(catalogue::pricing::agreed::remove(db, actor, id, &number_in(&form)?).await)
}

#[action]
async fn set_discount(db: &Db, actor: &Actor, id: model::OrganisationId, form: FormData) -> Result {
    catalogue::pricing::discounts::set(db, actor, id, form.text("category"), &form.parse()?)
        .await?;
    Ok(())
}

#[action]
async fn remove_discount(
    db: &Db,
    actor: &Actor,
    id: model::OrganisationId,
    form: FormData,
) -> Result {
    keeping_form(catalogue::pricing::discounts::remove(db, actor, id, form.text("category")).await)
}

/// Replies with the report, and whether it was applied.
#[action]
async fn import(
    db: &Db,
    actor: &Actor,
    id: model::OrganisationId,
    form: FormData,
) -> Result<(model::import::Report, bool)> {
    use catalogue::import::{PriceFile, PriceOptions, import_prices};
    let Some(upload) = form.file("file") else {
        return fail(422, [("file", t!("Choose a file."))]);
    };
    let mut file = PriceFile::begin(actor)?;
    file.write(&upload.bytes).await?;
    let options = PriceOptions {
        replaces: form.values.get("replace").is_some(),
        is_dry_run: form.text("apply") != "true",
    };
    let report =
        import_prices(db, actor, id, file.path(), &super::upload::reading(&form), options).await?;
    let is_applied = report.wrong == 0 && !options.is_dry_run;
    Ok((report, is_applied))
}

#[cfg(not(target_arch = "wasm32"))]
fn number_in(form: &FormData) -> Result<model::catalogue::ProductNumber> {
    Ok(form.text("number").parse().map_err(|invalid: model::Invalid| invalid.at("number"))?)
}

pub fn view(data: Data<Terms>, id: String) -> impl IntoView {
    view! {
        <Discounts terms=data />
        <Prices terms=data first=href!("/organisations/[id]/prices", id) />
        <Upload />
    }
}

#[component]
fn Discounts(terms: Data<Terms>) -> impl IntoView {
    let row = |Discount { category, percent }| {
        let label = t!("Remove the discount on {category}");
        view! {
            <li>
                <div><bdi>{category.clone()}</bdi></div>
                <strong>{t!("{percent} off", percent = locale::percent(&percent))}</strong>
                <button class="button" name="category" value=category aria-label=label>{t!("Remove")}</button>
            </li>
        }
    };
    let options = move || {
        terms
            .get()
            .categories
            .iter()
            .map(|path| view! { <option value=path.clone()></option> })
            .collect_view()
    };
    view! {
        <Panel title=t!("Discounts") about=t!("Off the list prices of a category, and of those below it that have none of their own.")>
            <Form action=SET_DISCOUNT class="stack">
                <FormMessage />
                <div class="field-row">
                    <Field name="category" label=t!("Category") list="categories" required=true />
                    <Field name="percent" label=t!("Percent off") inputmode="decimal" required=true />
                </div>
                <datalist id="categories">{options}</datalist>
                <Submit class="button">{t!("Set discount")}</Submit>
            </Form>
            <Form action=REMOVE_DISCOUNT>
                <FormMessage />
                <ul class="rows">{move || terms.get().discounts.iter().cloned().map(row).collect_view()}</ul>
            </Form>
        </Panel>
    }
}

#[component]
fn Prices(terms: Data<Terms>, first: Href) -> impl IntoView {
    let row = |AgreedPrice { number, name, price, list_price, currency }| {
        let listed = list_price.map_or(t!("no list price").to_owned(), |price| {
            t!("list price {price}", price = price.label(&currency))
        });
        let label = t!("Remove the price of {number}");
        let shown = number.to_string();
        let numbered = rich!("No. {number}", number = view! { <bdi>{shown}</bdi> });
        view! {
            <li>
                <div><bdi>{name}</bdi><p class="muted">{numbered} " · " {listed}</p></div>
                <strong><bdi>{price.label(&currency)}</bdi></strong>
                <button class="button" name="number" value=number aria-label=label>{t!("Remove")}</button>
            </li>
        }
    };
    view! {
        <Panel title=t!("Agreed prices") about=t!("One of these comes before any discount. A sale counts where it is lower still.")>
            <Form action=SET_PRICE class="stack">
                <FormMessage />
                <div class="field-row">
                    <Field name="number" label=t!("Product number") required=true />
                    <Field name="price" label=t!("Agreed price") inputmode="decimal" required=true />
                </div>
                <Submit class="button">{t!("Set price")}</Submit>
            </Form>
            <Form action=REMOVE_PRICE>
                <FormMessage />
                <ul class="rows">{move || terms.get().prices.items.iter().cloned().map(row).collect_view()}</ul>
            </Form>
            {move || view! { <Pager first=first.clone() next=terms.get().prices.next.clone() /> }}
        </Panel>
    }
}
