use model::{
    Paged,
    catalogue::{ProductForm, Status},
};

use super::{
    layout::Choices,
    product_fields::ProductFields,
    product_table::{Line, ProductTable},
};
use crate::{live::Current, prelude::*};

#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    query: model::catalogue::FilterForm,
) -> Result<Current<Paged<Line>>> {
    let shelf = catalogue::Shelf::Visible;
    let search = event.query("q").unwrap_or_default();
    let listing = catalogue::Listing {
        search,
        filter: query,
        after: event.query("after"),
        limit: model::Limit::of(50),
    };
    Current::load(event, shelf, async {
        Ok(catalogue::list(db, actor, shelf, listing).await?.map(Line::from))
    })
    .await
}

#[action]
async fn create(event: &Event, db: &Db, actor: &Actor, form: ProductForm) -> Result {
    let product = keeping_form(catalogue::create(db, actor, form).await)?;
    event.notify(format!("Added product {}.", product.number));
    Ok(())
}

#[action]
async fn bulk(event: &Event, db: &Db, actor: &Actor, form: catalogue::BulkForm) -> Result {
    let is_deletion = form.action == catalogue::BulkAction::Delete;
    let count = keeping_form(catalogue::change_many(db, actor, form).await)?;
    let products = if count == 1 { "1 product".to_owned() } else { format!("{count} products") };
    event.notify(if is_deletion {
        format!("Moved {products} to the bin.")
    } else {
        format!("Changed {products}.")
    });
    Ok(())
}

pub fn view(data: Data<Current<Paged<Line>>>, parent: Data<Choices>) -> impl IntoView {
    Current::follow_with_drafts(data);
    let validate =
        Validator::new(move |form: ProductForm| form.parse_new(&parent.get_untracked().rules));
    let statuses: Vec<_> = Status::ALL
        .iter()
        .map(|status| (status.to_string(), status.description().to_owned()))
        .collect();
    view! {
        <Heading text="Maintain products"><a class="button when-narrow" href="#new-product">"New product"</a></Heading>
        <div class="workbench">
            <section class="stack" aria-label="All products">
                <QueryForm action=href!("/products-maintenance") label="Filter the list">
                    <QuerySelect name="status" label="Visibility" options=statuses />
                    <QuerySelect name="category" label="Only in" options=parent.map(|choices| same_text(&choices.categories)) />
                    <QuerySelect name="in_stock" label="Availability" options=vec![("true".to_owned(), "In stock".to_owned())] />
                    <QueryValue name="sort" />
                </QueryForm>
                <ProductTable products=Memo::new(move |_| data.get().value.clone()) choices=parent />
            </section>
            <section class="card" aria-labelledby="new-product">
                <h2 id="new-product">"New product"</h2>
                <Form action=CREATE validate class="stack">
                    <ProductFields choices=parent />
                    <Submit>"Add product"</Submit>
                </Form>
            </section>
        </div>
    }
}
