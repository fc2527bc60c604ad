//! The words that editors have told the search to take for one another.

use model::{Invalid, SearchText, audit::Action, catalogue::Synonyms, glimpse};

use crate::{
    Actor, Db, Error, Result,
    services::{
        audit,
        rules::{Operation, Resource},
    },
};

pub async fn get(db: &Db, actor: &Actor) -> Result<Synonyms> {
    actor.require(Operation::Get, Resource::Search)?;
    let lines = sqlx::query_scalar!("select synonyms from settings").fetch_one(&db.pool).await?;
    Synonyms::parse(&lines).map_err(Error::internal)
}

/// Replaces them all. `typed` has a group on each line.
pub async fn set(db: &Db, actor: &Actor, typed: &str) -> Result<Synonyms> {
    actor.require(Operation::Update, Resource::Search)?;
    // They are stored with a space after each comma, and must be within the limit that way too.
    let synonyms = Synonyms::parse(typed).and_then(|read| Synonyms::parse(&read.to_lines()));
    store(db, actor, synonyms.map_err(|invalid| invalid.at("synonyms"))?).await
}

/// As [`set`], for groups that are already apart.
pub async fn set_groups(db: &Db, actor: &Actor, given: &Synonyms) -> Result<Synonyms> {
    actor.require(Operation::Update, Resource::Search)?;
    store(db, actor, read_back(given).map_err(|invalid| invalid.at("groups"))?).await
}

/// They are stored as lines, so each phrase must come back from those as it went in.
fn read_back(given: &Synonyms) -> Result<Synonyms, Invalid> {
    let refusal = |phrase: &str| {
        let phrase = glimpse(phrase);
        Invalid::new(format!("“{phrase}” has a separator in it, such as a comma or a line break."))
    };
    let phrases = || given.groups.iter().flatten();
    if let Some(phrase) = phrases().find(|phrase| phrase.contains(['\n', '\r'])) {
        return Err(refusal(phrase));
    }
    let read = Synonyms::parse(&given.to_lines())?;
    let mut read_phrases = read.groups.iter().flatten().map(String::as_str);
    for phrase in phrases() {
        let tidied = phrase.parse::<SearchText>()?;
        if !tidied.as_str().is_empty() && read_phrases.next() != Some(tidied.as_str()) {
            return Err(refusal(phrase));
        }
    }
    Ok(read)
}

async fn store(db: &Db, actor: &Actor, synonyms: Synonyms) -> Result<Synonyms> {
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!("update settings set synonyms = $1", synonyms.to_lines())
        .execute(&mut *tx)
        .await?;
    let count = synonyms.groups.len().to_string();
    audit::record(&mut tx, actor, Action::SettingsChanged, "synonyms", &count).await?;
    tx.commit().await?;
    db.doubt_edition();
    Ok(synonyms)
}
