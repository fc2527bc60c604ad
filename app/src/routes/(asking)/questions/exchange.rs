//! A customer's view of their question, on its page and in the panel.

use kit::FormState;
use model::inbox::OwnQuestion;

use crate::{
    conversation::{
        reply_form::ReplyForm,
        transcript::{Line, Reader, Transcript},
    },
    prelude::*,
};

#[component]
pub fn Exchange(
    question: Memo<OwnQuestion>,
    form: FormState,
    #[prop(optional)] client_id: String,
    #[prop(into)] is_on_show: Signal<bool>,
    on_sent: Callback<()>,
) -> impl IntoView {
    let id = question.read_untracked().id;
    let reader = Reader {
        is_team: false,
        is_shared: Signal::derive(move || question.read().shared),
        read_seq: Signal::derive(move || question.read().read_seq),
        seen_seq: Signal::derive(move || question.read().seen_seq),
        seen: |id| href!("/questions/[conversation]/seen", id),
        is_on_show,
    };
    let lines = Signal::derive(move || {
        question
            .get()
            .messages
            .items
            .into_iter()
            .map(|message| Line::Message(message.into()))
            .collect()
    });
    let earlier = Signal::derive(move || {
        question
            .read()
            .messages
            .next
            .as_ref()
            .map(|before| href!("/questions/[conversation]", id).query("before", before))
    });
    view! {
        <p class="availability" data-online=move || question.read().availability.online>
            {move || question.read().availability.in_words()}
        </p>
        <Transcript id lines reader earlier />
        <ReplyForm id form client_id on_sent />
    }
}
