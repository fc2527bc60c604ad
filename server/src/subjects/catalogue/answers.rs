//! The questions and answers that a product's page shows.

use locale::t;
use model::{
    ProductId,
    audit::Action,
    catalogue::{ProductNumber, PublicAnswer, PublicAnswerForm},
};
use uuid::Uuid;

use super::{Shelf, get};
use crate::{
    Actor, Db, Error, Result,
    services::{
        audit,
        rules::{Operation, Resource},
    },
};

const MOST: i64 = 50;

/// The oldest first. A variant has its product's too.
pub async fn list(db: &Db, actor: &Actor, number: &ProductNumber) -> Result<Vec<PublicAnswer>> {
    of(db, get(db, actor, Shelf::Published, number).await?.id).await
}

pub async fn publish(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    form: &PublicAnswerForm,
) -> Result<PublicAnswer> {
    actor.require(Operation::Create, Resource::PublicAnswer)?;
    let product = get(db, actor, Shelf::Published, number).await?;
    let PublicAnswerForm { question, answer } = form.cleaned()?;
    let mut tx = db.begin_change(actor).await?;
    let stored = sqlx::query_as!(
        PublicAnswer,
        r#"with same as (select id, question, answer from product_answers where (product_id, question, answer) = ($2, $3, $4)),
           added as (
               insert into product_answers select $1, $2, $3, $4
               where not exists (table same) and (select count(*) from product_answers where product_id = $2) < $5
               returning id, question, answer
           )
           select id as "id!", question as "question!", answer as "answer!" from (table same union all table added) either"#,
        Uuid::now_v7(),
        product.id.0,
        question,
        answer,
        MOST,
    );
    let full = || {
        Error::Refused(t!(
            "A product's page can show {most} answers. Remove one first.",
            most = MOST
        ))
    };
    let stored = stored.fetch_optional(&mut *tx).await?.ok_or_else(full)?;
    audit::record(&mut tx, actor, Action::AnswerPublished, &product.number, &question).await?;
    tx.commit().await?;
    Ok(stored)
}

pub async fn remove(db: &Db, actor: &Actor, id: Uuid) -> Result {
    actor.require(Operation::Delete, Resource::PublicAnswer)?;
    let mut tx = db.begin_change(actor).await?;
    let removed = sqlx::query!(
        r#"delete from product_answers where id = $1
           returning question, (select number from products where id = product_id) as "number!""#,
        id
    );
    let removed = removed.fetch_optional(&mut *tx).await?.ok_or(Error::NotFound("answer"))?;
    audit::record(&mut tx, actor, Action::AnswerRemoved, &removed.number, &removed.question)
        .await?;
    Ok(tx.commit().await?)
}

pub(super) async fn of(db: &Db, product: ProductId) -> Result<Vec<PublicAnswer>> {
    let answers = sqlx::query_as!(
        PublicAnswer,
        "select id, question, answer from product_answers
         where product_id in ($1, (select variant_of from products where id = $1)) order by id",
        product.0,
    );
    Ok(answers.fetch_all(&db.pool).await?)
}
