use crate::prelude::*;

/// Inside the layout, so that the list stays.
pub fn view(error: PageError) -> impl IntoView {
    let title =
        if error.status == 404 { t!("Question not found") } else { t!("That did not work") };
    view! {
        <PageTitle text=title />
        <h1 class="visually-hidden">{t!("Inbox")}</h1>
        <Empty shape=Shape::Chat title>{from_kit(&error.to_string())} " " <a href=href!("/inbox")>{t!("Back to the list")}</a></Empty>
    }
}
