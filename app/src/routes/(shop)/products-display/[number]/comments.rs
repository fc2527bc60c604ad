use kit::FormState;
use model::{
    Paged,
    catalogue::{Comment, CommentForm},
};

use super::page::{COMMENT, DELETE, EDIT};
use crate::prelude::*;

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub enum Commenter {
    SignedOut,
    Unverified,
    NotAllowed,
    Ready,
}

/// `first` is the URL of the first page of them.
#[component]
pub fn Comments(
    comments: Memo<Paged<Comment>>,
    commenter: Memo<Commenter>,
    first: Href,
) -> impl IntoView {
    let login = href!("/login").query("redirect", &first);
    let invitation = move || {
        match commenter.get() {
        Commenter::SignedOut => {
            let log_in = view! { <a href=login.clone()>{t!("Log in" as "begins a sentence")}</a> };
            view! { <p class="muted">{rich!("{log_in} to comment.")}</p> }.into_any()
        }
        Commenter::Unverified => {
            let confirm_your_address = view! { <a href=href!("/account")>{t!("Confirm your email address")}</a> };
            view! { <p class="muted">{rich!("{confirm_your_address} to comment.")}</p> }.into_any()
        }
        Commenter::NotAllowed => ().into_any(),
        Commenter::Ready => view! { <Editor form=COMMENT.form() label=t!("Your comment") button=t!("Post comment") /> }.into_any(),
    }
    };
    let may_reply = Signal::derive(move || commenter.get() == Commenter::Ready);
    view! {
        <section class="comments stack" aria-labelledby="comments" data-kit-keep-scroll>
            <h2 id="comments">{t!("Comments")}</h2>
            {invitation}
            <ol>
                // By key, so that a reply that is being typed outlives a new comment above it.
                <For each=move || comments.get().items key=|comment| (comment.id, comment.body.clone(), comment.may_delete, comment.held) let:comment>
                    <Entry comment may_reply />
                </For>
            </ol>
            {move || view! { <Pager first=first.clone() next=comments.get().next /> }}
        </section>
    }
}

#[component]
fn Entry(comment: Comment, may_reply: Signal<bool>) -> impl IntoView {
    let Comment { id, depth, body, .. } = comment;
    let Some(author) = comment.author else {
        return view! { <li class="comment" data-depth=depth><p class="muted">{t!("This comment was deleted.")}</p></li> }.into_any();
    };
    let (reply, edit, text) = (COMMENT.keyed_form(id), EDIT.keyed_form(id), body.clone());
    let controls = view! {
        <Show when=move || may_reply.get()>
            <Folded label=t!("Reply") form=reply>
                <Editor form=reply label=t!("Your reply") button=t!("Post reply") subject=("parent", id) />
            </Folded>
        </Show>
        {comment.may_edit.then(|| view! {
            <Folded label=t!("Edit") form=edit><Editor form=edit label=t!("Your comment") button=t!("Save") subject=("id", id) text /></Folded>
        })}
        {comment.may_delete.then(|| view! {
            <Confirm label=t!("Delete") question=t!("Replies to it will stay.") form=DELETE.keyed_form(id)>
                <button class="button danger" name="id" value=id.to_string()>{t!("Yes, delete it")}</button>
            </Confirm>
        })}
    };
    view! {
        <li class="comment" data-depth=depth>
            <header>
                <PersonName person=author />
                <span class="muted"><LocalTime at=comment.created_at /> {comment.edited.then(|| format!(" · {}", t!("edited")))}</span>
                {comment.held.then(|| view! { <span class="badge">{t!("Only you see this until a moderator has read it")}</span> })}
            </header>
            <p dir="auto">{body}</p>
            <div class="comment-controls">{controls}</div>
        </li>
    }
    .into_any()
}

/// It closes again when its form has been sent.
#[component]
fn Folded(label: &'static str, form: FormState, children: Children) -> impl IntoView {
    let details = NodeRef::<leptos::html::Details>::new();
    Effect::new(move |was_pending| {
        let is_pending = form.is_pending();
        if was_pending == Some(true)
            && !is_pending
            && untrack(|| !form.is_refused() && form.message().is_none())
        {
            details.get_untracked().inspect(|details| details.set_open(false));
        }
        is_pending
    });
    view! {
        <details node_ref=details open=untrack(|| form.is_refused())>
            <summary class="button quiet">{label}</summary>
            {children()}
        </details>
    }
}

#[component]
fn Editor(
    form: FormState,
    label: &'static str,
    button: &'static str,
    /// The field that names another comment, and its id.
    #[prop(optional)]
    subject: Option<(&'static str, kit::Uuid)>,
    #[prop(optional)] text: Option<String>,
) -> impl IntoView {
    view! {
        <Form action=form validate=Validator::new(|form: CommentForm| form.parse_body()) class="comment-editor">
            <FormMessage />
            {subject.map(|(name, id)| view! { <input type="hidden" name=name value=id.to_string() /> })}
            <TextArea name="body" value=text attr:rows="3" attr:aria-label=label attr:placeholder=t!("Up to 500 characters") attr:dir="auto" />
            <p class="field-error" aria-live="polite">
                {move || form.error("body").or_else(|| form.error("parent")).map(|error| from_kit(&error))}
            </p>
            <Submit>{button}</Submit>
        </Form>
    }
}
