use kit::{FormState, Goto, Submission};
use leptos::either::Either;
use model::chat::{MessageBody, MessageForm, Quote, RoomRole};
use wasm_bindgen::JsCast;

use super::{
    body_field::{BodyField, chosen_name, text_field},
    bubble::Quoted,
    intent::Intent,
    page::{DELETE, EDIT, Opened, REPORT, SEND},
    thread::{Thread, same_place},
};
use crate::{live::Live, prelude::*};

/// The form below the messages, for whatever the writer is doing.
#[component]
pub fn Composer(thread: Thread, data: Data<Opened>) -> impl IntoView {
    // The URL lets go of a reply or a product only once it has been sent, because that takes the server.
    let spent = RwSignal::new(None::<Intent>);
    let intent = Memo::new(move |_| {
        Some(data.get().intent.clone())
            .filter(|asked| spent.read().as_ref() != Some(asked))
            .unwrap_or(Intent::Write)
    });
    Effect::new(move || match spent.get() {
        Some(used) if used != data.get().intent => spent.set(None),
        Some(_) if thread.outbox.waiting(thread.id).is_empty() => {
            Goto { replace: true, keep_scroll: true, keep_focus: true }
                .to(href!("/chat/[conversation]", thread.id));
        }
        _ => {}
    });
    // Replying and asking are writing, so the field stays as it is.
    let other = Memo::new(move |_| {
        Some(intent.get()).filter(|intent| {
            !matches!(intent, Intent::Write | Intent::Reply(_) | Intent::Ask { .. })
        })
    });
    Effect::watch(move || intent.track(), |(), _, _| request_animation_frame(focus_form), false);
    let form = move || {
        match other.get() {
        Some(Intent::Edit { seq, body }) => view! {
            <Form action=EDIT class="composer">
                <Banner thread>"Editing your message"</Banner>
                <input type="hidden" name="seq" value=seq />
                <Notices />
                <div class="composer-row"><BodyField text=body /><Submit>"Save"</Submit></div>
            </Form>
        }
        .into_any(),
        Some(Intent::Delete(quote)) => view! {
            <AboutOne thread form=DELETE.form() quote question="Delete this for everyone?"><Submit class="button danger">"Yes, delete it"</Submit></AboutOne>
        }
        .into_any(),
        Some(Intent::Report(quote)) => view! {
            <AboutOne thread form=REPORT.form() quote question="Report this?">
                <Field name="reason" label="What is wrong with it" />
                <Submit class="button danger">"Send report"</Submit>
            </AboutOne>
        }
        .into_any(),
        _ if thread.role.get() == Some(RoomRole::Reader) => view! { <div class="composer"><SetbackNotice thread /><p class="muted">"You can read this room, but not write in it."</p></div> }.into_any(),
        _ => view! { <Writing thread intent spent client_id=data.map(|opened| opened.client_id.to_string()) /> }.into_any(),
}
    };
    // Leptos would reuse one message's form for the next, with what was typed in it.
    let mut is_left = false;
    move || {
        is_left = !is_left;
        if is_left { Either::Left(form()) } else { Either::Right(form()) }
    }
}

#[component]
fn Writing(
    thread: Thread,
    intent: Memo<Intent>,
    spent: RwSignal<Option<Intent>>,
    client_id: Signal<String>,
) -> impl IntoView {
    let (live, store, form) = (expect_context::<Live>(), thread.outbox.store, SEND.form());
    let keep_draft = move |text: String| store.keep_draft(thread.id, &text);
    let caption = StoredValue::new(String::new());
    let has_waiting = move || !thread.outbox.waiting(thread.id).is_empty();
    let (file, file_name) = (NodeRef::<leptos::html::Input>::new(), RwSignal::new(None::<String>));
    Effect::new(move || match text_field() {
        Some(field) if field.value().is_empty() => field.set_value(&store.draft(thread.id)),
        typed_early => typed_early.into_iter().for_each(|field| keep_draft(field.value())),
    });
    // A good message goes through the outbox, and shows at once. A file, or a message that is wrong, is left to the action.
    let send = move |submission: Submission| {
        let value = |name| submission.values.get(name).map(str::to_owned);
        caption.set_value(text_field().map(|field| field.value()).unwrap_or_default());
        if file_name.get_untracked().is_some() && untrack(has_waiting) {
            return submission.cancel();
        }
        let body = value("body").and_then(|body| body.parse::<MessageBody>().ok());
        let (Some(body), Some(field), None) =
            (body, text_field(), file.get_untracked().as_ref().and_then(chosen_name))
        else {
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
        file.get_untracked().inspect(|input| input.set_value(""));
        file_name.set(None);
    };
    // If they have typed on meanwhile, the form has not been reset.
    let sent = move |has_succeeded: bool| {
        if has_succeeded && let Some(field) = text_field() {
            let typed = field.value();
            field.set_value(typed.strip_prefix(&caption.get_value()).unwrap_or(&typed));
            keep_draft(field.value());
            drop_file();
            thread.show_newest();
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
        match intent.get() {
        Intent::Reply(quote) => Some(view! { <Banner thread><input type="hidden" name="reply_to" value=quote.seq />"Replying to " <Quoted quote /></Banner> }.into_any()),
        Intent::Ask { number, name } => Some(view! { <Banner thread><input type="hidden" name="product" value=number />"Asking about " <strong>{name}</strong></Banner> }.into_any()),
        _ => None,
    }
    };
    let stage = move || match (form.is_pending(), has_waiting()) {
        (true, _) => "Sending ",
        (_, true) => "Earlier messages must go before ",
        _ => "Attaching ",
    };
    view! {
        <Form action=form on_submit=send on_result=sent multipart=true class="composer">
            <Show when=move || live.is_interrupted.get()><p class="callout" role="status">"Reconnecting…"</p></Show>
            <SetbackNotice thread />
            {subject}
            {move || file_name.get().map(|name| view! {
                <div class="banner">
                    <span>{stage} <strong>{name}</strong></span>
                    <button type="button" class="button quiet" on:click=move |_| drop_file()>"Remove"</button>
                </div>
            })}
            <Notices />
            <input type="hidden" name="client_id" value=client_id />
            <div class="composer-row">
                <label class="button quiet attach">
                    <Icon shape=Shape::Clip />
                    <input type="file" name="file" aria-label="Attach a file" node_ref=file on:change=move |event| file_name.set(chosen_name(&event_target(&event))) />
                </label>
                <BodyField on:input=typed />
                <Submit><Icon shape=Shape::Send /><span class="visually-hidden">"Send"</span></Submit>
            </div>
        </Form>
    }
}

#[component]
fn SetbackNotice(thread: Thread) -> impl IntoView {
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
                    "Your message was not sent. " {setback.cause} " "
                    <button type="button" class="button" on:click=move |_| thread.outbox.retry_in(thread.id)>"Try again"</button> " "
                    <button type="button" class="button" on:click=take_back>"Take it back"</button>
                </p>
            }
        })
    }
}

#[component]
fn AboutOne(
    thread: Thread,
    form: FormState,
    quote: Quote,
    question: &'static str,
    children: Children,
) -> impl IntoView {
    let seq = quote.seq;
    view! {
        <Form action=form class="composer">
            <Banner thread>{question} " " <Quoted quote /></Banner>
            <input type="hidden" name="seq" value=seq />
            <FormMessage />
            <div class="composer-row">{children()}</div>
        </Form>
    }
}

#[component]
fn Banner(thread: Thread, children: Children) -> impl IntoView {
    let page = page();
    view! {
        <div class="banner">
            <span>{children()}</span>
            <a class="button quiet" href=move || same_place(thread.id, &page.url()).to_string() data-kit-replace data-kit-keep-scroll data-kit-keep-focus>"Cancel"</a>
        </div>
    }
}

#[component]
fn Notices() -> impl IntoView {
    let fields =
        ["body", "file", "client_id", "reply_to"].map(|name| view! { <FieldError name id=name /> });
    view! { <FormMessage /> {fields} }
}

fn focus_form() {
    if let Ok(Some(control)) =
        document().query_selector(".composer-row :is(textarea, [type=text], [type=submit])")
    {
        let _ = control.unchecked_into::<web_sys::HtmlElement>().focus();
    }
}
