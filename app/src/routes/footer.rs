use super::{language_switcher::LanguageSwitcher, layout::Viewer};
use crate::prelude::*;

/// How to reach the company, and its further pages.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct Imprint {
    /// Each a heading, a text and what it links to, if anything.
    details: Vec<(String, Crumb)>,
    pages: Vec<Crumb>,
}

#[cfg(not(target_arch = "wasm32"))]
impl Imprint {
    pub fn of(
        server::site::Site { contact, pages, .. }: &server::site::Site,
        texts: &server::languages::Texts,
    ) -> Self {
        let hours =
            texts.at(model::languages::Place::OpeningHours, &contact.opening_hours).to_owned();
        let mailbox = percent_encoding::utf8_percent_encode(
            &contact.email,
            percent_encoding::NON_ALPHANUMERIC,
        );
        let mailto =
            format!("mailto:{mailbox}").replace("%40", "@").replace("%2E", ".").replace("%2D", "-");
        let details = [
            (t!("Address" as "postal"), &contact.address, None),
            (t!("Phone"), &contact.phone, contact.dialled().map(|digits| format!("tel:{digits}"))),
            (t!("Email"), &contact.email, Some(mailto)),
            (t!("Opening hours"), &hours, None),
        ];
        let details = details.into_iter().filter(|(_, text, _)| !text.is_empty());
        let pages = pages.iter().map(|page| Crumb {
            href: href!("/pages/[slug]", page.slug).into(),
            label: texts.label(&page.title).to_owned(),
        });
        Self {
            details: details
                .map(|(name, text, href)| {
                    (name.to_owned(), Crumb { href: href.unwrap_or_default(), label: text.clone() })
                })
                .collect(),
            pages: pages.collect(),
        }
    }
}

#[component]
pub fn Footer(viewer: Data<Viewer>) -> impl IntoView {
    let imprint = Memo::new(move |_| viewer.get().imprint.clone());
    let detail = |(name, Crumb { href, label })| {
        let text = if href.is_empty() {
            label.into_any()
        } else {
            view! { <a href=href>{label}</a> }.into_any()
        };
        view! { <div><dt>{name}</dt><dd dir="auto">{text}</dd></div> }
    };
    let contents = move || {
        let Imprint { details, pages } = imprint.get();
        let page = |Crumb { href, label }| view! { <a href=href dir="auto">{label}</a> };
        view! {
            {(!details.is_empty()).then(|| view! { <dl>{details.into_iter().map(detail).collect_view()}</dl> })}
            {(!pages.is_empty()).then(|| view! { <nav aria-label=t!("More about us")>{pages.into_iter().map(page).collect_view()}</nav> })}
        }
    };
    view! {
        <footer class="site-footer">
            <p><bdi>{move || viewer.get().company.clone()}</bdi></p>
            {contents}
            <LanguageSwitcher viewer />
        </footer>
    }
}
