/// Without JavaScript, opening the page is the only sign that it was read. This is a guard so that
/// it comes before the loads that count what is unread. A preload is not a document, and marks nothing.
#[kit::guard]
async fn mark_read(
    event: &kit::server::Event,
    db: &server::Db,
    actor: &server::Actor,
    conversation: model::ConversationId,
) -> kit::Result {
    if event.kind() == kit::server::RequestKind::Document && event.method() == "GET" {
        server::chat::mark_read(db, actor, conversation, i64::MAX).await?;
    }
    Ok(())
}
