use locale::Language;

use crate::{prelude::*, routes::layout::Viewer};

/// The code of their language, or blank.
#[load]
fn load(actor: &Actor) -> Result<String> {
    Ok(actor
        .identity()
        .and_then(|identity| identity.language)
        .map(|language| language.to_string())
        .unwrap_or_default())
}

#[action]
async fn default(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    server::languages::choose(db, actor, form.text("language")).await?;
    // Not by the prelude's `href!`: a language in the address would count before their choice.
    let here = crate::routes::href!("/account/language");
    redirect(event.query("redirect").as_deref().and_then(kit::local_path).unwrap_or(here.as_str()))
}

pub fn view(data: Data<String>, parent: Data<Viewer>) -> impl IntoView {
    let first = parent.get_untracked().languages.first;
    let usual = (String::new(), t!("The site's own ({language})", language = first.name()));
    let options = [usual].into_iter().chain(language_options(Language::all())).collect();
    view! {
        <Heading text=t!("Language") />
        <Panel title=t!("Your language") about=t!("For these pages, and for the emails and notifications that you get.")>
            <Form action=DEFAULT class="stack">
                <FormMessage />
                <Select name="language" label=t!("Language") options value=data.map(String::clone) />
                <Submit class="button">{t!("Save language")}</Submit>
            </Form>
        </Panel>
    }
}
