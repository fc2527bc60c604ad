use crate::prelude::*;

/// Inside the chat's layout, so that the inbox stays.
pub fn view(error: PageError) -> impl IntoView {
    let title = if error.status == 404 { "Conversation not found" } else { "That did not work" };
    view! {
        <PageTitle text=title />
        <h1 class="visually-hidden">"Chat"</h1>
        <Empty shape=Shape::Chat title>{error.to_string()} " " <a href=href!("/chat")>"Back to the inbox"</a></Empty>
    }
}
