use crate::prelude::*;

/// Inside the chat's layout, so that the inbox stays.
pub fn view(error: PageError) -> impl IntoView {
    let title =
        if error.status == 404 { t!("Conversation not found") } else { t!("That did not work") };
    view! {
        <PageTitle text=title />
        <h1 class="visually-hidden">{t!("Chat")}</h1>
        <Empty shape=Shape::Chat title>{from_kit(&error.to_string())} " " <a href=href!("/chat")>{t!("Back to the inbox")}</a></Empty>
    }
}
