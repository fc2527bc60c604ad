use model::{
    UserId,
    inbox::{Question, State},
};

use super::page::CHANGE;
use crate::{prelude::*, routes::inbox::place::beside_list};

#[component]
pub fn Header(question: Memo<Question>, me: UserId, here: Signal<Href>) -> impl IntoView {
    let (page, state) = (page(), Memo::new(move |_| question.read().state));
    let name = move || model::accounts::shown_name(&question.get().customer.name).to_owned();
    let organisation = move || {
        let name = question.get().organisation?.name;
        Some(view! { <small class="person-name"><bdi>{name}</bdi></small> })
    };
    let standing = move || {
        let holder = question.get().assignee_name.unwrap_or_else(|| t!("Unassigned").to_owned());
        format!("{} · {holder}", state.get().description())
    };
    let is_live = move || matches!(state.get(), State::Open | State::Waiting);
    let switch = move || match page.url().query("details") {
        Some(_) => {
            view! { <a class="button quiet question-switch" href=here.get()>{t!("Messages")}</a> }
        }
        None => {
            view! { <a class="button quiet question-switch" href=here.get().query("details", 1)>{t!("Details" as "of a question")}</a> }
        }
    };
    view! {
        <PageTitle text=move || t!("Question from {name}", name = name()) />
        <header class="thread-header">
            <a
                class="button quiet thread-back"
                href=move || beside_list(href!("/inbox"), &page.url()).to_string()
                aria-label=t!("Back to the list")
            >
                <Icon shape=Shape::Back />
            </a>
            <h1><span class="person-name"><bdi>{name}</bdi></span>{organisation}</h1>
            <p class="presence">{standing}</p>
            {switch}
            <Form action=CHANGE.keyed_form("header") class="question-actions">
                <Show when=move || question.read().assignee != Some(me)>
                    <button class="button" name="assignee" value="me" data-key="t">{t!("Take over")}</button>
                </Show>
                <Show when=move || state.get() == State::Open>
                    <button class="button" name="state" value="waiting" data-key="w">{t!("Wait")}</button>
                </Show>
                <button class="button" name="state" value=move || if is_live() { "closed" } else { "open" } data-key="e">
                    {move || if is_live() { t!("Close" as "a question") } else { t!("Open again") }}
                </button>
                <FormMessage />
            </Form>
        </header>
    }
}
