use model::{ConversationId, chat::Conversation};

use crate::{prelude::*, routes::member::chat::conversation::thread::ReadMark};

pub async fn post(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    json: ReadMark,
) -> Result<Json<Conversation>> {
    chat::mark_read(db, actor, id, json.seq).await?;
    Ok(Json(chat::conversation(db, actor, id).await?))
}
