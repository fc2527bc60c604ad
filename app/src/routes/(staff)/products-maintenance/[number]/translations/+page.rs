use std::collections::BTreeSet;

use locale::Language;
use model::catalogue::{Product, TranslatedField};

use crate::prelude::*;

#[action]
async fn save(
    event: &Event,
    db: &Db,
    actor: &Actor,
    number: model::catalogue::ProductNumber,
    form: FormData,
) -> Result {
    use model::catalogue::{ProductForm, TranslationChange, TranslationForm};

    let language = model::languages::language(form.text("language"))
        .map_err(|invalid| invalid.at("language"))?;
    let mut errors = model::FieldErrors::default();
    let [name, details] = TranslatedField::ALL.map(|field| {
        let typed = form.text(field.as_str());
        errors
            .check(field.as_str(), TranslationChange::parse(language, field, typed))
            .map(|_| typed.to_owned())
    });
    let changes = errors.finish(|| {
        Some(ProductForm {
            translations: [(language.to_string(), Some(TranslationForm { name, details }))].into(),
            version: Some(form.text("version").to_owned()),
            ..Default::default()
        })
    })?;
    super::super::conflict::save_part(db, actor, &number, changes).await?;
    event.notify(t!("Saved the translation."));
    Ok(())
}

pub fn view(parent: Data<Product>, number: String) -> impl IntoView {
    let (page, offered) = (page(), Offered::here());
    let languages = Memo::new(move |_| {
        let own =
            Vec::from_iter(parent.get().translations.keys().filter_map(|code| code.parse().ok()));
        Vec::from_iter(BTreeSet::from_iter(
            own.into_iter().chain(offered.read().further.iter().copied()),
        ))
    });
    let language = Memo::new(move |_| {
        let named = page.url().query("language").and_then(|code| code.parse::<Language>().ok());
        named.or(languages.read().first().copied()).unwrap_or(offered.read().first)
    });
    let here = href!("/products-maintenance/[number]/translations", number);
    view! {
        {move || view! { <LanguageTabs page=here.clone() languages=languages.get() current=language /> }}
        <Panel title=t!("Translation") about=t!("Where a field is empty, customers see the product's own text.")>
            <For each=move || [language.get()] key=|language| *language let:language><Fields product=parent language /></For>
        </Panel>
    }
}

#[component]
fn Fields(product: Data<Product>, language: Language) -> impl IntoView {
    let value = move |field| {
        product.map(move |product| product.translated(language.code(), field).to_owned())
    };
    let details = move || Some(product.get().details.clone()).filter(|details| !details.is_empty());
    view! {
        <Form action=SAVE class="translatable stack">
            <FormMessage />
            <input type="hidden" name="language" value=language.code() />
            <Input name="version" value=product.map(|product| product.version.to_string()) attr:r#type="hidden" />
            <p class="original" dir="auto">{move || product.get().name.clone()}</p>
            <ForeignField name="name" id="name".to_owned() label=t!("Name").to_owned() language value=value(TranslatedField::Name) />
            {move || details().map(|details| view! { <p class="original" dir="auto" tabindex="0">{details}</p> })}
            <ForeignField name="details" id="details".to_owned() label=t!("Details" as "field").to_owned() language value=value(TranslatedField::Details) is_long=true />
            <Submit>{t!("Save translation")}</Submit>
        </Form>
    }
}
