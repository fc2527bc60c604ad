use model::inbox::{Terms, TermsForm};

use super::page::QUESTIONS;
use crate::prelude::*;

#[component]
pub fn Questions(terms: Signal<Terms>) -> impl IntoView {
    let text = move |read: fn(&Terms) -> String| Signal::derive(move || read(&terms.read()));
    view! {
        <Panel
            title=t!("Questions")
            about=t!("Customers ask on products' pages and the contact page, and those who may answer do so in the inbox.")
        >
            <Form action=QUESTIONS validate=Validator::new(|form: TermsForm| form.parse()) class="stack">
                <FormMessage />
                <Checkbox
                    name="takes_questions"
                    label=t!("Show the question box")
                    checked=Signal::derive(move || terms.read().takes_questions)
                />
                <Field
                    name="opening_hours"
                    label=t!("Opening hours")
                    value=text(|terms| terms.opening_hours.clone())
                    hint=t!("Shown in the footer, and while nobody is online, as in: Monday to Friday, 9 to 5.")
                />
                <Field
                    name="alert_after_minutes"
                    label=t!("Minutes until an unanswered question alerts the team")
                    inputmode="numeric"
                    value=text(|terms| terms.alert_after_minutes.to_string())
                />
                <Field
                    name="guests_kept_days"
                    label=t!("Days that a guest's question is kept")
                    inputmode="numeric"
                    value=text(|terms| terms.guests_kept_days.to_string())
                    hint=t!("From its last message. Lowering it deletes older questions within minutes.")
                />
                <Submit class="button">{t!("Save questions")}</Submit>
            </Form>
        </Panel>
    }
}
