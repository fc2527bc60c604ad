//! What the team writes with: the answer, and above it a note, the saved replies and a search for a product's card.

use leptos::{
    ev::{KeyboardEvent, MouseEvent},
    html::Details,
};
use model::{
    ConversationId,
    catalogue::Card,
    inbox::{DraftAnswer, SavedReply},
};
use web_sys::HtmlTextAreaElement;

use super::page::{ANSWER, DISCARD_DRAFT, NOTE, Opened};
use crate::{
    conversation::{
        body_field::text_field,
        reply_form::{ReplyForm, keep_draft},
    },
    prelude::*,
    routes::inbox::layout::Desk,
};

#[component]
pub fn Tools(opened: Data<Opened>, desk: Data<Desk>, here: Signal<Href>) -> impl IntoView {
    let (page, first) = (page(), opened.get_untracked());
    let (id, client_id) = (first.question.id, first.client_id.clone());
    let saved = untrack(|| page.url().query("saved"));
    let text = desk
        .get_untracked()
        .replies
        .iter()
        .find(|reply| Some(reply.id.to_string()) == saved)
        .map(|reply| reply.body.clone())
        .or(first
            .draft
            .clone()
            .filter(|draft| Some(draft.id.to_string()) == saved)
            .map(|draft| draft.body));
    let draft = Memo::new(move |_| opened.get().draft.clone());
    let found = Memo::new(move |_| opened.get().found.clone());
    let states = [
        ("waiting", t!("wait for the customer" as "after sending")),
        ("open", t!("keep it open" as "after sending")),
        ("closed", t!("close it" as "after sending")),
    ];
    let then = move || view! { <select name="then">{states.map(|(state, words)| view! { <option value=state>{words}</option> })}</select> };
    view! {
        {move || opened.get().question.bounce.clone().map(|cause| view! {
            <p class="callout danger bounce" role="alert">
                {rich!("Our last email did not reach the customer: {cause}", cause = view! { <span lang="en" dir="auto">{cause}</span> })}
            </p>
        })}
        {move || draft.get().map(|draft| view! { <Drafted id draft here /> })}
        <div class="tools">
            <Noting colleagues=desk.map(|desk| desk.colleagues.iter().map(|person| person.name.clone()).collect()) />
            <SavedReplies id replies=Memo::new(move |_| desk.get().replies.clone()) here />
            <ProductSearch id is_in_vain=Signal::derive(move || found.read().is_empty() && page.url().query("find").is_some()) />
        </div>
        <ReplyForm id form=ANSWER.form() client_id text>
            {move || (!found.read().is_empty()).then(|| view! { <Cards found=found.get() /> })}
            <label class="then">{rich!("After sending, {choice}", choice = then())}</label>
        </ReplyForm>
    }
}

fn add_to_answer(id: ConversationId, text: &str) {
    if let Some(field) = text_field() {
        field.set_value(format!("{}\n{text}", field.value().trim_end()).trim_start_matches('\n'));
        keep_draft(id, &field.value());
        let _ = field.focus();
    }
}

/// It is sent as the person's own answer, from the field where they can still change it.
#[component]
fn Drafted(id: ConversationId, draft: DraftAnswer, here: Signal<Href>) -> impl IntoView {
    let (author, body) = (draft.author, draft.body.clone());
    let take = move |click: MouseEvent| {
        click.prevent_default();
        add_to_answer(id, &body);
    };
    view! {
        <section class="callout drafted" aria-label=t!("Drafted answer")>
            <p>
                {rich!("{name} has drafted an answer.", name = view! { <strong><bdi>{author}</bdi></strong> })} " "
                {draft.outdated.then_some(t!("The customer has written again since."))}
            </p>
            <blockquote dir="auto" tabindex="0">{draft.body}</blockquote>
            <Form action=DISCARD_DRAFT class="actions">
                <a class="button" href=move || here.get().query("saved", draft.id).to_string() data-kit-no-preload on:click=take>
                    {t!("Use this draft")}
                </a>
                <Submit class="button quiet">{t!("Discard")}</Submit>
            </Form>
        </section>
    }
}

/// A form of its own, which sends no typing hint and cannot be taken for the answer.
#[component]
fn Noting(colleagues: Signal<Vec<String>>) -> impl IntoView {
    let (form, details) = (NOTE.form(), NodeRef::<Details>::new());
    let close = move |has_succeeded: bool| {
        _ = details.get_untracked().inspect(|details| details.set_open(!has_succeeded))
    };
    let send = |key: KeyboardEvent| {
        if key.key() == "Enter" && (key.ctrl_key() || key.meta_key()) {
            event_target::<HtmlTextAreaElement>(&key).form().map(|form| form.request_submit());
        }
    };
    let hint = move || {
        let mention = format!("@{}", colleagues.get().first().map_or(t!("Name"), |name| name));
        t!("Only the team sees it. Mention someone as {mention}.")
    };
    view! {
        <details name="tool" node_ref=details open=untrack(|| form.is_refused())>
            <summary class="button quiet" data-key="n">{t!("Note" as "noun")}</summary>
            <Form action=form on_result=close class="tool note-form">
                <FormMessage />
                <TextArea name="body" attr:rows="2" attr:dir="auto" attr:aria-label=t!("Private note") on:keydown=send />
                <FieldError name="body" id="note" />
                <p class="actions"><Submit class="button">{t!("Add note")}</Submit><span class="field-hint">{hint}</span></p>
            </Form>
        </details>
    }
}

#[component]
fn SavedReplies(
    id: ConversationId,
    replies: Memo<Vec<SavedReply>>,
    here: Signal<Href>,
) -> impl IntoView {
    let (details, wanted) = (NodeRef::<Details>::new(), RwSignal::new(String::new()));
    let matching = move || {
        let wanted = wanted.get().to_lowercase();
        replies.get().into_iter().filter(move |reply| reply.title.to_lowercase().contains(&wanted))
    };
    let insert = move |text: &str| {
        details.get_untracked().inspect(|details| details.set_open(false));
        add_to_answer(id, text);
    };
    let choice = move |SavedReply { id, title, body }| {
        let choose = move |click: MouseEvent| {
            click.prevent_default();
            insert(&body);
        };
        view! { <li><a href=here.get().query("saved", id) data-kit-no-preload dir="auto" on:click=choose>{title}</a></li> }
    };
    let take_first = move |key: KeyboardEvent| {
        if let Some(first) = untrack(|| matching().next()).filter(|_| key.key() == "Enter") {
            key.prevent_default();
            insert(&first.body);
        }
    };
    view! {
        <details name="tool" node_ref=details>
            <summary class="button quiet" data-key="s">{t!("Saved reply")}</summary>
            <div class="tool">
                <input
                    class="needs-wasm"
                    aria-label=t!("Find a saved reply")
                    placeholder=t!("Find a saved reply")
                    on:input=move |event| wanted.set(event_target_value(&event))
                    on:keydown=take_first
                />
                <ul class="choices">{move || matching().map(choice).collect_view()}</ul>
                <a class="field-hint" href=href!("/inbox/replies")>{t!("Write or change them")}</a>
            </div>
        </details>
    }
}

#[component]
fn ProductSearch(id: ConversationId, is_in_vain: Signal<bool>) -> impl IntoView {
    let page = page();
    let kept = ["view", "q", "label", "after", "saved"].map(|name| {
        move || {
            page.url()
                .query(name)
                .map(|value| view! { <input type="hidden" name=name value=value /> })
        }
    });
    view! {
        <details name="tool" open=untrack(|| page.url().query("find").is_some())>
            <summary class="button quiet" data-key="p">{t!("Product")}</summary>
            <form class="tool" action=href!("/inbox/[conversation]", id) data-kit-replace data-kit-keep-scroll data-kit-keep-focus>
                <LanguageField />
                {kept}
                <div class="composer-row">
                    <input
                        type="search"
                        name="find"
                        maxlength="200"
                        aria-label=t!("Find a product")
                        placeholder=t!("Find a product")
                        value=move || page.url().query("find")
                    />
                    <button class="button">{t!("Find")}</button>
                </div>
                <p class="field-hint" role="status">{move || is_in_vain.get().then_some(t!("No product matches."))}</p>
            </form>
        </details>
    }
}

#[component]
fn Cards(found: Vec<Card>) -> impl IntoView {
    let choice = |(place, card): (usize, Card)| {
        view! {
            <label class="checkbox">
                <input type="radio" name="product" value=card.number.clone() checked={place == 0} />
                {t!("{name} (No. {number})", name = card.name, number = card.number)}
            </label>
        }
    };
    view! {
        <fieldset class="choices">
            <legend>{t!("Send a product's card")}</legend>
            {found.into_iter().enumerate().map(choice).collect_view()}
            <label class="checkbox"><input type="radio" name="product" value="" />{t!("No card")}</label>
        </fieldset>
    }
}
