use crate::prelude::*;

/// Inside the layout, so that the list stays.
pub fn view(error: PageError) -> impl IntoView {
    let title = if error.status == 404 { "Question not found" } else { "That did not work" };
    view! {
        <PageTitle text=title />
        <h1 class="visually-hidden">"Inbox"</h1>
        <Empty shape=Shape::Chat title>{error.to_string()} " " <a href=href!("/inbox")>"Back to the list"</a></Empty>
    }
}
