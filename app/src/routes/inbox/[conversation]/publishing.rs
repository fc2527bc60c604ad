use model::catalogue::PublicAnswerForm;

use super::page::PUBLISH;
use crate::prelude::*;

#[component]
pub fn Publishing(draft: PublicAnswerForm, here: Signal<Href>) -> impl IntoView {
    view! {
        <Form action=PUBLISH validate=Validator::new(|form: PublicAnswerForm| form.cleaned()) class="composer stack publishing">
            <FormMessage />
            <p class="muted">"Everyone will see this on the product's page. Read it for anything that is the customer's own."</p>
            <Field name="question" label="Public question" value=draft.question />
            <Field name="answer" label="Public answer" kind="textarea" value=draft.answer />
            <p class="actions">
                <Submit>"Publish"</Submit>
                <a class="button quiet" href=move || here.get().to_string() data-kit-replace data-kit-keep-scroll>"Cancel"</a>
            </p>
        </Form>
    }
}
