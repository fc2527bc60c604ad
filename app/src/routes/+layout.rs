use kit::NavigationProgress;
use model::UserId;

use super::header::Header;
use crate::{live::Live, prelude::*};

/// Who is looking, for every page.
#[derive(Serialize, Deserialize)]
pub struct Viewer {
    pub user: Option<(UserId, String)>,
    pub may_chat: bool,
    pub may_maintain: bool,
    /// Where their part of the maintenance pages begins.
    pub workshop: Option<String>,
    pub may_administer: bool,
    pub unread: i64,
}

#[load]
async fn load(event: &Event, db: &Db, actor: &Actor) -> Result<Viewer> {
    event.depends(crate::live::SESSION);
    event.depends(crate::live::INBOX);
    let may_chat = actor.may(Operation::List, Resource::Conversation);
    Ok(Viewer {
        user: actor.user().map(|user| (user.id, user.name.clone())),
        may_chat,
        may_maintain: actor.may(Operation::List, Resource::Product),
        workshop: super::staff::parts::open_to(actor).next().map(|(href, _)| href.into()),
        may_administer: super::settings::admin::parts::first(actor).is_ok(),
        unread: if may_chat { chat::unread_count(db, actor).await? } else { 0 },
    })
}

pub fn view(data: Data<Viewer>, children: Children) -> impl IntoView {
    let page = page();
    let chatting =
        data.map(|viewer| viewer.user.as_ref().filter(|_| viewer.may_chat).map(|(id, _)| *id));
    Live::provide(Memo::new(move |_| chatting.get()), data.map(|viewer| viewer.unread));
    view! {
        <NavigationProgress />
        <a class="skip-link button" href="#content">"Skip to the content"</a>
        <Header viewer=data />
        <div class="notice" role="status">{move || page.notice().map(|notice| view! { <p>{notice}</p> })}</div>
        <main id="content">{children()}</main>
    }
}
