//! The email that carries answers which the customer has not seen.
//!
//! Its address may be a stranger's, so it holds only what the company wrote: not the question, and not even a name.

use locale::t;
use model::{ConversationId, chat::Message};
use sqlx::types::Json;
use uuid::Uuid;

use crate::{
    Actor, Db, PlainToken, Result,
    features::inbox::{blocks, notes},
    ground::Tx,
    services::mail::{Email, Mailer, Page, Thread},
    subjects::chat::seat,
};

const LINK_DAYS: i32 = 90;
const MOST_ANSWERS: i64 = 50;

pub(crate) struct Answers {
    pub email: Email,
    id: ConversationId,
    last_seq: i64,
    link: PlainToken,
}

impl Answers {
    /// `None` if there are none, or nobody to send them to.
    pub async fn unseen(db: &Db, mailer: &Mailer, id: Uuid) -> Result<Option<Self>> {
        let mut tx = db.begin_as(&Actor::System).await?;
        let question = sqlx::query!(
            r#"select coalesce(questions.email, users.email) as "to!", reply_key, stop_key, mail_ids, stopped, company_name,
                      product.number as "number?", product.name as "product?",
                      (select jsonb_agg(message_json(unseen) order by seq) from (
                           select * from messages
                           where conversation_id = $1 and is_answer and not deleted
                             and seq > greatest(mailed_seq, (
                                 select max(read_seq) from members where conversation_id = $1 and (user_id = customer_id or not is_shared)
                             ))
                           order by seq limit $2
                       ) unseen) as "answers: Json<Vec<Message>>"
               from settings, questions
               left join users on users.id = customer_id
               left join lateral (
                   select number, coalesce(translations -> $3::text ->> 'name', name) as name from published_products where id = product_id limit 1
               ) product on true
               where questions.id = $1 and state <> 'spam' and coalesce(questions.email, users.email) <> ''
                 and (users.id is null or (is_active(users) and not is_service))
                 and not exists (select from chat_profiles where user_id = customer_id and not wants_email)
                 and exists (select from members where conversation_id = $1 and user_id = customer_id and not is_muted)"#,
            id,
            MOST_ANSWERS,
            locale::language().code(),
        );
        let Some(question) = question
            .fetch_optional(&mut *tx)
            .await?
            .filter(|question| !blocks::is_among(&question.to, &question.stopped))
        else {
            return Ok(None);
        };
        let answers = question.answers.map(|answers| answers.0).unwrap_or_default();
        let Some(last_seq) = answers.last().map(|last| last.seq) else { return Ok(None) };
        let link = issue_link(&mut tx, id, &question.to).await?;
        tx.commit().await?;

        let product = question.product.zip(question.number);
        let mut parts: Vec<_> = answers.iter().map(|answer| written(mailer, answer)).collect();
        parts.extend(product.iter().map(|(name, number)| {
            with_link(mailer, &t!("You asked about {name} (No. {number}):"), number)
        }));
        let how = match mailer.reply_to {
            Some(_) => t!("Reply to this email, or read and answer the whole conversation here:"),
            None => t!("Read and answer the whole conversation here:"),
        };
        parts.push(format!("{how}\n{}", mailer.url_of(Page::Question(id, link.clone()))));
        parts.push(format!(
            "{}\n{}\n",
            t!("If you did not ask this, or want no more emails about it:"),
            mailer.url_of(Page::Unsubscribe(question.stop_key))
        ));
        let topic = match product {
            Some((product, _)) => t!("Your question about {product}"),
            None => t!("Your question to {company}", company = question.company_name),
        };
        // Mail programs know `Re:` in every language, and thread by what follows it.
        let subject = if question.mail_ids.is_empty() { topic } else { format!("Re: {topic}") };
        let email = Email {
            unsubscribe_key: Some(question.stop_key),
            thread: Some(Thread {
                key: question.reply_key,
                seq: last_seq,
                earlier: question.mail_ids,
            }),
            ..Email::new(question.to, subject, parts.join("\n\n"))
        };
        Ok(Some(Self { email, id: id.into(), last_seq, link }))
    }

    pub async fn mark_sent(&self, db: &Db, mailer: &Mailer) -> Result {
        let Some(thread) = &self.email.thread else { return Ok(()) };
        let mut tx = db.begin_as(&Actor::System).await?;
        // With another key, the address has changed meanwhile, and has got nothing yet.
        let marked = sqlx::query!(
            "update questions set mailed_seq = greatest(mailed_seq, $2), bounce = null, unmailed_since = coalesce(unmailed_since, (
                 select min(sent_at) from messages where conversation_id = $1 and seq > $2 and is_answer
             )) where id = $1 and reply_key = $3",
            self.id.0,
            self.last_seq,
            thread.key,
        );
        if marked.execute(&mut *tx).await?.rows_affected() == 1 {
            join_thread(&mut tx, self.id, &mailer.message_id(thread)).await?;
        }
        Ok(tx.commit().await?)
    }

    /// With the cause, if it has been given up.
    pub async fn mark_unsent(&self, db: &Db, cause: Option<&str>) -> Result {
        let (link, mut tx) = (self.link.hashed(), db.begin_as(&Actor::System).await?);
        if let Some(cause) = cause {
            note_bounce(&mut tx, self.id, cause).await?;
        }
        sqlx::query!("delete from question_links where secret_hash = $1", link.as_bytes())
            .execute(&mut *tx)
            .await?;
        Ok(tx.commit().await?)
    }
}

/// Keeps the thread's first Message-ID, and its latest few.
pub(super) async fn join_thread(tx: &mut Tx, id: ConversationId, message_id: &str) -> Result {
    sqlx::query!(
        "update questions set mail_ids = mail_ids[:1] || mail_ids[greatest(2, cardinality(mail_ids) - 7):] || $2::text
         where id = $1 and $2 <> all (mail_ids)",
        id.0,
        message_id,
    )
    .execute(&mut **tx)
    .await?;
    Ok(())
}

/// The question is open again, since its customer has not got the answer.
pub(super) async fn note_bounce(tx: &mut Tx, id: ConversationId, cause: &str) -> Result {
    let cause: String = cause
        .chars()
        .map(|letter| if letter.is_control() { ' ' } else { letter })
        .take(300)
        .collect();
    seat::lock(tx, id).await?;
    let noted = sqlx::query!(
        "update questions set bounce = $2, state = 'open', untold_since = now(), assignee = case when may_answer(assignee) then assignee end
         where id = $1 and state <> 'spam'",
        id.0,
        cause,
    );
    if noted.execute(&mut **tx).await?.rows_affected() == 1 {
        notes::insert(
            tx,
            id,
            None,
            &format!("An email to the customer bounced: {cause}"),
            Vec::new(),
        )
        .await?;
    }
    Ok(())
}

async fn issue_link(tx: &mut Tx, id: Uuid, to: &str) -> Result<PlainToken> {
    let link = PlainToken::generate("")?;
    let secret = link.hashed();
    sqlx::query!(
        "insert into question_links values ($1, $2, $3, now() + make_interval(days => $4))",
        secret.as_bytes(),
        id,
        to,
        LINK_DAYS,
    )
    .execute(&mut **tx)
    .await?;
    Ok(link)
}

fn written(mailer: &Mailer, answer: &Message) -> String {
    let lines = [
        Some(answer.body.clone()).filter(|body| !body.is_empty()),
        answer.product.as_ref().map(|product| {
            let (name, number) = (&product.name, &product.number);
            with_link(mailer, &t!("{name} (No. {number}):"), number)
        }),
        answer
            .attachment
            .as_ref()
            .map(|file| t!("The file {name} is in the conversation.", name = file.name)),
    ];
    format!(
        "{}\n\n{}",
        t!("{name} answered:", name = answer.author.name),
        lines.into_iter().flatten().collect::<Vec<_>>().join("\n\n")
    )
}

fn with_link(mailer: &Mailer, lead: &str, number: &str) -> String {
    format!("{lead}\n{}", mailer.url_of(Page::Product(number.to_owned())))
}
