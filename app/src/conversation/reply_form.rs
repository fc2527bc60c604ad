//! The form below a question's messages, for either side.

use kit::FormState;
use leptos::html::Input;
use model::ConversationId;

use super::{
    body_field::{BodyField, text_field},
    typing::Typists,
};
use crate::{live::Live, prelude::*, tasks};

#[component]
pub fn ReplyForm(
    id: ConversationId,
    form: FormState,
    /// For when there is no JavaScript to make one.
    client_id: String,
    /// What the field holds at first.
    #[prop(default = None)]
    text: Option<String>,
    #[prop(optional)] on_sent: Option<Callback<()>>,
    /// Further fields, above the text.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let (live, typists, client_id) =
        (expect_context::<Live>(), Typists::default(), RwSignal::new(client_id));
    let (file, file_name, sending) =
        (NodeRef::<Input>::new(), RwSignal::new(None), StoredValue::new(String::new()));
    let renew_id = move || client_id.set(tasks::random_id().unwrap_or_default());
    let note_file = move || {
        file_name.set(file.get_untracked().and_then(|input| Some(input.files()?.get(0)?.name())))
    };
    let drop_file = move || {
        file.get_untracked().inspect(|input| input.set_value(""));
        note_file();
    };
    Effect::new(move || {
        renew_id();
        if let Some((field, draft)) =
            text_field().filter(|field| field.value().is_empty()).zip(draft(id))
        {
            field.set_value(&draft);
        }
    });
    let typed = move |event| {
        let text = event_target_value(&event);
        if !text.is_empty() {
            typists.say(live, id);
        }
        keep_draft(id, &text);
    };
    // What they have typed on meanwhile stays.
    let sent = move |has_succeeded: bool| {
        if has_succeeded && let Some(field) = text_field() {
            let typed = field.value();
            field.set_value(typed.strip_prefix(&sending.get_value()).unwrap_or(&typed));
            keep_draft(id, &field.value());
            drop_file();
            renew_id();
            on_sent.map(|on_sent| on_sent.try_run(()));
        }
    };
    let note_text =
        move |_| sending.set_value(text_field().map(|field| field.value()).unwrap_or_default());
    view! {
        <Form action=form on_submit=note_text on_result=sent keep_values=true multipart=true class="composer">
            <Show when=move || live.is_interrupted.get()><p class="callout" role="status">{t!("Reconnecting…")}</p></Show>
            <FormMessage />
            {["body", "file", "product"].map(|name| view! { <FieldError name id=name /> })}
            {children.map(|children| children())}
            {move || file_name.get().map(|name: String| view! {
                <div class="banner">
                    <span>{rich!("Attaching {file}", file = view! { <strong dir="auto">{name}</strong> })}</span>
                    <button type="button" class="button quiet" on:click=move |_| drop_file()>{t!("Remove")}</button>
                </div>
            })}
            <input type="hidden" name="client_id" value=client_id />
            <div class="composer-row">
                <label class="button quiet attach">
                    <Icon shape=Shape::Clip />
                    <input type="file" name="file" aria-label=t!("Attach a file") node_ref=file on:change=move |_| note_file() />
                </label>
                <BodyField text=text.unwrap_or_default() leaves_focus=true on:input=typed />
                <Submit><Icon shape=Shape::Send /><span class="visually-hidden">{t!("Send")}</span></Submit>
            </div>
        </Form>
    }
}

/// Kept for as long as the tab is.
fn draft(id: ConversationId) -> Option<String> {
    window().session_storage().ok()??.get_item(&format!("draft:{id}")).ok()?
}

pub fn keep_draft(id: ConversationId, text: &str) {
    if let Ok(Some(storage)) = window().session_storage() {
        let _ = storage.set_item(&format!("draft:{id}"), text);
    }
}
