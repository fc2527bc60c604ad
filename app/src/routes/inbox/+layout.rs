use model::{
    Paged, UserId,
    accounts::Person,
    inbox::{Question, SavedReply, Shelf},
};

use super::{list::QuestionList, shortcuts};
use crate::{prelude::*, routes::layout::Viewer};

/// Frames keep it current. It is loaded again only when some may have been missed.
#[derive(Serialize, Deserialize)]
pub struct Desk {
    pub me: UserId,
    /// `None` in a search.
    pub shelf: Option<Shelf>,
    pub questions: Paged<Question>,
    /// Why a search was refused.
    pub refusal: Option<String>,
    pub colleagues: Vec<Person>,
    pub replies: Vec<SavedReply>,
}

#[guard]
fn guard(actor: &Actor) -> Result {
    Ok(actor.require(Operation::List, Resource::Inbox)?)
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Desk> {
    event.depends(crate::live::CONNECTION);
    let (me, text) = (accounts::me(actor)?.id, |name| event.query(name).unwrap_or_default());
    let search = inbox::Filter {
        q: text("q"),
        label: text("label"),
        mentioned: text("view") == "mentions",
        ..Default::default()
    };
    let is_search = search.mentioned || !search.q.trim().is_empty() || !search.label.is_empty();
    let shelf = (!is_search).then(|| text("view").parse().unwrap_or(Shelf::Open));
    let filter = shelf.map_or(search, |shelf| inbox::Filter::of(shelf, me));
    let (questions, refusal) = match inbox::list(
        db,
        actor,
        &filter,
        event.query("after").as_deref(),
        model::Limit::default(),
    )
    .await
    {
        Err(server::Error::Invalid(errors)) => (
            Paged { items: Vec::new(), next: None },
            errors.into_iter().next().map(|(_, cause)| cause),
        ),
        found => (found?, None),
    };
    let (colleagues, replies) =
        (inbox::colleagues(db, actor).await?, inbox::replies::list(db, actor).await?);
    Ok(Desk { me, shelf, questions, refusal, colleagues, replies })
}

pub fn view(data: Data<Desk>, parent: Data<Viewer>, children: Children) -> impl IntoView {
    let page = page();
    Today::provide();
    expect_context::<crate::live::Live>().want();
    shortcuts::listen();
    // Their session or their permission has gone, and so must what is on screen.
    Effect::new(move || {
        if parent.get().questions.is_none() {
            let _ = window().location().reload();
        }
    });
    view! {
        <div class="chat desk" data-open=move || page.route() != "/inbox">
            <QuestionList desk=data counts=parent.map(|viewer| viewer.questions.unwrap_or_default()) />
            <section class="chat-pane">{children()}</section>
        </div>
    }
}
