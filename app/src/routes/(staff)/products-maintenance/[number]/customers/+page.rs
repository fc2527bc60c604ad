use model::{OrganisationId, catalogue::Product};

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Audience {
    /// With no name for one that has been deleted.
    limited_to: Vec<(OrganisationId, Option<String>)>,
    suggestions: Vec<String>,
}

#[load]
async fn load(db: &Db, actor: &Actor, number: model::catalogue::ProductNumber) -> Result<Audience> {
    let ids = catalogue::get(db, actor, catalogue::Shelf::Visible, &number).await?.organisations;
    let named = organisations::named(db, actor, &ids).await?;
    let deleted =
        Vec::from_iter(ids.into_iter().filter(|id| named.iter().all(|each| each.id != *id)));
    let named = named.into_iter().map(|each| (each.id, Some(each.name)));
    Ok(Audience {
        limited_to: named.chain(deleted.into_iter().map(|id| (id, None))).collect(),
        suggestions: organisations::list(db, actor, "", None, model::Limit::MOST)
            .await?
            .map(|each| each.name)
            .items,
    })
}

#[action]
async fn add(
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
    form: FormData,
) -> Result {
    catalogue::get(db, actor, catalogue::Shelf::Visible, &number).await?;
    let organisation = organisations::find(db, actor, form.text("organisation")).await?;
    keeping_form(organisations::range::add(db, actor, &number, organisation.id).await).map(drop)
}

#[action]
async fn remove(
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
    form: PressedRow,
) -> Result {
    keeping_form(organisations::range::remove(db, actor, &number, form.id.into()).await).map(drop)
}

#[action]
async fn open(db: &Db, actor: &Actor, number: model::catalogue::ProductNumber) -> Result {
    let everyone =
        model::catalogue::ProductForm { organisations: Some(String::new()), ..Default::default() };
    keeping_form(catalogue::update(db, actor, &number, everyone).await).map(drop)
}

pub fn view(data: Data<Audience>, parent: Data<Product>) -> impl IntoView {
    let is_limited = Memo::new(move |_| !data.get().limited_to.is_empty());
    let row = |(id, name): (OrganisationId, Option<String>)| {
        let name = name.unwrap_or_else(|| t!("An organisation that has been deleted").to_owned());
        view! { <li><div><bdi>{name.clone()}</bdi></div><RowButton id=id.to_string() label=t!("Remove") subject=name /></li> }
    };
    let summary = move || match (is_limited.get(), parent.get().variant_of.clone()) {
        (true, None) => t!("Only the members of these see it, and its variants.").to_owned(),
        (false, None) => t!("It is for everyone.").to_owned(),
        (true, Some(number)) => {
            t!("Only the members of these see it, if they also see {number}.")
        }
        (false, Some(number)) => t!("It is for whoever sees {number}."),
    };
    view! {
        <Panel title=t!("Who sees it")>
            <p>{summary}</p>
            <Form action=REMOVE>
                <FormMessage />
                <ul class="rows">{move || data.get().limited_to.iter().cloned().map(row).collect_view()}</ul>
            </Form>
            <Form action=ADD class="stack">
                <FormMessage />
                <Field name="organisation" label=t!("Limit it to") list="organisations" required=true />
                <datalist id="organisations">
                    {move || data.get().suggestions.iter().map(|name| view! { <option value=name.clone()></option> }).collect_view()}
                </datalist>
                <Submit class="button">{t!("Add organisation")}</Submit>
            </Form>
            <Show when=move || is_limited.get()>
                <Confirm label=t!("Show it to everyone") question=t!("Visitors and search engines will see it.") form=OPEN.form()>
                    <Submit class="button danger">{t!("Yes, show it")}</Submit>
                </Confirm>
            </Show>
        </Panel>
    }
}
