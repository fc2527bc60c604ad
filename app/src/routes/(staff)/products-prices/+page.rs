use model::catalogue::{Repriced, Repricing};

use crate::prelude::*;

#[derive(Serialize, Deserialize)]
pub struct Prices {
    categories: Vec<String>,
    numbers: Vec<String>,
    /// Once a percentage has been given: what it would do, or what is wrong.
    preview: Option<std::result::Result<Repricing, String>>,
}

#[load]
async fn load(db: &Db, actor: &Actor, query: model::catalogue::RepricingForm) -> Result<Prices> {
    let form = model::catalogue::RepricingForm { fingerprint: String::new(), ..query };
    let preview = match catalogue::reprice(db, actor, &form).await {
        _ if form.percent.is_empty() => None,
        Err(server::Error::Invalid(faults)) => {
            Some(Err(faults.into_iter().map(|(_, cause)| cause).collect()))
        }
        outcome => Some(Ok(outcome?)),
    };
    let categories = catalogue::categories(db, actor, catalogue::Shelf::Visible).await?;
    Ok(Prices { categories, numbers: form.numbers, preview })
}

/// The choices are in the page's query, as they were for the preview.
#[action]
async fn apply(
    event: &Event,
    db: &Db,
    actor: &Actor,
    form: FormData,
    query: model::catalogue::RepricingForm,
) -> Result {
    let form = model::catalogue::RepricingForm {
        fingerprint: form.text("fingerprint").to_owned(),
        ..query
    };
    let repricing = catalogue::reprice(db, actor, &form).await?;
    if !repricing.applied {
        return fail(422, [("fingerprint", t!("Look at the preview first."))]);
    }
    event.notify(plural!(
        repricing.count,
        "Changed the prices of {count} product.",
        "Changed the prices of {count} products."
    ));
    redirect(href!("/products-maintenance"))
}

pub fn view(data: Data<Prices>) -> impl IntoView {
    let page = page();
    let selection = move || {
        match &data.get().numbers[..] {
        [] => view! { <QuerySelect name="category" label=t!("Category") options=same_text(&data.get().categories) /> }.into_any(),
        numbers => view! {
            <p>{plural!(numbers.len(), "For the {count} product that you selected.", "For the {count} products that you selected.")}</p>
            {numbers.iter().map(|number| view! { <input type="hidden" name="numbers" value=number.clone() /> }).collect_view()}
        }
        .into_any(),
    }
    };
    let preview = move || match data.get().preview.clone()? {
        Ok(repricing) => Some(view! { <Preview repricing /> }.into_any()),
        Err(cause) => Some(view! { <p class="callout danger" role="alert">{cause}</p> }.into_any()),
    };
    view! {
        <div class="settings">
            <Heading text=t!("Change prices") />
            <Panel title=t!("By a percentage") about=t!("Sale prices change too. You will see the new prices first.")>
                <form class="stack" action=href!("/products-prices")>
                    <LanguageField />
                    {selection}
                    <div class="field">
                        <label for="percent">{t!("Percentage")}</label>
                        <input
                            id="percent"
                            name="percent"
                            required
                            aria-describedby="percent-hint"
                            value=move || page.url().query("percent")
                        />
                        <p class="field-hint" id="percent-hint">{t!("Such as 5 for a rise, or -10 for a cut.")}</p>
                    </div>
                    <p class="actions"><button class="button">{t!("Preview")}</button></p>
                </form>
            </Panel>
            {preview}
        </div>
    }
}

#[component]
fn Preview(repricing: Repricing) -> impl IntoView {
    let Repricing { count, samples, fingerprint, .. } = repricing;
    if count == 0 {
        return view! { <p class="callout">{t!("This would change no price.")}</p> }.into_any();
    }
    let rest = (count as usize > samples.len()).then(|| {
        t!("These are the first {shown} of {total}.", shown = samples.len(), total = count)
    });
    let row = |Repriced { number, name, differences }| {
        view! {
            <li><div><strong dir="auto">{name}</strong> " " <span class="muted" dir="auto">{number}</span> <Differences differences /></div></li>
        }
    };
    view! {
        <Panel title=t!("New prices") about=rest.unwrap_or_default()>
            <ul class="rows samples" tabindex="0" aria-label=t!("Products")>{samples.into_iter().map(row).collect_view()}</ul>
            <Form action=APPLY class="stack">
                <FormMessage />
                <input type="hidden" name="fingerprint" value=fingerprint />
                <p class="actions"><Submit>{plural!(count, "Change {count} product", "Change {count} products")}</Submit></p>
            </Form>
        </Panel>
    }
    .into_any()
}
