use model::inbox::OwnQuestion;

use crate::{live::Live, prelude::*, routes::asking::questions::exchange::Exchange};

pub const BODY_LIMIT: usize = LARGEST_UPLOAD;

#[derive(Serialize, Deserialize)]
pub struct Opened {
    question: OwnQuestion,
    client_id: String,
}

/// With `?token=`, it is the link in an emailed answer.
#[load]
async fn load(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
) -> Result<Opened> {
    event.depends(crate::live::INBOX);
    if event.query("token").is_some() {
        remember_guest(
            event,
            inbox::follow_link(db, actor, conversation, &link_token(event)).await?,
        )?;
        return redirect(match inbox::own::get(db, actor, conversation, Some(1)).await {
            Err(server::Error::NotFound(_)) if actor.may(Operation::Get, Resource::Inbox) => {
                href!("/inbox/[conversation]", conversation)
            }
            _ => href!("/questions/[conversation]", conversation),
        });
    }
    let before = event.query("before").and_then(|seq| seq.parse().ok());
    Ok(Opened {
        question: inbox::own::get(db, actor, conversation, before).await?,
        client_id: kit::Uuid::new_v4().to_string(),
    })
}

/// The panel posts here too, and stays on the page that it is beside.
#[action]
async fn send(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    keeping_form(inbox::own::get(db, actor, conversation, Some(1)).await)?;
    let (message, file) =
        crate::conversation::posted::message(db, actor, conversation, &form).await?;
    keeping_form(chat::send_from_page(db, actor, conversation, message, file).await)?;
    if event.query("before").is_some() {
        redirect(href!("/questions/[conversation]", conversation))
    } else {
        Ok(())
    }
}

#[action]
async fn email(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    inbox::set_email(db, actor, conversation, form.text("email")).await?;
    event.notify(t!("Saved where your answers go."));
    Ok(())
}

#[action]
async fn share(
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
    form: FormData,
) -> Result {
    Ok(inbox::share(db, actor, conversation, form.text("shared") == "true").await?)
}

#[action]
async fn delete(
    event: &Event,
    db: &Db,
    actor: &Actor,
    conversation: model::ConversationId,
) -> Result {
    inbox::own::delete(db, actor, conversation).await?;
    event.notify(t!("Your question is deleted."));
    redirect(href!("/contact"))
}

pub fn view(data: Data<Opened>) -> impl IntoView {
    let question = Memo::new(move |_| data.get().question.clone());
    let (dock, id) = (expect_context::<Dock>(), question.read_untracked().id);
    expect_context::<Live>().want();
    Effect::new(move || dock.hold(id.to_string()));
    let client_id = data.get_untracked().client_id.clone();
    view! {
        <div class="own-question">
            <Heading text=t!("Your question")><a href=href!("/contact")>{t!("All your questions")}</a></Heading>
            {move || question.get().product.map(|product| {
                let product = view! { <a href=href!("/products-display/[number]", product.number)><bdi>{product.name}</bdi></a> };
                view! { <p>{rich!("About {product}")}</p> }
            })}
            <section class="card exchange" aria-label=t!("Conversation")>
                <Exchange question form=SEND.form() client_id is_on_show=true on_sent=Callback::new(drop) />
            </section>
            <Sharing question />
            <Care question on_deleted=move |()| dock.forget() />
        </div>
    }
}

#[component]
fn Sharing(question: Memo<OwnQuestion>) -> impl IntoView {
    let state = Memo::new(move |_| {
        let question = question.read();
        question
            .organisation
            .clone()
            .map(|organisation| (organisation.name, question.shared, question.may_share))
    });
    move || {
        let (name, is_shared, may_share) = state.get()?;
        let organisation = view! { <strong><bdi>{name}</bdi></strong> };
        let (who, offer) = match is_shared {
            true => (
                rich!("Asked for {organisation}. Its members can read it and carry on."),
                t!("Stop sharing"),
            ),
            false => (
                rich!("Asked for {organisation}. Your colleagues cannot see it."),
                t!("Share with my colleagues"),
            ),
        };
        Some(view! {
            <section class="card stack" aria-label=t!("Sharing")>
                <p>{who}</p>
                {may_share.then(|| view! {
                    <Form action=SHARE><FormMessage /><button class="button" name="shared" value=(!is_shared).to_string()>{offer}</button></Form>
                })}
            </section>
        })
    }
}

#[component]
fn Care(question: Memo<OwnQuestion>, #[prop(into)] on_deleted: Callback<()>) -> impl IntoView {
    let email = Signal::derive(move || question.get().email);
    let address = move || {
        view! {
            <Form action=EMAIL class="stack">
                <FormMessage />
                <Field name="email" label=t!("Email me answers that I have not seen") kind="email" autocomplete="email" value=email />
                <Submit class="button">{t!("Save address")}</Submit>
            </Form>
        }
    };
    let kept = move || {
        let days = question.read().kept_days?;
        let kept = plural!(
            days,
            "It is deleted {count} day after its last message.",
            "It is deleted {count} days after its last message."
        );
        Some(format!(" {kept}"))
    };
    view! {
        <section class="card stack" aria-label=t!("Your data")>
            <Show when=move || !question.read().may_set_email fallback=address>
                {move || email.get().map(|email| view! {
                    <p>{rich!("Answers that you have not seen go to {email}.", email = view! { <bdi>{email}</bdi> })}</p>
                })}
            </Show>
            <p class="muted">{t!("Everyone here who answers questions can read this conversation.")} {kept}</p>
            <Show when=move || question.read().may_delete>
                <Confirm label=t!("Delete this question") question=t!("Its messages and files are deleted for us too.") form=DELETE.form()>
                    <Submit class="button danger" on:click=move |_| on_deleted.run(())>{t!("Yes, delete it")}</Submit>
                </Confirm>
            </Show>
        </section>
    }
}
