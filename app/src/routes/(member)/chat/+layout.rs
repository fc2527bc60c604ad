use model::{Paged, chat::Conversation};

use super::{inbox::Inbox, outbox::Outbox, store::Store};
use crate::{language::with_language, prelude::*, routes::layout::Viewer, tasks};

#[derive(Clone, Serialize, Deserialize)]
pub struct Listed {
    pub inbox: Paged<Conversation>,
    /// In all other conversations, so that the total can follow the ones that are here.
    pub unread_elsewhere: i64,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Listed> {
    event.depends(crate::live::INBOX);
    let inbox =
        chat::inbox(db, actor, event.query("older").as_deref(), model::Limit::default()).await?;
    keep_keys_secret(event, &inbox.items);
    Ok(Listed { unread_elsewhere: chat::unread_apart_from(db, actor, &inbox.items).await?, inbox })
}

pub fn view(data: Data<Listed>, parent: Data<Viewer>, children: Children) -> impl IntoView {
    let page = page();
    let me =
        parent.get_untracked().user.as_ref().map_or(kit::Uuid::nil().into(), |(id, _)| *id.get());
    // Someone else has logged in, in another tab. Nothing that is on screen may stay.
    Effect::new(move || {
        if parent.get().user.as_ref().is_some_and(|(id, _)| *id.get() != me) {
            let _ = window().location().replace(href!("/chat").as_str());
        }
    });
    // Its title would stop counting, with nobody to see why. On these pages, what is typed is stored.
    let is_visible = tasks::is_visible();
    Effect::new(move || {
        let is_at_rest = matches!(page.route(), "/chat" | "/chat/[conversation]")
            && !with_language(&page.url(), None).contains('?');
        if page.is_outdated() && !is_visible.get() && is_at_rest {
            let _ = window().location().reload();
        }
    });
    super::follow::follow_frames(me);
    Today::provide();
    Outbox::provide(Store { me });
    view! {
        <div class="chat" data-open=move || page.route() != "/chat">
            <Inbox listed=data />
            <section class="chat-pane">{children()}</section>
        </div>
    }
}
