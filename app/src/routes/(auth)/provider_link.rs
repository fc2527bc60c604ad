use super::{detour, layout::ProviderName};
use crate::prelude::*;

/// A link and not a form, because the content security policy keeps forms on this site.
#[component]
pub fn ProviderLink(provider: Data<ProviderName>) -> impl IntoView {
    provider.get_untracked().0.clone().map(|name| {
        view! { <a class="button" href=detour::via(href!("/login/provider"))>{t!("Sign in with {provider}", provider = name)}</a> }
    })
}
