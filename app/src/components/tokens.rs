//! API tokens, on one's own page and on the admin's.

use kit::FormState;
use model::{accounts::TokenInfo, rules::Scope};

use crate::prelude::*;

/// The fields of a new token. [`new_token`] reads them.
#[component]
pub fn TokenFields(#[prop(optional, into)] asks_for_password: Signal<bool>) -> impl IntoView {
    let has_organisations = Trade::here().read_untracked().exists;
    let scopes = Scope::ALL
        .iter()
        .filter(|scope| has_organisations || !scope.is_for_organisations())
        .map(|scope| view! { <Checkbox name=scope.as_str() label=scope.description() /> });
    let lives =
        [("30", t!("30 days")), ("7", t!("7 days")), ("90", t!("90 days")), ("365", t!("A year"))];
    view! {
        <FormMessage />
        <Field name="name" label=t!("What it is for") id="token-name" required=true />
        <fieldset aria-describedby="scopes-error">
            <legend>{t!("It may" as "before what a token may do")}</legend>
            {scopes.collect_view()}
            <FieldError name="scopes" id="scopes" />
        </fieldset>
        <Select name="expires" label=t!("Expires in") options=lives.map(|(days, text)| (days.into(), text.into())).into() />
        <CurrentPasswordField has_password=asks_for_password id="current" />
        <Submit>{t!("Create token")}</Submit>
    }
}

#[cfg(not(target_arch = "wasm32"))]
pub fn new_token(owner: model::UserId, form: &FormData) -> server::tokens::NewToken<'_> {
    let days = form.text("expires").parse::<u32>().unwrap_or(0);
    server::tokens::NewToken {
        owner,
        name: form.text("name"),
        current_password: form.text("current_password"),
        scopes: Scope::ALL
            .iter()
            .copied()
            .filter(|scope| form.values.get(scope.as_str()).is_some())
            .collect(),
        life: std::time::Duration::from_secs(u64::from(days) * 24 * 60 * 60),
    }
}

#[component]
pub fn FreshToken(token: Signal<Option<String>>) -> impl IntoView {
    let shown = move || {
        token.get().map(|token| {
            view! { <p class="callout">{t!("Copy the token now. It will not be shown again.")} <code class="secret">{token}</code></p> }
        })
    };
    view! { <div aria-live="polite" class="unless-empty">{shown}</div> }
}

/// `revoke` posts a token's `id`.
#[component]
pub fn TokenList(tokens: Signal<Vec<TokenInfo>>, #[prop(into)] revoke: FormState) -> impl IntoView {
    let row = |token: TokenInfo| {
        let time = view! { <LocalTime at=token.expires_at /> };
        view! {
            <li>
                <div>
                    <strong dir="auto">{token.name.clone()}</strong>
                    <p class="muted">
                        {format!("{} · {} · ", token.owner, token.scopes.join(", "))} {rich!("until {time}")}
                    </p>
                </div>
                <RowButton id=token.id.to_string() label=t!("Revoke") subject=token.name />
            </li>
        }
    };
    view! {
        <Form action=revoke>
            <FormMessage />
            <ul class="rows">{move || tokens.get().into_iter().map(row).collect_view()}</ul>
            <Show when=move || tokens.read().is_empty()><p class="muted">{t!("There are no tokens.")}</p></Show>
        </Form>
    }
}
