//! The words that the team finds a question by.

use std::collections::BTreeSet;

use model::{ConversationId, UserId, chat::Message};

use crate::{Result, ground::Tx};

/// A longer word is found by its start.
const LONGEST: usize = 40;

pub(crate) fn of(text: &str) -> impl Iterator<Item = String> + use<> {
    formats::words::of(text).into_iter().map(|word| word.chars().take(LONGEST).collect())
}

/// No typed word begins as this does, and it is the start of no other label's.
pub(crate) fn label(label: &str) -> String {
    format!("#{label}\n")
}

pub(crate) fn mention(person: UserId) -> String {
    format!("@{person}")
}

pub(crate) async fn add(
    tx: &mut Tx,
    id: ConversationId,
    words: impl IntoIterator<Item = String>,
) -> Result {
    let words = Vec::from_iter(BTreeSet::from_iter(words));
    sqlx::query!(
        "insert into question_words select $1, unnest($2::text[]) on conflict do nothing",
        id.0,
        &words
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

pub(super) async fn add_message(tx: &mut Tx, message: &Message) -> Result {
    let file = message.attachment.as_ref().map_or("", |file| &file.name);
    let product =
        message.product.as_ref().map(|product| format!("{} {}", product.number, product.name));
    add(
        tx,
        message.conversation,
        of(&format!("{} {file} {}", message.body, product.unwrap_or_default())),
    )
    .await
}

/// For when something has been changed or taken out.
pub(crate) async fn renew(tx: &mut Tx, id: ConversationId) -> Result {
    let all = sqlx::query!(
        r#"with forgotten as (delete from question_words where question_id = $1)
           select labels, array(select unnest(mentions) from question_notes where question_id = $1) as "mentions!",
                  concat_ws(
                      ' ', person_json(customer_id) ->> 'name', email, array_to_string(labels, ' '),
                      (select name from organisations where id = organisation_id),
                      (select string_agg(body, ' ') from question_notes where question_id = $1),
                      (select string_agg(concat_ws(
                                  ' ', body, (select name from attachments where id = attachment_id),
                                  (select number || ' ' || name from products where id = messages.product_id)), ' ')
                       from messages where conversation_id = $1)
                  ) as "text!"
           from questions where id = $1"#,
        id.0,
    );
    let Some(all) = all.fetch_optional(&mut **tx).await? else { return Ok(()) };
    let mut words: Vec<_> = of(&all.text).collect();
    words.extend(all.labels.iter().map(|each| label(each)));
    words.extend(all.mentions.into_iter().map(|person| mention(person.into())));
    add(tx, id, words).await
}
