//! What stands beside a question: its product, its customer, and who has it.

use model::{
    catalogue::Card,
    inbox::{Customer, Question, State},
};

use super::page::{CHANGE, DELETE, Opened};
use crate::{prelude::*, routes::inbox::layout::Desk};

#[component]
pub fn Aside(opened: Data<Opened>, desk: Data<Desk>) -> impl IntoView {
    let product =
        Memo::new(move |_| (opened.get().product.clone(), opened.get().question.product.clone()));
    let product = move || {
        match product.get() {
        (Some(card), _) => Some(view! { <Product card /> }.into_any()),
        (None, asked) => asked.map(|asked| {
            view! {
                <section><h2>{t!("Product")}</h2><p><bdi>{asked.name}</bdi> " " <span class="badge">{t!("Not published")}</span></p></section>
            }
            .into_any()
        }),
    }
    };
    let customer =
        Memo::new(move |_| (opened.get().question.customer.clone(), opened.get().others.clone()));
    let organisation = Memo::new(move |_| {
        let question = &opened.get().question;
        question
            .organisation
            .as_ref()
            .map(|organisation| (organisation.name.clone(), question.shared))
    });
    view! {
        <aside class="question-aside stack" aria-label=t!("About this question")>
            {product}
            {move || view! { <Asker customer=customer.get().0 others=customer.get().1 /> }}
            {move || organisation.get().map(|(name, is_shared)| view! {
                <section aria-label=t!("Organisation")>
                    <h2><bdi>{name}</bdi></h2>
                    <p class="muted">
                        {t!("It was asked for this organisation, and the prices here are theirs.")} " "
                        {is_shared.then_some(t!("All of its members can read the answers."))}
                    </p>
                </section>
            })}
            <Handling opened desk />
            <Weeding opened />
        </aside>
    }
}

#[component]
fn Product(card: Card) -> impl IntoView {
    let number = t!("No. {number}", number = card.number);
    view! {
        <section class="aside-product" aria-label=t!("Product")>
            {card.picture.map(|picture| view! { <ProductPicture picture sizes="16rem" /> })}
            <h2 dir="auto"><a href=href!("/products-display/[number]", card.number)>{card.name}</a></h2>
            <p class="product-number">{number}</p>
            <p class="product-facts"><PriceLabel price=card.price former_price=card.former_price /> <StockLabel stock=card.stock in_stock=card.in_stock /></p>
        </section>
    }
}

#[component]
fn Asker(customer: Customer, others: Vec<Question>) -> impl IntoView {
    let other = |question: Question| {
        let about = question
            .product
            .map(|product| product.name)
            .or(question.last_message.map(|last| last.quote().line().to_owned()));
        view! {
            <li>
                <div><a class="excerpt" dir="auto" href=href!("/inbox/[conversation]", question.id)>{about}</a></div>
                <span class="badge">{question.state.description()}</span>
            </li>
        }
    };
    let reach = match (customer.email, customer.guest) {
        (Some(email), _) => {
            rich!("{email} (as given, not confirmed)", email = view! { <bdi>{email}</bdi> })
                .into_any()
        }
        (None, true) => t!("A guest who left no address. They see answers on the site.").into_any(),
        (None, false) => t!("They have an account.").into_any(),
    };
    view! {
        <section aria-label=t!("Customer")>
            <h2><bdi>{model::accounts::shown_name(&customer.name).to_owned()}</bdi></h2>
            <p class="muted">{reach}</p>
            {(!others.is_empty()).then(|| view! {
                <h3>{t!("Their other questions")}</h3>
                <ul class="rows">{others.into_iter().map(other).collect_view()}</ul>
            })}
        </section>
    }
}

#[component]
fn Handling(opened: Data<Opened>, desk: Data<Desk>) -> impl IntoView {
    let assignee = Memo::new(move |_| opened.get().question.assignee);
    let labels = Memo::new(move |_| opened.get().question.labels.clone());
    let options = move || {
        let option = |person: &model::accounts::Person| {
            view! { <option value=person.id.to_string() selected={assignee.get() == Some(person.id)}>{person.name.clone()}</option> }
        };
        view! { <option value="none">{t!("Nobody")}</option> {desk.get().colleagues.iter().map(option).collect_view()} }
    };
    let link = |label: String| view! { <a class="badge accent" dir="auto" href=href!("/inbox").query("label", &label)>{label.clone()}</a> };
    view! {
        <Form action=CHANGE.keyed_form("assignee") class="field">
            <label for="assignee">{t!("Assignee")}</label>
            <div class="composer-row">
                <select id="assignee" name="assignee" data-key="h" aria-describedby="assignee-error">{options}</select>
                <Submit class="button">{t!("Hand on")}</Submit>
            </div>
            <FieldError name="assignee" id="assignee" />
            <FormMessage />
        </Form>
        <Form action=CHANGE.keyed_form("labels") class="field">
            <label for="labels">{t!("Labels")}</label>
            <input type="hidden" name="has_labels" value="true" />
            <div class="composer-row">
                <Input
                    name="labels"
                    value=Signal::derive(move || labels.get().join(", "))
                    attr:id="labels"
                    attr:data-key="l"
                    attr:placeholder=t!("returns, trade")
                    attr:aria-describedby="labels-error"
                />
                <Submit class="button" attr:aria-label=t!("Save labels")>{t!("Save")}</Submit>
            </div>
            <FieldError name="labels" id="labels" />
            <FormMessage />
            <p class="badges">{move || labels.get().into_iter().map(link).collect_view()}</p>
        </Form>
    }
}

#[component]
fn Weeding(opened: Data<Opened>) -> impl IntoView {
    let is_blocked = opened.map(|opened| opened.is_blocked);
    view! {
        <Form action=CHANGE.keyed_form("spam") class="actions">
            <Show when=move || opened.get().question.state != State::Spam>
                <button class="button" name="state" value="spam">{t!("Mark as spam")}</button>
            </Show>
            <button class="button" name="blocked" value=move || (!is_blocked.get()).to_string()>
                {move || if is_blocked.get() { t!("Unblock") } else { t!("Block") }}
            </button>
            <FormMessage />
        </Form>
        <Confirm label=t!("Delete the question") question=t!("Its messages, files and notes are deleted for everyone.") form=DELETE.form()>
            <Submit class="button danger">{t!("Yes, delete it")}</Submit>
        </Confirm>
    }
}
