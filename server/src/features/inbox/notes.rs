//! What the team says about a question among itself. A note touches nothing that the customer can read or count.

use formats::fold;
use model::{
    ConversationId, Limit, Paged, UserId,
    accounts::Person,
    chat::MessageBody,
    inbox::{Note, NoteForm},
};
use sqlx::types::Json;
use uuid::Uuid;

use super::{calls::tell, change::colleagues, list::one};
use crate::{
    Actor, Db, Result,
    ground::Tx,
    services::{
        limits::Pace,
        mail::{Call, Letter},
        rules::{Operation, Resource},
    },
    subjects::chat::{
        question::{self, words},
        seat,
    },
};

/// The newest page, oldest first. `next` leads to earlier ones.
pub async fn list(
    db: &Db,
    actor: &Actor,
    id: ConversationId,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Note>> {
    actor.require(Operation::List, Resource::Inbox)?;
    let mut tx = db.begin_as(actor).await?;
    one(&mut tx, id).await?;
    let rows = sqlx::query!(
        r#"select id, person_json(author_id) as "author: Json<Person>", body, mentions, written_at
           from question_notes where question_id = $1 and id < $2 order by id desc limit $3"#,
        id.0,
        model::cursor(after)?.unwrap_or(Uuid::max()),
        limit.with_lookahead(),
    );
    let rows = rows.fetch_all(&mut *tx).await?;
    tx.commit().await?;
    let mut notes = Paged::of(rows, limit, |oldest| oldest.id.to_string()).map(|row| Note {
        id: row.id,
        author: row.author.map(|author| author.0),
        body: row.body,
        mentions: row.mentions.into_iter().map(UserId).collect(),
        written_at: row.written_at,
    });
    notes.items.reverse();
    Ok(notes)
}

/// Those whom it mentions get an email.
pub async fn add(db: &Db, actor: &Actor, id: ConversationId, form: &NoteForm) -> Result<Note> {
    let me = actor.require_user(Operation::Create, Resource::Inbox)?.id;
    db.keep_pace(Pace::Sending, me)?;
    let team = colleagues(db, actor).await?;
    let mut tx = db.begin_change(actor).await?;
    seat::lock(&mut tx, id).await?;
    one(&mut tx, id).await?;
    let body = form.body.parse::<MessageBody>().map_err(|invalid| invalid.at("body"))?;
    let note =
        insert(&mut tx, id, Some(me), body.as_str(), mentioned(body.as_str(), &team)).await?;
    let others: Vec<_> =
        note.mentions.iter().filter(|&&person| person != me).map(|person| person.0).collect();
    tell(&mut tx, Some(&others), Letter::Question(Call::Mentioned, id.0)).await?;
    tx.commit().await?;
    Ok(note)
}

pub(super) async fn insert(
    tx: &mut Tx,
    id: ConversationId,
    author: Option<UserId>,
    body: &str,
    mentions: Vec<UserId>,
) -> Result<Note> {
    let stored = sqlx::query!(
        r#"insert into question_notes (id, question_id, author_id, body, mentions) values ($1, $2, $3, $4, $5)
           returning id, written_at, person_json(author_id) as "author: Json<Person>""#,
        Uuid::now_v7(),
        id.0,
        author.map(|author| author.0),
        body,
        &Vec::from_iter(mentions.iter().map(|person| person.0)),
    );
    let stored = stored.fetch_one(&mut **tx).await?;
    words::add(tx, id, words::of(body).chain(mentions.iter().copied().map(words::mention))).await?;
    question::touch(tx, id).await?;
    let author = stored.author.map(|author| author.0);
    Ok(Note {
        id: stored.id,
        author,
        body: body.to_owned(),
        mentions,
        written_at: stored.written_at,
    })
}

/// After each `@` that begins a word, whoever has the longest name or first name that stands there. Two may share it.
fn mentioned(body: &str, team: &[Person]) -> Vec<UserId> {
    let body = fold::for_finding(body);
    let names: Vec<_> =
        team.iter().map(|person| (person.id, fold::for_finding(&person.name))).collect();
    let mut found = Vec::new();
    for (place, _) in body
        .match_indices('@')
        .filter(|&(place, _)| !body[..place].ends_with(char::is_alphanumeric))
    {
        let fit = |name: &str| {
            let stands = |form: &&str| {
                body[place + 1..]
                    .strip_prefix(*form)
                    .is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
            };
            [name, name.split(' ').next().unwrap_or(name)].into_iter().find(stands).map(str::len)
        };
        let best = names.iter().filter_map(|(_, name)| fit(name)).max();
        found.extend(
            names.iter().filter(|(_, name)| best.is_some() && fit(name) == best).map(|(id, _)| *id),
        );
    }
    found.sort();
    found.dedup();
    found
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_mention_is_a_whole_name_or_a_first_name_after_an_at_sign() {
        let names = ["Zoë Marchetti", "Ann Lee", "Ann Leeson", "Anna"];
        let person = |(place, name): (usize, &str)| Person {
            id: Uuid::from_u128(place as u128).into(),
            name: name.to_owned(),
            staff: true,
            picture: None,
        };
        let team: Vec<_> = names.into_iter().enumerate().map(person).collect();
        for (body, expected) in [
            ("@zoe, can you?", vec![0]),
            ("Ask @Ann Lee.", vec![1]),
            ("@ann leeson and (@Anna)", vec![2, 3]),
            ("@Ann knows", vec![1, 2]),
            ("mail sales@anna.example, or @annabel", vec![]),
        ] {
            let found: Vec<_> = mentioned(body, &team).iter().map(|id| id.0.as_u128()).collect();
            assert_eq!(found, expected, "{body}");
        }
    }
}
