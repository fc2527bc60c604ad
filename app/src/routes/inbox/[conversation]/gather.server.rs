//! What a question's page reads, and what its forms change.

use catalogue::Listing;
use model::{ConversationId, Limit, inbox::Change};

use super::page::Opened;
use crate::prelude::*;

pub async fn gather(
    event: &Event,
    db: &Db,
    actor: &Actor,
    id: ConversationId,
) -> server::Result<Opened> {
    let number = |name| event.query(name).and_then(|seq| seq.parse::<i64>().ok());
    let question = inbox::get(db, actor, id).await?;
    let window = chat::Window { before: number("before"), limit: Some(100), ..Default::default() };
    let product = inbox::product_card(db, actor, &question).await?;
    let draft = if question.has_draft { inbox::drafts::get(db, actor, id).await? } else { None };
    let found = match event.query("find").filter(|search| !search.trim().is_empty()) {
        Some(search) => {
            let listing = Listing {
                search: search.chars().take(200).collect(),
                limit: Limit::of(6),
                ..Listing::default()
            };
            // A message shows the card of a product only if everyone may see that.
            catalogue::public_cards(db, actor, listing).await?.page.items
        }
        None => Vec::new(),
    };
    let public = match number("publish") {
        Some(seq) => Some(inbox::draft_public_answer(db, actor, id, seq).await?),
        None => None,
    };
    Ok(Opened {
        messages: chat::history(db, actor, id, window).await?,
        notes: inbox::notes::list(db, actor, id, None, Limit::MOST).await?.items,
        seen_seq: chat::conversation(db, actor, id).await?.seen_seq,
        items: inbox::items(db, actor, id).await?,
        others: inbox::others(db, actor, &question).await?,
        is_blocked: inbox::is_blocked(db, actor, id).await?,
        client_id: kit::Uuid::new_v4().to_string(),
        question,
        product,
        found,
        public,
        draft,
    })
}

#[derive(Deserialize)]
pub struct ChangeForm {
    /// `none` for nobody.
    assignee: Option<String>,
    state: Option<String>,
    /// It tells labels that have all been taken out from labels that were not sent.
    #[serde(default)]
    has_labels: bool,
    #[serde(default)]
    labels: String,
    blocked: Option<bool>,
}

impl From<ChangeForm> for Change {
    fn from(form: ChangeForm) -> Self {
        Self {
            assignee: form.assignee.map(|named| Some(named).filter(|named| named != "none")),
            state: form.state,
            labels: form.has_labels.then(|| vec![form.labels]),
            blocked: form.blocked,
            read_seq: None,
        }
    }
}
