use model::{Paged, chat::Held};

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Review {
    waiting: Paged<Held>,
    words: String,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Review> {
    let waiting =
        server::review::list(db, actor, event.query("after").as_deref(), model::Limit::default())
            .await?;
    Ok(Review { waiting, words: server::held_words::get(db, actor).await?.words.join("\n") })
}

#[action]
async fn allow(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(server::review::settle(db, actor, form.id, true).await?)
}

#[action]
async fn delete(db: &Db, actor: &Actor, form: PressedRow) -> Result {
    Ok(server::review::settle(db, actor, form.id, false).await?)
}

#[action]
async fn words(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    server::held_words::set(db, actor, form.text("words")).await?;
    event.notify(t!("Saved the words."));
    Ok(())
}

pub fn view(data: Data<Review>) -> impl IntoView {
    let empty = || view! { <p class="muted">{t!("Nothing is waiting.")}</p> };
    view! {
        <Heading text=t!("Held for review") />
        <Show when=move || !data.get().waiting.items.is_empty() fallback=empty>
            <ol class="card rows history">
                <For each=move || data.get().waiting.items.clone() key=|held| (held.id, held.body.clone()) let:held><Row held /></For>
            </ol>
            {move || view! { <Pager first=href!("/admin/held") next=data.get().waiting.next.clone() /> }}
        </Show>
        <Panel
            title=t!("Words")
            about=t!("A comment or a room's message that has one of them waits here. Only whole words count, in any case and with any accents.")
        >
            <Form action=WORDS class="stack">
                <FormMessage />
                <Field
                    name="words"
                    label=t!("Words or phrases, one on each line")
                    kind="textarea"
                    value=data.map(|review| review.words.clone())
                />
                <Submit class="button">{t!("Save words")}</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn Row(held: Held) -> impl IntoView {
    let Held { id, author, body, product } = held;
    let (form, profile) = (ALLOW.keyed_form(id), href!("/admin/people/[id]", author.id));
    let place = match product {
        Some(name) => rich!("on {product}" as "where a comment was written", product = view! { <bdi>{name}</bdi> }).into_any(),
        None => t!("in a room" as "where a message was written").into_any(),
    };
    view! {
        <li>
            <div class="stack">
                <p><a href=profile><PersonName person=author /></a> <span class="muted">" · " {place}</span></p>
                <div class="bubble"><p dir="auto">{body}</p></div>
            </div>
            <Form action=form class="actions">
                <FormMessage />
                <input type="hidden" name="id" value=id.to_string() />
                <Submit class="button">{t!("Let it through")}</Submit>
                <button class="button danger" formaction=move || form.formaction(DELETE)>{t!("Delete it")}</button>
            </Form>
        </li>
    }
}
