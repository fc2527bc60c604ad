use locale::Language;

use super::layout::Viewer;
use crate::{language::with_language, prelude::*};

/// Leads to this page in each language that the site offers. Someone who is signed in keeps their choice.
#[component]
pub fn LanguageSwitcher(viewer: Data<Viewer>) -> impl IntoView {
    let page = page();
    let state = Memo::new(move |_| (viewer.get().languages.clone(), viewer.get().user.is_some()));
    let is_current = |language| (language == locale::language()).then_some("true");
    move || {
        let (languages, is_signed_in) = state.get();
        if languages.further.is_empty() {
            return None;
        }
        let link = |language: Language| {
            let named = languages.for_url(language);
            view! {
                <a href=move || with_language(&page.url(), named) lang=language.code() hreflang=language.code() aria-current=is_current(language)>
                    {language.name()}
                </a>
            }
        };
        let button = |language: Language| {
            view! {
                <button class="link-button" name="language" value=language.code() lang=language.code() aria-current=is_current(language)>
                    {language.name()}
                </button>
            }
        };
        let choices = match is_signed_in {
            false => languages.offered().map(link).collect_view().into_any(),
            true => view! {
                <form method="post" action=move || href!("/account/language").query("redirect", with_language(&page.url(), None)).to_string()>
                    {languages.offered().map(button).collect_view()}
                </form>
            }
            .into_any(),
        };
        Some(
            view! { <nav class="language-switcher" aria-label=t!("Language") data-kit-reload>{choices}</nav> },
        )
    }
}
