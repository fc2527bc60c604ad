use kit::{FormState, Goto};
use model::{
    Paged,
    accounts::Person,
    chat::{Quote, RoomRole},
};

use super::{
    banner::{Banner, Notices},
    bubble::LiveQuote,
    draft,
    intent::Intent,
    page::{DELETE, EDIT, Opened, REPORT},
    thread::Thread,
    writing::{SetbackNotice, Writing},
};
use crate::{conversation::body_field::BodyField, prelude::*, tasks};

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
    draft::keep(thread, intent);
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
                <Banner thread>{t!("Editing your message")}</Banner>
                <input type="hidden" name="seq" value=seq />
                <Notices />
                <div class="composer-row">
                    <BodyField text=body on:input=move |event| draft::keep_edit(thread, seq, event_target_value(&event)) />
                    <Submit>{t!("Save")}</Submit>
                </div>
            </Form>
        }
        .into_any(),
        Some(Intent::Delete(quote)) => view! {
            <AboutOne thread form=DELETE.form() quote question=t!("Delete this for everyone?")>
                <Submit class="button danger">{t!("Yes, delete it")}</Submit>
            </AboutOne>
        }
        .into_any(),
        Some(Intent::Report(quote)) => view! {
            <AboutOne thread form=REPORT.form() quote question=t!("Report this?")>
                <Field name="reason" label=t!("What is wrong with it") />
                <Submit class="button danger">{t!("Send report")}</Submit>
            </AboutOne>
        }
        .into_any(),
        Some(Intent::Readers(quote, readers)) => view! { <Readers thread quote readers /> }.into_any(),
        _ if thread.role.get() == Some(RoomRole::Reader) => view! {
            <div class="composer"><SetbackNotice thread /><p class="muted">{t!("You can read this room, but not write in it.")}</p></div>
        }
        .into_any(),
        _ => view! { <Writing thread intent spent client_id=data.map(|opened| opened.client_id.to_string()) /> }.into_any(),
}
    };
    kit::afresh(form)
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
            <Banner thread>{question} " " <LiveQuote thread quote /></Banner>
            <input type="hidden" name="seq" value=seq />
            <FormMessage />
            <div class="composer-row">{children()}</div>
        </Form>
    }
}

#[component]
fn Readers(thread: Thread, quote: Quote, readers: Paged<Person>) -> impl IntoView {
    let names: Vec<_> = readers.items.into_iter().map(|reader| reader.name).collect();
    let names = match (names.is_empty(), readers.next) {
        (true, _) => t!("Nobody has read it yet.").to_owned(),
        (_, Some(_)) => t!("Read by {names} and others.", names = names.join(", ")),
        (_, None) => t!("Read by {names}.", names = names.join(", ")),
    };
    view! {
        <div class="composer">
            <Banner thread><LiveQuote thread quote /></Banner>
            <p class="readers" role="status" tabindex="0">{names}</p>
        </div>
    }
}

fn focus_form() {
    tasks::focus(".composer-row :is(textarea, [type=text], [type=submit]), .readers");
}
