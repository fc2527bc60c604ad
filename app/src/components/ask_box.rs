use kit::Action;
use model::inbox::AskForm;

use super::dock::Dock;
use crate::prelude::*;

/// With the wasm there, the action replies with the question's id, and the conversation opens beside the page.
#[component]
pub fn AskBox(
    action: Action<String>,
    is_signed_in: Signal<bool>,
    /// What the question begins as.
    #[prop(optional, into)]
    draft: MaybeProp<String>,
) -> impl IntoView {
    let ((form, asked), dock) = (action.form_with_reply(), expect_context::<Dock>());
    Effect::new(move || {
        if let Some(id) = asked.get() {
            dock.hold(id);
            dock.is_open.set(true);
        }
    });
    let inputs = untrack(|| (is_signed_in.get(), draft.get(), Trade::here().get().chosen));
    let fields = move || {
        view! {
            <FormMessage />
            <Field name="body" id="ask-body" label=t!("Your question") kind="textarea" value=draft />
            <AskerFields is_signed_in />
            <Submit>{t!("Send question")}</Submit>
            <p class="field-hint">{t!("Everyone here who answers questions can read it. We email an answer that you have not seen.")}</p>
        }
    };
    view! {
        <Form action=form validate=Validator::new(|form: AskForm| form.parse()) class="ask-box">{shared_part(inputs, fields)}</Form>
    }
}

/// Who is asking, and the field that only spam fills. They go straight inside an `.ask-box`.
#[component]
pub fn AskerFields(
    is_signed_in: Signal<bool>,
    #[prop(optional, into)] name: MaybeProp<String>,
    #[prop(optional, into)] email: MaybeProp<String>,
) -> impl IntoView {
    let (form, trade) = (use_form(), Trade::here());
    let chosen = Memo::new(move |_| trade.get().chosen);
    let sharing = move |name: String| {
        view! {
            <label class="checkbox">
                <input type="checkbox" name="shared" value="true" checked=move || form.value("shared").is_some() />
                <span>{rich!("Share it with my colleagues at {organisation}", organisation = view! { <bdi>{name}</bdi> })}</span>
            </label>
            <FieldError name="shared" id="ask-shared" />
        }
    };
    view! {
        {move || chosen.get().map(sharing)}
        <Show when=move || !is_signed_in.get()>
            <Field name="name" id="ask-name" label=t!("Your name (optional)") autocomplete="name" value=name />
            <Field name="email" id="ask-email" label=t!("Your email (optional)") kind="email" autocomplete="email" value=email />
        </Show>
        <input class="trap" name="website" tabindex="-1" autocomplete="off" aria-hidden="true" />
    }
}

/// What a page's `?/ask` does.
#[cfg(not(target_arch = "wasm32"))]
pub async fn take_question(event: &Event, form: AskForm) -> Result<String> {
    let asked = keeping_form(
        inbox::ask_from_page(event.local()?, event.local()?, event.local()?, form).await,
    )?;
    remember_guest(event, asked.secret)?;
    match (event.kind(), asked.conversation.value.id) {
        (kit::server::RequestKind::Action, id) => Ok(id.to_string()),
        (_, id) => redirect(href!("/questions/[conversation]", id)),
    }
}
