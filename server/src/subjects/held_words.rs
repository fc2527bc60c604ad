//! The words that hold a comment or a room's message until a moderator has seen it.

use std::collections::HashMap;

use formats::words;
use model::{audit::Action, chat::HeldWords};

use crate::{
    Actor, Db, Result,
    services::{
        audit,
        cache::{Memo, OVERHEAD, Weight},
        rules::{Operation, Resource},
    },
};

/// The phrases, by their first word.
pub(crate) struct Phrases(HashMap<String, Vec<Vec<String>>>);

pub async fn get(db: &Db, actor: &Actor) -> Result<HeldWords> {
    actor.require(Operation::Get, Resource::HeldText)?;
    Ok(HeldWords { words: stored(db).await? })
}

/// `list` has one on each line. What has been written already is left alone.
pub async fn set(db: &Db, actor: &Actor, list: &str) -> Result<HeldWords> {
    actor.require(Operation::Update, Resource::HeldText)?;
    let list = list.parse::<HeldWords>().map_err(|invalid| invalid.at("words"))?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!("update settings set held_words = $1", &list.words).execute(&mut *tx).await?;
    audit::record(
        &mut tx,
        actor,
        Action::SettingsChanged,
        "held words",
        &list.words.len().to_string(),
    )
    .await?;
    tx.commit().await?;
    db.doubt_edition();
    Ok(list)
}

/// A moderator's own text is never held.
pub(crate) async fn would_hold(db: &Db, author: &Actor, text: &str) -> Result<bool> {
    let read = || async { Ok(Phrases::of(&stored(db).await?)) };
    let phrases = db.part::<Memo<Phrases>>().get(db, "", read).await?;
    let is_moderator = || {
        author.user().is_some_and(|user| user.permissions.has(model::rules::Permission::Moderate))
    };
    Ok(!phrases.0.is_empty() && !is_moderator() && phrases.are_in(&words::of(text)))
}

async fn stored(db: &Db) -> Result<Vec<String>> {
    Ok(sqlx::query_scalar!("select held_words from settings").fetch_one(&db.pool).await?)
}

impl Phrases {
    fn of(list: &[String]) -> Self {
        let mut phrases = HashMap::<_, Vec<_>>::new();
        for phrase in list.iter().map(|phrase| words::of(phrase)) {
            if let Some(first) = phrase.first() {
                phrases.entry(first.clone()).or_default().push(phrase);
            }
        }
        Self(phrases)
    }

    fn are_in(&self, text: &[String]) -> bool {
        text.iter().enumerate().any(|(place, word)| {
            self.0.get(word).is_some_and(|phrases| {
                phrases.iter().any(|phrase| text[place..].starts_with(phrase))
            })
        })
    }
}

impl Weight for Phrases {
    fn weight(&self) -> usize {
        self.0.len() * OVERHEAD
    }
}
