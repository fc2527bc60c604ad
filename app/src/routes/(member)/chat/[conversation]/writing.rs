//! The form for a new message.

use kit::Submission;
use model::chat::{MessageBody, MessageForm};

use super::{
    banner::{Banner, Notices},
    bubble::LiveQuote,
    chosen_file::ChosenFile,
    draft,
    intent::Intent,
    page::SEND,
    thread::Thread,
};
use crate::{
    conversation::body_field::{BodyField, text_field},
    live::Live,
    prelude::*,
};

#[component]
pub fn Writing(
    thread: Thread,
    intent: Memo<Intent>,
    spent: RwSignal<Option<Intent>>,
    client_id: Signal<String>,
) -> impl IntoView {
    let (live, store, form) = (expect_context::<Live>(), thread.outbox.store, SEND.form());
    let keep_draft = move |text: String| store.keep_draft(thread.id, &text);
    let caption = StoredValue::new(String::new());
    let has_waiting = move || !thread.outbox.waiting(thread.id).is_empty();
    let file = ChosenFile::follow(thread);
    Effect::new(move || match text_field() {
        Some(field) if field.value().is_empty() => field.set_value(&store.draft(thread.id)),
        typed_early => typed_early.into_iter().for_each(|field| keep_draft(field.value())),
    });
    // A good message goes through the outbox, and shows at once. A file, or a message that is wrong, is left to the action.
    let send = move |submission: Submission| {
        let value = |name| submission.values.get(name).map(str::to_owned);
        caption.set_value(text_field().map(|field| field.value()).unwrap_or_default());
        if file.name.get_untracked().is_some() && untrack(has_waiting) {
            return submission.cancel();
        }
        let body = value("body").and_then(|body| body.parse::<MessageBody>().ok());
        let (Some(body), Some(field), None) = (body, text_field(), file.file()) else {
            // Should they leave while a file is on its way, it must not come back as a draft.
            if file.file().is_some() {
                store.keep_file(thread.id, None);
                draft::forget(thread);
            }
            return;
        };
        let message = MessageForm {
            body: body.to_string(),
            reply_to: value("reply_to").and_then(|seq| seq.parse().ok()),
            product: value("product"),
            ..MessageForm::default()
        };
        if thread.outbox.push(thread.id, message) {
            submission.cancel();
            form.clear();
            field.set_value("");
            keep_draft(String::new());
            let _ = field.focus();
            thread.first_new.set(None);
            thread.show_newest();
            if intent.get_untracked() != Intent::Write {
                spent.set(Some(intent.get_untracked()));
            }
        }
    };
    let drop_file = move || {
        file.remove();
        form.clear();
    };
    // If they have typed on meanwhile, the form has not been reset.
    let sent = move |has_succeeded: bool| {
        if has_succeeded && let Some(field) = text_field() {
            let typed = field.value();
            field.set_value(typed.strip_prefix(&caption.get_value()).unwrap_or(&typed));
            keep_draft(field.value());
            drop_file();
            thread.show_newest();
        } else {
            file.note();
        }
    };
    let typed = move |event| {
        let text = event_target_value(&event);
        if !text.is_empty() {
            thread.typists.say(live, thread.id);
        }
        keep_draft(text);
    };
    let subject = move || {
        let told = match intent.get() {
            Intent::Reply(quote) => view! {
                <Banner thread>
                    <input type="hidden" name="reply_to" value=quote.seq />
                    {rich!("Replying to {message}", message = view! { <LiveQuote thread quote /> })}
                </Banner>
            }
            .into_any(),
            Intent::Ask { number, name, has_card: false } => view! {
                <Banner thread>
                    {rich!(
                        "{product} has no card here. Give its number, {number}, in your message.",
                        product = in_bold(name),
                        number = view! { <bdi>{number}</bdi> }
                    )}
                </Banner>
            }
            .into_any(),
            Intent::Ask { number, name, .. } => view! {
                <Banner thread>
                    <input type="hidden" name="product" value=number />
                    {rich!("Asking about {product}", product = in_bold(name))}
                </Banner>
            }
            .into_any(),
            _ => return None,
        };
        Some(told)
    };
    let stage = move |name: String| match (form.is_pending(), has_waiting()) {
        (true, _) => rich!("Sending {file}", file = in_bold(name)),
        (_, true) => rich!("Earlier messages must go before {file}", file = in_bold(name)),
        _ => rich!("Attaching {file}", file = in_bold(name)),
    };
    view! {
        <Form action=form on_submit=send on_result=sent multipart=true class="composer">
            <Show when=move || live.is_interrupted.get()><p class="callout" role="status">{t!("Reconnecting…")}</p></Show>
            <SetbackNotice thread />
            {subject}
            {move || file.remark.get().map(|remark| view! { <p class="callout" role="status">{remark}</p> })}
            {move || file.name.get().map(|name| view! {
                <div class="banner">
                    <span>{move || stage(name.clone())}</span>
                    <button type="button" class="button quiet" on:click=move |_| drop_file()>{t!("Remove")}</button>
                </div>
            })}
            <Notices />
            <input type="hidden" name="client_id" value=client_id />
            <div class="composer-row">
                <label class="button quiet attach">
                    <Icon shape=Shape::Clip />
                    <input type="file" name="file" aria-label=t!("Attach a file") node_ref=file.input on:change=move |_| file.note() />
                </label>
                <BodyField on:input=typed />
                <Submit><Icon shape=Shape::Send /><span class="visually-hidden">{t!("Send")}</span></Submit>
            </div>
        </Form>
    }
}

fn in_bold(name: String) -> impl IntoView {
    view! { <strong><bdi>{name}</bdi></strong> }
}

#[component]
pub fn SetbackNotice(thread: Thread) -> impl IntoView {
    let take_back = move |_| {
        let Some(first) = untrack(|| thread.outbox.waiting(thread.id)).into_iter().next() else {
            return;
        };
        let draft = thread.outbox.take_back(thread.id, &first);
        text_field().inspect(|field| field.set_value(&draft));
        thread.outbox.retry_in(thread.id);
    };
    move || {
        thread.outbox.setback(thread.id).map(|setback| {
            view! {
                <p class="callout danger" role="alert">
                    {t!("Your message was not sent.")} " " {setback.cause} " "
                    <button type="button" class="button" on:click=move |_| thread.outbox.retry_in(thread.id)>{t!("Try again")}</button> " "
                    <button type="button" class="button" on:click=take_back>{t!("Take it back")}</button>
                </p>
            }
        })
    }
}
