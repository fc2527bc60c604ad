use locale::Language;

use crate::prelude::*;

#[action]
async fn default(
    event: &Event,
    db: &Db,
    actor: &Actor,
    form: model::languages::LanguagesForm,
) -> Result {
    server::languages::set(db, actor, &form).await?;
    event.notify(t!("Saved the languages."));
    Ok(())
}

pub fn view() -> impl IntoView {
    let offered = Offered::here();
    let choice = move |language: Language| {
        view! {
            <label class="checkbox">
                <input type="checkbox" name="further" value=language.code() checked=move || offered.read().further.contains(&language) />
                <span lang=language.code()>{language.name()}</span>
            </label>
        }
    };
    view! {
        <Heading text=t!("Languages") />
        <Panel title=t!("The site's languages") about=t!("With further languages, each page gets a switcher in its footer.")>
            <Form action=DEFAULT class="stack">
                <FormMessage />
                <Select
                    name="first"
                    label=t!("The language that your products are written in")
                    options=language_options(Language::all())
                    value=Signal::derive(move || offered.read().first.to_string())
                />
                <fieldset aria-describedby="further-error">
                    <legend>{t!("Further languages")}</legend>
                    {Language::all().map(choice).collect_view()}
                    <FieldError name="further" id="further" />
                </fieldset>
                <Submit class="button">{t!("Save languages")}</Submit>
            </Form>
        </Panel>
        <Panel title=t!("Texts") about=t!("Showroom's own translations were made by a language model. Read those that your customers will see.")>
            <p><a href=href!("/admin/languages/wording")>{t!("Reword Showroom's texts")}</a></p>
            <Show when=move || !offered.read().further.is_empty()>
                <p><a href=href!("/products-translations")>{t!("Translate your products and pages")}</a></p>
            </Show>
        </Panel>
    }
}
