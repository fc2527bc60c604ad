use locale::Language;
use model::languages::Wording;

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Found {
    language: Language,
    /// For each form of a message about a number of things, some numbers that take it.
    examples: Vec<String>,
    wordings: Vec<Wording>,
}

#[cfg(not(target_arch = "wasm32"))]
async fn language(event: &Event, db: &Db, actor: &Actor) -> Result<Language> {
    let first = server::languages::get(db, actor).await?.languages.first;
    Ok(event.query("language").and_then(|code| code.parse().ok()).unwrap_or(first))
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Found> {
    let language = language(event, db, actor).await?;
    let listed = |counts: &Vec<u64>| Vec::from_iter(counts.iter().map(u64::to_string)).join(", ");
    Ok(Found {
        language,
        examples: locale::catalogue::plural_examples(language).iter().map(listed).collect(),
        wordings: server::languages::wording::find(
            db,
            actor,
            language,
            &event.query("q").unwrap_or_default(),
        )
        .await?,
    })
}

#[action]
async fn save(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    let typed = Wording::FORM_FIELDS.map(|field| form.text(field));
    let key = form.text("key").parse().unwrap_or_default();
    server::languages::wording::set(db, actor, language(event, db, actor).await?, key, typed)
        .await?;
    event.notify(t!("Saved the text. Pages have it from when they are next loaded."));
    Ok(())
}

pub fn view(data: Data<Found>) -> impl IntoView {
    let (here, offered) = (href!("/admin/languages/wording"), Offered::here());
    let language = Memo::new(move |_| data.get().language);
    let (page, search) = (page(), here.clone());
    let nothing = move || match page.url().query("q").is_some_and(|search| !search.is_empty()) {
        true => t!("No text has those words."),
        false => t!("Nothing has been reworded in this language."),
    };
    let rows = move || {
        data.get()
            .wordings
            .iter()
            .map(|wording| (language.get(), wording.clone()))
            .collect::<Vec<_>>()
    };
    view! {
        <Heading text=t!("Reword Showroom's texts") />
        {move || (!offered.read().further.is_empty()).then(|| view! {
            <LanguageTabs page=here.clone() languages=offered.read().offered().collect() current=language />
        })}
        <p class="muted">{t!("Search for some words of a text, change it, and save. Empty its field to have Showroom's own again.")}</p>
        <SearchBox action=search label=t!("Words of a text")><QueryValue name="language" /></SearchBox>
        {move || data.get().wordings.is_empty().then(|| view! { <p class="muted">{nothing}</p> })}
        <For each=rows key=|(language, wording)| (*language, wording.key, wording.own.clone()) let((language, wording))>
            <Rewording language wording examples=data.get_untracked().examples.clone() />
        </For>
    }
}

#[component]
fn Rewording(language: Language, wording: Wording, examples: Vec<String>) -> impl IntoView {
    let Wording { key, english, shipped, own } = wording;
    let (is_reworded, is_counted) = (!own.is_empty(), shipped.len() > 1);
    let forms = Wording::FORM_FIELDS
        .into_iter()
        .zip(if is_reworded { own } else { shipped })
        .zip(examples.into_iter().cycle());
    let field = move |((name, value), numbers): ((&'static str, String), String)| {
        let label = if is_counted {
            t!("For numbers such as {numbers}")
        } else {
            t!("Your wording").to_owned()
        };
        view! { <ForeignField name id=format!("{name}-{key}") label language value /> }
    };
    view! {
        <Form action=SAVE.keyed_form(key) class="card translatable stack">
            <p class="original" lang="en" dir="ltr">{english}</p>
            <FormMessage />
            <input type="hidden" name="key" value=key.to_string() />
            {forms.map(field).collect_view()}
            <p class="actions">
                <Submit class="button">{t!("Save")}</Submit>
                {is_reworded.then(|| view! { <span class="badge">{t!("Reworded")}</span> })}
            </p>
        </Form>
    }
}
