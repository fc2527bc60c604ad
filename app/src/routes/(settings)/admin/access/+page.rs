use model::rules::Verdict;

use crate::prelude::*;

/// What can be done: the value that the form sends for each, and its words.
#[load]
async fn load() -> Result<Vec<(String, String)>> {
    let option = |(operation, resource)| {
        (super::inquiry::key(operation, resource), server::rules::in_words(operation, resource))
    };
    Ok(server::rules::actions().map(option).collect())
}

/// Replies with each thing that was asked about, and its verdict.
#[action]
async fn default(
    event: &Event,
    db: &Db,
    actor: &Actor,
    form: FormData,
) -> Result<Vec<(String, Verdict)>> {
    super::inquiry::answer(event, db, actor, &form).await
}

pub fn view(data: Data<Vec<(String, String)>>) -> impl IntoView {
    let (form, verdicts) = DEFAULT.form_with_reply();
    let options = [(String::new(), t!("None" as "no operation").to_owned())]
        .into_iter()
        .chain(data.get_untracked().iter().cloned())
        .collect();
    let email = untrack(|| page().url().query("email"));
    let verdict = |(what, Verdict { allowed, reasons }): (String, Verdict)| {
        let (class, word) = if allowed {
            ("badge success", t!("Allowed"))
        } else {
            ("badge danger", t!("Refused"))
        };
        view! {
            <section class="card stack" aria-label=what.clone()>
                <h2><bdi>{what.clone()}</bdi> " " <span class=class>{word}</span></h2>
                {reasons.into_iter().map(|reason| view! { <p>{reason}</p> }).collect_view()}
            </section>
        }
    };
    view! {
        <Heading text=t!("Why can they see this?") />
        <Panel title=t!("Ask the rules") about=t!("Name a person, and a product, a page or an operation. Their conversations stay closed.")>
            <Form action=form keep_values=true class="stack">
                <FormMessage />
                <Field name="email" label=t!("Their email address") kind="email" value=email required=true />
                <div class="field-row">
                    <Field name="number" label=t!("Product number") />
                    <Field name="page" label=t!("Page") hint=t!("Its path, such as /admin/people.") />
                </div>
                <Select name="operation" label=t!("Operation") options />
                <Submit>{t!("Explain")}</Submit>
            </Form>
        </Panel>
        <div class="stack unless-empty" aria-live="polite">{move || verdicts.get().into_iter().flatten().map(verdict).collect_view()}</div>
    }
}
