use model::{ConversationId, chat::MessageForm};

use crate::prelude::*;

/// The message in a page's form, once its file has been uploaded, and that file's bytes.
pub async fn message<'a>(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    form: &'a FormData,
) -> Result<(MessageForm, &'a [u8])> {
    let mut message: MessageForm = form.parse()?;
    let Some(file) = form.file("file") else { return Ok((message, &[])) };
    let upload = chat::attachments::upload(db, actor, id, &file.name, file.bytes.clone());
    message.attachment = Some(keeping_form(upload.await)?.id);
    Ok((message, &file.bytes))
}
