use locale::Language;
use model::{
    Paged,
    languages::{Place, Translatable},
};

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Listed {
    language: Language,
    /// Each with a key for its form.
    texts: Paged<(u32, Translatable)>,
    remaining: usize,
    shows_all: bool,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Listed> {
    let language = super::super::layout::target(event).await?;
    let (shows_all, after) = (event.query("show").is_some(), event.query("after"));
    let all = server::translating::texts(db, actor, language).await?;
    let remaining = all.iter().filter(|text| text.needs_work()).count();
    let start = all
        .iter()
        .position(|text| Some(&text.place) == after.as_ref())
        .map_or(0, |place| place + 1);
    let listed = all.into_iter().skip(start).filter(|text| shows_all || text.needs_work());
    let texts = Paged::of(listed.collect(), model::Limit::default(), |last| last.place.clone());
    let texts = texts.map(|text| (locale::Table::key(language.code(), &text.place), text));
    Ok(Listed { language, texts, remaining, shows_all })
}

#[action]
async fn save(
    event: &Event,
    db: &Db,
    actor: &Actor,
    form: model::languages::TranslatableForm,
) -> Result {
    let language = super::super::layout::target(event).await?;
    keeping_form(server::translating::translate(db, actor, language, &form).await)?;
    event.notify(t!("Saved the translation."));
    Ok(())
}

pub fn view(data: Data<Listed>) -> impl IntoView {
    let link = move |shows_all: bool| {
        href!("/products-translations/texts")
            .query("language", data.get().language)
            .query_if("show", shows_all.then_some("all"))
    };
    let summary = move || match data.get().remaining {
        0 => t!("All of these texts are translated.").to_owned(),
        count => {
            plural!(count, "{count} text needs translating.", "{count} texts need translating.")
        }
    };
    let other = move || {
        if data.get().shows_all {
            t!("Show only what needs translating")
        } else {
            t!("Show the translated ones too")
        }
    };
    view! {
        <p>{summary} " " <a href=move || link(!data.get().shows_all).to_string()>{other}</a></p>
        <For each=move || data.get().texts.items.clone() key=|(key, text)| (*key, text.translation.clone(), text.is_outdated) let((key, text))>
            <Entry key text language=data.get_untracked().language />
        </For>
        {move || view! { <Pager first=link(data.get().shows_all) next=data.get().texts.next.clone() /> }}
    }
}

#[component]
fn Entry(key: u32, text: Translatable, language: Language) -> impl IntoView {
    let Translatable { place, original, translation, is_outdated } = text;
    let own = Place::of_key(&place);
    let label = match own {
        Some(Place::Headline) => t!("The home page's headline").to_owned(),
        Some(Place::Introduction) => t!("The home page's introduction").to_owned(),
        Some(Place::About) => t!("The About page").to_owned(),
        Some(Place::OpeningHours) => t!("Opening hours").to_owned(),
        Some(Place::Page(address)) => t!("The page at {address}"),
        Some(Place::Category(category)) => t!("The description of {category}"),
        Some(Place::Label(_)) | None => t!("Translation of “{original}”"),
    };
    let (is_long, is_label) =
        (own.is_some_and(Place::is_markdown), matches!(own, Some(Place::Label(_))));
    let form = SAVE.keyed_form(key);
    view! {
        <Form action=form class="card translatable stack">
            {(!is_label).then(|| view! { <p class="original" dir="auto" tabindex=is_long.then_some("0")>{original}</p> })}
            <FormMessage />
            {move || form.error("place").map(|cause| view! { <p class="callout danger" role="alert">{cause}</p> })}
            <input type="hidden" name="place" value=place />
            <ForeignField name="translation" id=format!("text-{key}") label language value=translation is_long />
            <p class="actions">
                <Submit class="button">{t!("Save")}</Submit>
                {is_outdated.then(|| view! { <span class="badge">{t!("The original has changed")}</span> })}
            </p>
        </Form>
    }
}
