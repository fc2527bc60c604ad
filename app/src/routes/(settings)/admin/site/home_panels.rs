use model::site::HomeForm;

use super::page::{HOME, REMOVE_BANNER, SET_BANNER};
use crate::prelude::*;

#[component]
pub fn HomePanel(home: Signal<HomeForm>, categories: Signal<Vec<String>>) -> impl IntoView {
    let text =
        move |read: fn(&HomeForm) -> &String| Signal::derive(move || read(&home.read()).clone());
    view! {
        <Panel title=t!("Home page") about=t!("What you leave blank is filled with a standard text, or from the catalogue.")>
            <Form action=HOME class="stack">
                <FormMessage />
                <Field name="headline" label=t!("Headline") value=text(|home| &home.headline) />
                <Field
                    name="introduction"
                    label=t!("Introduction")
                    value=text(|home| &home.introduction)
                    hint=t!("A sentence or two, below the headline.")
                />
                <Show when=move || !categories.read().is_empty()><CategoryChoices home categories /></Show>
                <Field
                    name="products"
                    label=t!("Products to show")
                    kind="textarea"
                    value=text(|home| &home.products)
                    hint=t!("Up to 24 product numbers, one to a line.")
                />
                <Submit class="button">{t!("Save home page")}</Submit>
            </Form>
        </Panel>
    }
}

#[component]
fn CategoryChoices(home: Signal<HomeForm>, categories: Signal<Vec<String>>) -> impl IntoView {
    let form = use_form();
    let choice = move |path: String| {
        let (own, value) = (path.clone(), path.clone());
        let is_checked = move || match form.is_refused() {
            true => form.values("categories").contains(&own),
            false => home.read().categories.contains(&own),
        };
        view! { <label class="checkbox"><input type="checkbox" name="categories" value=value checked=is_checked /><bdi>{path}</bdi></label> }
    };
    view! {
        <fieldset aria-describedby="categories-error">
            <legend>{t!("Categories to show, up to 24")}</legend>
            <div class="long-choices"><For each=move || categories.get() key=String::clone children=choice /></div>
            <FieldError name="categories" id="categories" />
        </fieldset>
    }
}

#[component]
pub fn BannerPanel(url: Signal<Option<String>>) -> impl IntoView {
    view! {
        <Panel
            title=t!("Home page's picture")
            about=t!("JPEG, PNG, WebP or GIF, up to 20 MB. A wide photo of 2,000 pixels or more looks best.")
        >
            {move || url.get().map(|url| view! { <img class="chosen-banner" src=url alt=t!("The present picture") /> })}
            <Form action=SET_BANNER multipart=true class="stack">
                <FormMessage />
                <FileField name="banner" label=t!("New picture") accept=PICTURE_TYPES />
                <Submit class="button">{t!("Upload")}</Submit>
            </Form>
            <Show when=move || url.read().is_some()>
                <Form action=REMOVE_BANNER><Submit class="button quiet">{t!("Remove picture")}</Submit></Form>
            </Show>
        </Panel>
    }
}
