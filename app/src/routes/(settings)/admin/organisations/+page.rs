use model::{Paged, organisations::Organisation};

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Customers {
    organisations: Paged<Organisation>,
    may_ask_why: bool,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Customers> {
    let (search, after) = (event.query("q").unwrap_or_default(), event.query("after"));
    Ok(Customers {
        organisations: organisations::list(
            db,
            actor,
            &search,
            after.as_deref(),
            model::Limit::default(),
        )
        .await?,
        may_ask_why: actor.may(Operation::Get, Resource::Verdict),
    })
}

#[action]
async fn create(db: &Db, actor: &Actor, form: model::organisations::OrganisationForm) -> Result {
    redirect(href!("/organisations/[id]", organisations::create(db, actor, &form).await?.id))
}

#[action]
async fn view_as_visitor(db: &Db, actor: &Actor) -> Result {
    organisations::view_as(db, actor, None).await?;
    redirect(href!("/products-display"))
}

pub fn view(data: Data<Customers>) -> impl IntoView {
    let (page, trade) = (page(), Trade::here());
    let row = |Organisation { id, name }| view! { <li><div><a href=href!("/organisations/[id]", id)><bdi>{name}</bdi></a></div></li> };
    let list = move || {
        let Paged { items, next } = data.get().organisations.clone();
        view! {
            {items.is_empty().then(|| view! { <p class="muted">{t!("None matches.")}</p> })}
            <ul class="rows">{items.into_iter().map(row).collect_view()}</ul>
            <Pager first=href!("/admin/organisations").query_if("q", page.url().query("q")) next />
        }
    };
    let exists = Memo::new(move |_| trade.read().exists);
    view! {
        <Heading text=t!("Organisations")>
            <Show when=move || exists.get()><SearchBox action=href!("/admin/organisations") label=t!("Organisation") /></Show>
        </Heading>
        <Show when=move || exists.get()><section class="card" aria-label=t!("All organisations")>{list}</section></Show>
        <Panel
            title=t!("New organisation")
            about=t!("A company that buys from you. It can have products and prices of its own, and manages its own people.")
        >
            <Form action=CREATE class="stack">
                <FormMessage />
                <Field name="name" label=t!("Name") required=true />
                <Submit>{t!("Create organisation")}</Submit>
            </Form>
        </Panel>
        <Panel title=t!("Check what others see") about=t!("Neither of these opens anyone's conversations.")>
            <Form action=VIEW_AS_VISITOR class="actions">
                <Submit class="button">{t!("View the shop as a visitor")}</Submit>
                <Show when=move || data.get().may_ask_why>
                    <a class="button" href=href!("/admin/access")>{t!("Why can they see this?")}</a>
                </Show>
            </Form>
        </Panel>
    }
}
