use model::Paged;

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Own {
    /// Each one's number and name, and whether it is published.
    products: Paged<(String, String, bool)>,
    may_change: bool,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor, id: model::OrganisationId) -> Result<Own> {
    let products = organisations::range::list(
        db,
        actor,
        id,
        event.query("after").as_deref(),
        model::Limit::of(50),
    )
    .await?;
    Ok(Own {
        products: products
            .map(|product| (product.number.clone(), product.name.clone(), product.is_published())),
        may_change: actor.may(Operation::Update, Resource::Product),
    })
}

#[action]
async fn add(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: model::OrganisationId,
    form: FormData,
) -> Result {
    let number =
        form.text("number").parse().map_err(|invalid: model::Invalid| invalid.at("number"))?;
    let product = match organisations::range::add(db, actor, &number, id).await {
        Err(server::Error::NotFound(_)) => {
            return fail(422, [("number", t!("There is no such product."))]);
        }
        product => keeping_form(product)?,
    };
    event.notify(t!("{product} is now one of their own.", product = product.name));
    Ok(())
}

pub fn view(data: Data<Own>, id: String) -> impl IntoView {
    let row = move |(number, name, is_published): (String, String, bool)| {
        let href = match data.get().may_change {
            true => href!("/products-maintenance/[number]/customers", number),
            false => href!("/products-display/[number]", number),
        };
        view! {
            <li>
                <div>
                    <a href=href><bdi>{name}</bdi></a>
                    <p class="muted">{rich!("No. {number}", number = view! { <bdi>{number}</bdi> })}</p>
                </div>
                {(!is_published).then(|| view! { <span class="badge">{t!("Draft" as "state of a product")}</span> })}
            </li>
        }
    };
    let products = move || {
        let Paged { items, next } = data.get().products.clone();
        view! {
            {items.is_empty().then(|| view! { <p class="muted">{t!("No product is limited to it.")}</p> })}
            <ul class="rows">{items.into_iter().map(row).collect_view()}</ul>
            <Pager first=href!("/organisations/[id]/range", id) next />
        }
    };
    view! {
        <Panel title=t!("Own products") about=t!("Its members see these besides what everyone sees.")>{products}</Panel>
        <Show when=move || data.get().may_change>
            <Panel title=t!("Limit a product to it") about=t!("A product that everyone saw is then gone for all others, with its variants.")>
                <Form action=ADD class="stack">
                    <FormMessage />
                    <Field name="number" label=t!("Product number") required=true />
                    <Submit class="button">{t!("Limit it")}</Submit>
                </Form>
            </Panel>
        </Show>
    }
}
