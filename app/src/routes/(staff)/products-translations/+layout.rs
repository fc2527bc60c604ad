use locale::Language;

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Target {
    /// The one that is being translated into.
    language: Language,
    choices: Vec<Language>,
}

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(server::translating::require_to_read(actor)?)
}

#[cfg(not(target_arch = "wasm32"))]
pub async fn target(event: &Event) -> Result<Language> {
    let setup = server::languages::get(event.local()?, event.local()?).await?;
    let named = event.query("language").and_then(|code| code.parse().ok());
    Ok(named.or(setup.languages.further.first().copied()).unwrap_or(setup.languages.first))
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Target> {
    Ok(Target {
        language: target(event).await?,
        choices: server::translating::languages(db, actor).await?,
    })
}

pub fn view(data: Data<Target>, children: Children) -> impl IntoView {
    let (page, language) = (page(), data.map(|target| target.language));
    let (products, texts) =
        (|| href!("/products-translations"), || href!("/products-translations/texts"));
    let tabs = move || {
        let (here, languages) = (
            if page.route().ends_with("texts") { texts() } else { products() },
            data.get().choices.clone(),
        );
        match languages.is_empty() {
            true => view! { <p class="callout">{t!("The site has no further language. An admin can add one, under Languages.")}</p> }.into_any(),
            false => view! { <LanguageTabs page=here languages current=language /> }.into_any(),
        }
    };
    view! {
        <div class="settings">
            <Heading text=t!("Translations") />
            {tabs}
            {move || view! {
                <nav class="tabs" aria-label=t!("What to translate")>
                    <NavLink href=products().query("language", language.get())>{t!("Products")}</NavLink>
                    <NavLink href=texts().query("language", language.get())>{t!("Categories, attributes and pages")}</NavLink>
                </nav>
            }}
            {children()}
        </div>
    }
}
