//! Turning an answer into one that everyone can read on the product's page.

use formats::words;
use locale::t;
use model::{
    ConversationId, FieldErrors,
    catalogue::{PublicAnswer, PublicAnswerForm},
    inbox::Customer,
};

use super::list;
use crate::{
    Actor, Db, Error, Result,
    subjects::{
        catalogue::answers,
        chat::{self, Window},
    },
};

/// An answer, and what the customer last wrote before it, without their name or any email address of theirs.
pub async fn draft_public_answer(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    seq: i64,
) -> Result<PublicAnswerForm> {
    let customer = list::get(db, actor, id).await?.customer;
    let window = Window { before: Some(seq.saturating_add(1)), ..Window::default() };
    let mut messages = chat::history(db, actor, id, window).await?.items;
    let answer = messages
        .pop()
        .filter(|last| last.seq == seq && last.answer)
        .ok_or(Error::NotFound("answer"))?;
    let asked = messages.iter().rfind(|message| !message.answer && !message.body.is_empty());
    Ok(PublicAnswerForm {
        question: without(&customer, asked.map_or("", |asked| &asked.body)).replace('\n', " "),
        answer: without(&customer, &answer.body),
    })
}

/// On the page of the product that the question is about. Nothing links it to the question.
pub async fn publish(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    form: &PublicAnswerForm,
) -> Result<PublicAnswer> {
    let question = list::get(db, actor, id).await?;
    let product = question.product.and_then(|product| product.number.parse().ok());
    let product = product
        .ok_or_else(|| Error::Refused(t!("This question is about no product.").to_owned()))?;
    // A single name may well be an ordinary word, so only the draft goes without that.
    let name = Some(words::of(&question.customer.name)).filter(|name| name.len() > 1);
    let marks = [name, question.customer.email.as_deref().map(words::of)];
    for (field, text) in [("question", &form.question), ("answer", &form.answer)] {
        if marks.iter().flatten().any(|mark| words::contain(&words::of(text), mark)) {
            return Err(FieldErrors::one(
                field,
                t!("Take out the customer's name and address first."),
            )
            .into());
        }
    }
    answers::publish(db, actor, &product, form).await
}

/// A part of their name goes where it is written with a capital, and leaves its punctuation behind.
fn without(customer: &Customer, text: &str) -> String {
    let (name, email) =
        (words::of(&customer.name), customer.email.as_deref().map(words::of).unwrap_or_default());
    let is_theirs = |word: &str| {
        let parts = words::of(word);
        let is_name = !parts.is_empty() && parts.iter().all(|part| name.contains(part));
        words::contain(&parts, &email) || (is_name && !word.starts_with(char::is_lowercase))
    };
    let line = |line: &str| {
        line.split(' ').fold(String::new(), |kept, word| match is_theirs(word) {
            true if kept.trim_end().ends_with(char::is_alphanumeric) => {
                kept + &word
                    [word.trim_end_matches(|letter: char| !letter.is_alphanumeric()).len()..]
            }
            true => kept,
            false if kept.is_empty() => word.to_owned(),
            false => format!("{kept} {word}"),
        })
    };
    text.lines().map(line).collect::<Vec<_>>().join("\n").trim().to_owned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_draft_has_lost_the_customers_name_and_address() {
        let customer = Customer {
            id: uuid::Uuid::nil().into(),
            name: "Will Søndergård".to_owned(),
            email: Some("will@example.com".to_owned()),
            guest: true,
        };
        let text = "Hello Will, it will fit.\nWrite to Will@example.com.\nThanks,\nWill Sondergard";
        assert_eq!(without(&customer, text), "Hello, it will fit.\nWrite to.\nThanks,");
    }
}
