use model::catalogue::MissedSearch;

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Upkeep {
    /// A group to a line.
    synonyms: String,
    /// With their days as the language writes them.
    missed: Vec<MissedSearch>,
}

#[load]
async fn load(db: &Db, actor: &Actor) -> Result<Upkeep> {
    let synonyms = catalogue::synonyms::get(db, actor).await?.to_lines();
    let mut missed = catalogue::missed_searches::list(db, actor).await?;
    let stored = time::macros::format_description!("[year]-[month]-[day]");
    for search in &mut missed {
        if let Ok(day) = time::Date::parse(&search.last_day, stored) {
            search.last_day = locale::date(day);
        }
    }
    Ok(Upkeep { synonyms, missed })
}

#[action]
async fn synonyms(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    catalogue::synonyms::set(db, actor, form.text("synonyms")).await?;
    event.notify(t!("Saved the synonyms."));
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
    event.notify(t!("Dismissed all of the searches."));
    Ok(())
}

pub fn view(data: Data<Upkeep>) -> impl IntoView {
    let synonyms = Memo::new(move |_| data.get().synonyms.clone());
    let empty = || view! { <p class="muted">{t!("There are none.")}</p> };
    view! {
        <div class="settings">
            <Heading text=t!("Search" as "noun") />
            <Panel title=t!("Synonyms") about=t!("A search for any word or phrase of a group finds the others too.")>
                <Form action=SYNONYMS class="stack">
                    <FormMessage />
                    <Field
                        name="synonyms"
                        label=t!("Groups, one on each line")
                        kind="textarea"
                        hint=t!("Put commas between the words: sofa, couch, settee. Plurals are found without being listed.")
                        value=Signal::derive(move || synonyms.get())
                    />
                    <Submit class="button">{t!("Save synonyms")}</Submit>
                </Form>
            </Panel>
            <Panel
                title=t!("Searches that found nothing")
                about=t!("The 200 commonest, each until 90 days after it was last made. Editors' own are left out, and nothing says who searched.")
            >
                <Show when=move || !data.get().missed.is_empty() fallback=empty>
                    <Missed data />
                    <Confirm label=t!("Dismiss all") question=t!("Their counts will start again from nothing.") form=DISMISS_ALL>
                        <Submit class="button danger">{t!("Yes, dismiss them")}</Submit>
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
                <td class="numeric"><RowButton id label=t!("Dismiss") subject /></td>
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
                            <th scope="col">{t!("Search" as "what was searched for")}</th>
                            <th scope="col" class="numeric">{t!("Times" as "how often")}</th>
                            <th scope="col" class="numeric optional">{t!("Last day")}</th>
                            <th scope="col"><span class="visually-hidden">{t!("Dismiss")}</span></th>
                        </tr>
                    </thead>
                    <tbody>{move || data.get().missed.iter().cloned().map(row).collect_view()}</tbody>
                </table>
            </div>
        </Form>
    }
}
