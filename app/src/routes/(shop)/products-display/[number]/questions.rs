use model::catalogue::PublicAnswer;

use super::page::{ASK, REMOVE_ANSWER};
use crate::{prelude::*, routes::layout::Viewer};

/// What others have asked.
#[component]
pub fn Answers(answers: Memo<Vec<PublicAnswer>>, viewer: Data<Viewer>) -> impl IntoView {
    let entry = move |PublicAnswer { id, question, answer }| {
        let may_remove = move || viewer.get().may_maintain || viewer.get().questions.is_some();
        view! {
            <div>
                <dt dir="auto">{question}</dt>
                <dd dir="auto">{answer}</dd>
                <Show when=may_remove>
                    <dd>
                        <Confirm label=t!("Remove") question=t!("It is taken off this page.") form=REMOVE_ANSWER.keyed_form(id)>
                            <button class="button danger" name="id" value=id.to_string()>{t!("Yes, remove it")}</button>
                        </Confirm>
                    </dd>
                </Show>
            </div>
        }
    };
    move || {
        (!answers.read().is_empty()).then(|| {
            view! {
                <section class="questions stack" aria-labelledby="answers">
                    <h2 id="answers">{t!("Questions and answers")}</h2>
                    <dl class="answers">{answers.get().into_iter().map(entry).collect_view()}</dl>
                </section>
            }
        })
    }
}

#[component]
pub fn Asking(viewer: Data<Viewer>) -> impl IntoView {
    let (takes_questions, is_signed_in) =
        (viewer.map(|viewer| viewer.takes_questions), viewer.map(|viewer| viewer.user.is_some()));
    view! {
        <Show when=move || takes_questions.get()>
            <section class="product-asking card stack" aria-labelledby="ask">
                <h2 id="ask">{t!("Ask about this product")}</h2>
                <AskBox action=ASK is_signed_in />
            </section>
        </Show>
    }
}
