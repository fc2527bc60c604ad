use model::feed::Feed;

use crate::{
    prelude::*,
    routes::staff::polling::{Refresh, poll_while},
};

const FEEDS: &str = "feeds";

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Vec<Feed>> {
    event.depends(FEEDS);
    Ok(catalogue::import::feeds::list(db, actor).await?)
}

#[action]
async fn create(event: &Event, db: &Db, actor: &Actor, form: model::feed::FeedForm) -> Result {
    catalogue::import::feeds::create(db, actor, form).await?;
    event.notify(t!("Added the feed. Its first run will wait for you."));
    Ok(())
}

#[action]
async fn update(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    catalogue::import::feeds::update(db, actor, form.parse::<PressedRow>()?.id, form.parse()?)
        .await?;
    event.notify(t!("Saved the feed."));
    Ok(())
}

#[action]
async fn run(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    catalogue::import::feeds::run(db, actor, form.id).await?;
    Ok(())
}

#[action]
async fn delete(event: &Event, db: &Db, actor: &Actor, form: PressedRow) -> Result {
    catalogue::import::feeds::delete(db, actor, form.id).await?;
    event.notify(t!("Deleted the feed. Its products stay."));
    Ok(())
}

pub fn view(data: Data<Vec<Feed>>) -> impl IntoView {
    poll_while(FEEDS, move || data.get().iter().any(|feed| feed.running));
    let about = t!(
        "Showroom fetches the file on a schedule, and imports it with the choices that you make for its first run."
    );
    view! {
        <Heading text=t!("Feeds") />
        <For each=move || data.get().to_vec() key=|feed| format!("{feed:?}") let:feed><FeedCard feed /></For>
        <Panel title=t!("Add a feed") about>
            <Form action=CREATE class="stack">
                <FormMessage />
                <Field
                    name="url"
                    label=t!("Address of the file")
                    kind="url"
                    required=true
                    hint=t!("A password can go in it, as https://name:password@…")
                />
                <Terms every_hours=24 price_limit=20 />
                <Submit>{t!("Add feed")}</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn FeedCard(feed: Feed) -> impl IntoView {
    let Feed { id, url, every_hours, price_limit, last_run_at, remark, waiting, running } = feed;
    let form = UPDATE.keyed_form(id);
    let next_step = match waiting {
        Some(import) => {
            view! { <a class="button primary" href=href!("/products-import/[id]", import)>{t!("Look at its run")}</a> }.into_any()
        }
        None if running => view! { <span class="badge accent">{t!("Running")}</span><Refresh /> }.into_any(),
        None => view! { <button class="button" formaction=move || form.formaction(RUN)>{t!("Run now")}</button> }.into_any(),
    };
    view! {
        <section class="card stack" aria-label=url.clone()>
            <div>
                <strong><bdi>{url.clone()}</bdi></strong>
                <p class="muted">
                    {last_run_at.map(|at| view! { <LocalTime at /> " · " })}
                    {remark.map(|remark| view! { <span lang="en" dir="auto">{remark}</span> })}
                </p>
            </div>
            <Form action=form class="stack">
                <FormMessage />
                <input type="hidden" name="id" value=id.to_string() />
                <Terms every_hours price_limit />
                <p class="actions"><Submit class="button">{t!("Save")}</Submit>{next_step}</p>
            </Form>
            <Confirm label=t!("Delete feed") question=t!("Its products stay.") form=DELETE.keyed_form(id)>
                <button class="button danger" name="id" value=id.to_string()>{t!("Yes, delete it")}</button>
            </Confirm>
        </section>
    }
}

/// The page has these several times, so each is inside its label and needs no id.
#[component]
fn Terms(every_hours: i32, price_limit: i32) -> impl IntoView {
    let form = use_form();
    let field = move |name: &'static str, label: &'static str, value: i32| {
        view! {
            <label class="field">
                <span class="field-label">{label}</span>
                <Input name value=value.to_string() attr:inputmode="numeric" attr:required=true />
                <span class="field-error" aria-live="polite">{move || form.error(name).map(|cause| from_kit(&cause))}</span>
            </label>
        }
    };
    view! {
        <div class="field-row">
            {field("every_hours", t!("Hours between runs"), every_hours)}
            {field("price_limit", t!("Most prices to change unasked, in %"), price_limit)}
        </div>
    }
}
