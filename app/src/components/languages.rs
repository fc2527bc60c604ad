use locale::Language;
use model::languages::Languages;

use crate::prelude::*;

/// Those that the site offers. The root layout provides it.
#[derive(Clone, Copy)]
pub struct Offered(pub Signal<Languages>);

impl Offered {
    pub fn here() -> Signal<Languages> {
        use_context::<Self>().map_or_else(Signal::default, |offered| offered.0)
    }
}

pub fn language_options(languages: impl Iterator<Item = Language>) -> Vec<(String, String)> {
    languages.map(|language| (language.to_string(), language.name().to_owned())).collect()
}

/// Links to a page that works on one language at a time, which its `?language=` names.
#[component]
pub fn LanguageTabs(
    page: Href,
    languages: Vec<Language>,
    #[prop(into)] current: Signal<Language>,
) -> impl IntoView {
    let tab = |language: Language| {
        let is_current = move || (current.get() == language).then_some("page");
        view! { <a href=page.clone().query("language", language) lang=language.code() aria-current=is_current>{language.name()}</a> }
    };
    view! { <nav class="tabs" aria-label=t!("Language to work on")>{languages.into_iter().map(tab).collect_view()}</nav> }
}

/// A labelled control in a kit `<Form>`, for text in another language than the page's.
#[component]
pub fn ForeignField(
    name: &'static str,
    id: String,
    label: String,
    language: Language,
    #[prop(into)] value: MaybeProp<String>,
    #[prop(optional)] is_long: bool,
) -> impl IntoView {
    let (form, error_id) = (use_form(), format!("{id}-error"));
    let (code, direction, own, described_by) =
        (language.code(), language.direction(), id.clone(), error_id.clone());
    let control = match is_long {
        true => view! { <TextArea name value attr:id=own attr:rows="6" attr:lang=code attr:dir=direction attr:aria-describedby=described_by /> }.into_any(),
        false => view! {
            <Input name value attr:id=own attr:autocomplete="off" attr:lang=code attr:dir=direction attr:aria-describedby=described_by />
        }
        .into_any(),
    };
    view! {
        <div class="field">
            <label for=id>{label}</label>
            {control}
            <p class="field-error" id=error_id aria-live="polite">{move || form.error(name)}</p>
        </div>
    }
}
