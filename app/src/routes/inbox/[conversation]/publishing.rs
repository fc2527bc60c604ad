use model::catalogue::PublicAnswerForm;

use super::page::PUBLISH;
use crate::prelude::*;

#[component]
pub fn Publishing(draft: PublicAnswerForm, here: Signal<Href>) -> impl IntoView {
    view! {
        <Form action=PUBLISH validate=Validator::new(|form: PublicAnswerForm| form.cleaned()) class="composer stack publishing">
            <FormMessage />
            <p class="muted">{t!("Everyone will see this on the product's page. Read it for anything that is the customer's own.")}</p>
            <Field name="question" label=t!("Public question") value=draft.question />
            <Field name="answer" label=t!("Public answer") kind="textarea" value=draft.answer />
            <p class="actions">
                <Submit>{t!("Publish")}</Submit>
                <a class="button quiet" href=move || here.get().to_string() data-kit-replace data-kit-keep-scroll>{t!("Cancel")}</a>
            </p>
        </Form>
    }
}
