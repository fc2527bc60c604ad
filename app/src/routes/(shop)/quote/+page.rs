use model::inbox::AskForm;

use super::line::{Line, Row};
use crate::{prelude::*, routes::layout::Viewer};

#[derive(Serialize, Deserialize)]
pub struct Quote {
    is_offered: bool,
    lines: Vec<Line>,
}

/// What is typed beside the list.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Covering {
    body: String,
    name: String,
    email: String,
}

impl From<Covering> for AskForm {
    fn from(Covering { body, name, email }: Covering) -> Self {
        Self { body, name: Some(name), email: Some(email), ..Self::default() }
    }
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Quote> {
    Ok(Quote {
        is_offered: inbox::quote_list::is_offered(db, actor).await?,
        lines: super::kept::lines(db, actor, super::kept::read(event).lines()).await?,
    })
}

/// Products' pages post here, so that they stay the same for everyone.
#[action]
async fn add(event: &Event, db: &Db, actor: &Actor, form: FormData) -> Result {
    let (mut list, quantity) = (super::kept::read(event), form.values.get("quantity"));
    let (number, quantity) = (form.text("number"), quantity.unwrap_or("1"));
    let name = inbox::quote_list::add(db, actor, &mut list, number, quantity).await?;
    super::kept::write(event, &list);
    event.notify(t!("Added {product}.", product = model::glimpse(&name)));
    redirect(href!("/quote"))
}

/// It replies with whatever is typed beside the list, which a redirect would lose.
#[action]
fn update(event: &Event, form: FormData) -> Result<Covering> {
    super::kept::change(event, super::kept::quantities(&form)?);
    event.notify(t!("Updated the list. Nothing has been sent yet."));
    let covering: Covering = form.parse()?;
    let is_plain = event.kind() != kit::server::RequestKind::Action;
    if is_plain && covering == Covering::default() {
        redirect(href!("/quote"))
    } else {
        Ok(covering)
    }
}

#[action]
async fn ask(event: &Event, db: &Db, actor: &Actor, client: &Client, form: FormData) -> Result {
    let typed = super::kept::quantities(&form)?;
    let question = AskForm { items: super::kept::items(db, actor, &typed).await?, ..form.parse()? };
    let asked = keeping_form(inbox::ask_from_page(db, actor, client, question).await)?;
    remember_guest(event, asked.secret)?;
    let shown = typed.iter().map(|(id, _)| *id).chain(super::kept::named(&form, "gone"));
    super::kept::change(event, shown.map(|id| (id, None)));
    redirect(href!("/questions/[conversation]", asked.conversation.value.id))
}

pub fn view(data: Data<Quote>, parent: Data<Viewer>) -> impl IntoView {
    let closed = || view! { <p class="muted">{t!("We are not taking quote lists here.")}</p> };
    let empty = || {
        view! {
            <Empty shape=Shape::Box title=t!("Your quote list is empty")>
                {t!("Add what you would like a quote for, and send it all as one question.")} " "
                <a href=href!("/products-display")>{t!("Browse the products")}</a>
            </Empty>
        }
    };
    let is_signed_in = parent.map(|viewer| viewer.user.is_some());
    view! {
        <leptos_meta::Meta name="robots" content="noindex" />
        <div class="quote stack">
            <Heading text=t!("Quote list") />
            <Show when=move || data.get().is_offered fallback=closed>
                <AddAgain />
                <Show when=move || !data.get().lines.is_empty() fallback=empty>
                    <List data is_signed_in />
                </Show>
            </Show>
        </div>
    }
}

/// What a product's page sent, if it was refused.
#[component]
fn AddAgain() -> impl IntoView {
    let form = ADD.form();
    view! {
        <Show when=move || form.is_refused()>
            <Form action=form class="card stack">
                <h2>{t!("That was not added")}</h2>
                <FormMessage />
                <div class="field-row">
                    <Field name="number" label=t!("Product number") />
                    <Field name="quantity" label=t!("Quantity") inputmode="numeric" />
                </div>
                <div class="actions"><Submit class="button">{t!("Add to quote list")}</Submit></div>
            </Form>
        </Show>
    }
}

#[component]
fn List(data: Data<Quote>, is_signed_in: Signal<bool>) -> impl IntoView {
    let (form, covering) = UPDATE.form_with_reply();
    let typed =
        move |part: fn(Covering) -> String| Signal::derive(move || covering.get().map(part));
    let (body, name, email) = (typed(|it| it.body), typed(|it| it.name), typed(|it| it.email));
    let validate = Validator::new(|covering: Covering| AskForm::from(covering).parse_beside(true));
    let key = |line: &Line| (line.id, line.card.is_some());
    let quantities =
        data.map(|quote| Vec::from_iter(quote.lines.iter().map(|line| (line.id, line.quantity))));
    view! {
        <Form action=form validate keep_values=true class="stack">
            // Enter presses a form's first button, which must neither remove nor send.
            <button class="visually-hidden" tabindex="-1" aria-hidden="true">{t!("Update")}</button>
            <FormMessage />
            <ul class="card quote-lines">
                <For each=move || data.get().lines.clone() key=key let:line><Row line quantities /></For>
            </ul>
            <FieldError name="items" id="items" />
            <div class="actions">
                <Submit class="button">{t!("Update")}</Submit>
                <a href=href!("/products-display")>{t!("Add more products")}</a>
            </div>
            <div class="ask-box">
                <Field name="body" id="ask-body" label=t!("Your note (optional)") kind="textarea" value=body />
                <AskerFields is_signed_in name email />
                <button
                    class="button primary"
                    formaction=move || form.formaction(ASK)
                    aria-disabled=move || form.is_pending().then_some("true")
                >
                    {t!("Send")}
                </button>
                <p class="field-hint">
                    {t!("This asks for a quote, and orders nothing.")} " "
                    {t!("Everyone here who answers questions can read it. We email an answer that you have not seen.")}
                </p>
            </div>
        </Form>
    }
}
