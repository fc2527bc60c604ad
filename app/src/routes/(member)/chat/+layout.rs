use model::{Paged, chat::Conversation};

use super::inbox::Inbox;
use crate::prelude::*;

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Paged<Conversation>> {
    event.depends(crate::live::INBOX);
    Ok(chat::inbox(db, actor, event.query("older").as_deref(), model::Limit::default()).await?)
}

pub fn view(data: Data<Paged<Conversation>>, children: Children) -> impl IntoView {
    let page = page();
    view! {
        <div class="chat" data-open=move || page.param("conversation").is_some()>
            <Inbox conversations=data />
            <section class="chat-pane">{children()}</section>
        </div>
    }
}
