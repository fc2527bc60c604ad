use model::catalogue::MissedSearch;

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Upkeep {
    /// A group to a line.
    synonyms: String,
    missed: Vec<MissedSearch>,
}

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Upkeep> {
    Ok(Upkeep {
        synonyms: catalogue::synonyms::get(db, actor).await?.to_lines(),
        missed: catalogue::missed_searches::list(db, actor).await?,
    })
}

#[action]
async fn synonyms(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    catalogue::synonyms::set(db, actor, form.text("synonyms")).await?;
    event.notify("Saved the synonyms.");
    Ok(())
}

#[action]
async fn dismiss(db: &Db, actor: &Actor, form: FormData) -> Result {
    let which = catalogue::missed_searches::Dismissed::One(form.text("id"));
    Ok(catalogue::missed_searches::dismiss(db, actor, which).await?)
}

#[action]
async fn dismiss_all(event: &Event, db: &Db, actor: &Actor) -> Result {
    let which = catalogue::missed_searches::Dismissed::All;
    catalogue::missed_searches::dismiss(db, actor, which).await?;
    event.notify("Dismissed all of the searches.");
    Ok(())
}

pub fn view(data: Data<Upkeep>) -> impl IntoView {
    let synonyms = Memo::new(move |_| data.get().synonyms.clone());
    let empty = || view! { <p class="muted">"There are none."</p> };
    view! {
        <div class="settings">
            <Heading text="Search" />
            <Panel title="Synonyms" about="A search for any word or phrase of a group finds the others too.">
                <Form action=SYNONYMS class="stack">
                    <FormMessage />
                    <Field
                        name="synonyms"
                        label="Groups, one on each line"
                        kind="textarea"
                        hint="Put commas between the words: sofa, couch, settee. Plurals are found without being listed."
                        value=Signal::derive(move || synonyms.get())
                    />
                    <Submit class="button">"Save synonyms"</Submit>
                </Form>
            </Panel>
            <Panel title="Searches that found nothing" about="The 200 commonest, each until 90 days after it was last made. Editors' own are left out, and nothing says who searched.">
                <Show when=move || !data.get().missed.is_empty() fallback=empty>
                    <Missed data />
                    <Confirm label="Dismiss all" question="Their counts will start again from nothing." form=DISMISS_ALL>
                        <Submit class="button danger">"Yes, dismiss them"</Submit>
                    </Confirm>
                </Show>
            </Panel>
        </div>
    }
}

#[component]
fn Missed(data: Data<Upkeep>) -> impl IntoView {
    let row = |MissedSearch { search, count, last_day }| {
        let href = href!("/inventory_search").query("q", &search);
        let (id, subject) = (search.clone(), search.clone());
        view! {
            <tr>
                <td><a dir="auto" href=href>{search}</a></td>
                <td class="numeric">{count}</td>
                <td class="numeric optional">{last_day}</td>
                <td class="numeric"><RowButton id label="Dismiss" subject /></td>
            </tr>
        }
    };
    view! {
        <Form action=DISMISS class="stack">
            <FormMessage />
            <div class="table-frame">
                <table>
                    <thead>
                        <tr>
                            <th scope="col">"Search"</th>
                            <th scope="col" class="numeric">"Times"</th>
                            <th scope="col" class="numeric optional">"Last day"</th>
                            <th scope="col"><span class="visually-hidden">"Dismiss"</span></th>
                        </tr>
                    </thead>
                    <tbody>{move || data.get().missed.iter().cloned().map(row).collect_view()}</tbody>
                </table>
            </div>
        </Form>
    }
}
