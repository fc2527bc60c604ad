//! Finding questions by their words, their label or whom their notes mention.

use locale::t;
use model::{FieldErrors, Limit, SearchText, UserId};
use sqlx::Executor;
use uuid::Uuid;

use crate::{
    Db, Error, Result,
    ground::{Tx, error::is_too_slow},
    services::limits::Pace,
    subjects::chat::question::words,
};

const MOST_WORDS: usize = 16;
/// Of the words that begin as the leading one does. A whole word is always among them.
const MOST_FORMS: i64 = 200;

/// Each is the start of a word that the question must have. The first is likely to be the rarest.
pub(super) struct Search(Vec<String>);

impl Search {
    /// `None` if nothing is searched for.
    pub fn of(
        db: &Db,
        me: UserId,
        text: &str,
        label: &str,
        is_mentioned: bool,
    ) -> Result<Option<Self>> {
        let text = text.parse::<SearchText>().map_err(|invalid| invalid.at("q"))?;
        let label =
            label.to_lowercase().parse::<SearchText>().map_err(|invalid| invalid.at("label"))?;
        let mut starts: Vec<_> = words::of(text.as_str()).take(MOST_WORDS).collect();
        if starts.is_empty() && !text.as_str().is_empty() {
            return Err(FieldErrors::one("q", t!("Search for a word or a number.")).into());
        }
        starts.extend(Some(label.as_str()).filter(|label| !label.is_empty()).map(words::label));
        starts.extend(is_mentioned.then(|| words::mention(me)));
        starts.sort_by_key(|start| std::cmp::Reverse(start.len()));
        if !starts.is_empty() {
            db.keep_pace(Pace::Search, me)?;
        }
        Ok(Some(Self(starts)).filter(|search| !search.0.is_empty()))
    }

    /// It walks back through the questions that have the first word, until enough of them have the rest.
    pub async fn run(
        self,
        tx: &mut Tx,
        states: &[String],
        assignee: Option<Uuid>,
        before: Uuid,
        limit: Limit,
    ) -> Result<Vec<Uuid>> {
        tx.execute("set local statement_timeout = '5s'; set local enable_bitmapscan = off").await?;
        let ends: Vec<_> = self.0.iter().map(|start| format!("{start}{}", char::MAX)).collect();
        let ids = sqlx::query_scalar!(
            r#"with recursive forms (form) as (
                   (select word from question_words where word >= ($1::text[])[1] and word < ($2::text[])[1] order by word limit 1)
                   union all
                   select (select word from question_words where word > form and word < $2[1] order by word limit 1)
                   from forms where form is not null
               )
               select distinct question_id from (select form from forms where form is not null limit $7) leading_words, lateral (
                   select question_id from question_words found
                   where word = form and question_id < $5
                     and (select bool_and(exists (
                              select from question_words where question_id = found.question_id and word >= low and word < high offset 0
                          )) from unnest($1[2:], $2[2:]) rest (low, high)) is not false
                     and (select state = any($3) and coalesce(holder = $4, true)
                          from questions where id = found.question_id)
                   order by question_id desc limit $6
               ) matches order by question_id desc limit $6"#,
            &self.0,
            &ends,
            states,
            assignee,
            before,
            limit.with_lookahead(),
            MOST_FORMS,
        );
        ids.fetch_all(&mut **tx).await.map_err(|error| match is_too_slow(&error) {
            true => {
                FieldErrors::one("q", t!("That took too long. Search for a rarer word.")).into()
            }
            false => Error::from(error),
        })
    }
}
