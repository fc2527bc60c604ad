use model::{
    Paged,
    catalogue::{ProductForm, Status},
};

use super::{
    layout::Choices,
    product_fields::ProductFields,
    product_table::{Line, ProductTable},
};
use crate::prelude::*;

#[kit::live]
fn changes(db: &Db, actor: &Actor) -> Result<Changes> {
    Ok(catalogue::revisions(db, actor, catalogue::Shelf::Visible)?.into())
}

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: model::catalogue::FilterForm,
) -> Result<Paged<Line>> {
    let shelf = catalogue::Shelf::Visible;
    let search = event.query("q").unwrap_or_default();
    let listing = catalogue::Listing {
        search,
        filter: query,
        after: event.query("after"),
        limit: model::Limit::of(50),
    };
    Ok(catalogue::list(db, actor, shelf, listing).await?.map(Line::from))
}

#[action]
async fn create(event: &Event, db: &Db, actor: &Actor, form: ProductForm) -> Result {
    let product = keeping_form(catalogue::create(db, actor, form).await)?;
    event.notify(t!("Added product {number}.", number = product.number));
    Ok(())
}

#[action]
async fn bulk(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    if form.text("action") == "reprice" {
        let numbers = form.values.iter().filter(|(field, _)| *field == "numbers");
        let preview = href!("/products-prices").query("percent", form.text("percent"));
        return redirect(
            numbers.fold(preview, |preview, (field, number)| preview.query(field, number)),
        );
    }
    let form: catalogue::BulkForm = form.parse()?;
    let is_deletion = form.action == catalogue::BulkAction::Delete;
    let count = keeping_form(catalogue::change_many(db, actor, form).await)?;
    event.notify(if is_deletion {
        plural!(count, "Moved {count} product to the bin.", "Moved {count} products to the bin.")
    } else {
        plural!(count, "Changed {count} product.", "Changed {count} products.")
    });
    Ok(())
}

#[action]
async fn set_cell(db: &Db, actor: &Actor, form: FormData) -> Result {
    #[derive(Deserialize)]
    struct Edited {
        number: String,
        field: catalogue::Cell,
        saw: String,
        value: String,
    }
    let Edited { number, field, saw, value } = form.parse()?;
    let number = number.parse().map_err(|invalid: model::Invalid| invalid.at("number"))?;
    match catalogue::update_cell(db, actor, &number, field, &saw, &value).await {
        Err(server::Error::StaleProduct(current)) => {
            let super::cell::Contents { stored, shown } =
                super::cell::Contents::of(field, &current);
            let message = t!(
                "Someone else has made it “{value}”. Enter yours again to replace that.",
                value = shown
            );
            Err(Failure::new(409)
                .message(message)
                .value("saw", stored)
                .value("value", shown)
                .into())
        }
        outcome => keeping_form(outcome).map(drop),
    }
}

pub fn view(data: kit::Live<Paged<Line>>, parent: Data<Choices>) -> impl IntoView {
    let validate =
        Validator::new(move |form: ProductForm| form.parse_new(&parent.get_untracked().rules));
    let statuses: Vec<_> = Status::ALL
        .iter()
        .map(|status| (status.to_string(), status.description().to_owned()))
        .collect();
    view! {
        <Heading text=t!("Maintain products")>
            <a class="button" href=href!("/products-prices")>{t!("Change prices")}</a>
            <a class="button when-narrow" href="#new-product">{t!("New product")}</a>
        </Heading>
        <div class="workbench">
            <section class="stack" aria-label=t!("All products")>
                <QueryForm action=href!("/products-maintenance") label=t!("Filter the list")>
                    <QuerySelect name="status" label=t!("Visibility") options=statuses />
                    <QuerySelect name="category" label=t!("Only in") options=parent.map(|choices| same_text(&choices.categories)) />
                    <QuerySelect name="in_stock" label=t!("Availability") options=vec![("true".to_owned(), t!("In stock").to_owned())] />
                    <QueryValue name="sort" />
                </QueryForm>
                <ProductTable products=Memo::new(move |_| (*data.get()).clone()) choices=parent />
            </section>
            <section class="card" aria-labelledby="new-product">
                <h2 id="new-product">{t!("New product")}</h2>
                <Form action=CREATE validate class="stack">
                    <ProductFields choices=parent />
                    <Submit>{t!("Add product")}</Submit>
                </Form>
            </section>
        </div>
    }
}
