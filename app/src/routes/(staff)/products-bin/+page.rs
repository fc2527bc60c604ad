use model::{Paged, catalogue::BinnedProduct};

use crate::prelude::*;

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Paged<BinnedProduct>> {
    Ok(catalogue::bin::list(db, actor, event.query("after").as_deref(), model::Limit::of(50))
        .await?)
}

#[action]
async fn restore(event: &Event, db: &Db, actor: &Actor, form: PressedRow) -> Result {
    let product = catalogue::bin::restore(db, actor, form.id.into()).await?;
    event.notify(t!("Restored product {number}.", number = product.number));
    Ok(())
}

#[action]
async fn purge(event: &Event, db: &Db, actor: &Actor, form: PressedRow) -> Result {
    let product = catalogue::bin::purge(db, actor, form.id.into()).await?;
    event.notify(t!("Deleted product {number} for good.", number = product.number));
    Ok(())
}

#[action]
async fn empty(event: &Event, db: &Db, actor: &Actor) -> Result {
    catalogue::bin::empty(db, actor).await?;
    event.notify(t!("Emptied the bin."));
    redirect(href!("/products-bin"))
}

pub fn view(data: Data<Paged<BinnedProduct>>) -> impl IntoView {
    let empty = || {
        view! { <Empty shape=Shape::Box title=t!("The bin is empty")>{t!("Deleted products wait here until you empty it.")}</Empty> }
    };
    view! {
        <div class="settings">
            <Heading text=t!("Bin") />
            <Show when=move || !data.get().items.is_empty() fallback=empty>
                // By key, or a question that is open for one product would stay open for the next.
                <ul class="card rows">
                    <For each=move || data.get().items.clone() key=|product| product.id let:product><Row product /></For>
                </ul>
                {move || view! { <Pager first=href!("/products-bin") next=data.get().next.clone() /> }}
                <Confirm
                    label=t!("Empty the bin")
                    question=t!("Everything in it will be gone for good, with its pictures, comments and history.")
                    form=EMPTY
                >
                    <Submit class="button danger">{t!("Yes, empty it")}</Submit>
                </Confirm>
            </Show>
        </div>
    }
}

#[component]
fn Row(product: BinnedProduct) -> impl IntoView {
    let BinnedProduct { id, number, name, deleted_at } = product;
    view! {
        <li>
            <div>
                <strong dir="auto">{name}</strong>
                <p class="muted">{t!("No. {number}")} " · " {rich!("deleted {time}", time = view! { <LocalTime at=deleted_at /> })}</p>
            </div>
            <Form action=RESTORE.keyed_form(id) class="stack">
                <FormMessage />
                <RowButton id=id.to_string() label=t!("Restore") subject=number />
            </Form>
            <Confirm
                label=t!("Delete for good")
                question=t!("It will be gone, with its variants, pictures, comments and history.")
                form=PURGE.keyed_form(id)
            >
                <button class="button danger" name="id" value=id.to_string()>{t!("Yes, delete it")}</button>
            </Confirm>
        </li>
    }
}
