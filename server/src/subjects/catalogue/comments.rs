//! What signed-in people say about a product, in threads.

use locale::t;
use model::{
    FieldErrors, Limit, Paged,
    accounts::Person,
    audit::Action,
    catalogue::{Comment, CommentForm, ProductNumber},
};
use sqlx::PgExecutor;
use time::{Duration, OffsetDateTime};
use uuid::Uuid;

use super::{NO_SUCH_PRODUCT, Range, number_key::number_key};
use crate::{
    Actor, Db, Error, Result,
    ground::Tx,
    services::{
        audit,
        limits::{self, Throttle},
        rules::{Operation, Resource},
    },
    subjects::held_words,
};

const EDITABLE_FOR: Duration = Duration::HOUR;
/// A reply to one this deep stands beside it.
const DEEPEST: usize = 4;
const NO_SUCH_COMMENT: Error = Error::NotFound("comment");

/// The newest thread first, with each reply after what it answers.
pub async fn list(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    after: Option<&str>,
    limit: Limit,
) -> Result<Paged<Comment>> {
    actor.require(Operation::List, Resource::PublishedProduct)?;
    let product = published(&db.pool, actor, number).await?;
    let comments =
        read(&db.pool, actor, product, None, model::cursor(after)?, limit.with_lookahead()).await?;
    Ok(Paged::of(comments, limit, |last| last.id.to_string()))
}

pub async fn add(
    db: &Db,
    actor: &Actor,
    number: &ProductNumber,
    form: &CommentForm,
) -> Result<Comment> {
    let me = actor.require_user(Operation::Create, Resource::Comment)?.id;
    let product = published(&db.pool, actor, number).await?;
    if !actor.is_verified() {
        return Err(Error::Forbidden(
            t!("Confirm your email address before you comment.").to_owned(),
        ));
    }
    let body = form.parse_body()?;
    limits::spend(db, &[Throttle::CommentBy(me)]).await?;
    let is_held = held_words::would_hold(db, actor, body.as_str()).await?;
    let mut tx = db.begin_change(actor).await?;
    let now = (OffsetDateTime::now_utc().unix_timestamp_nanos() / 1000) as i64;
    let (parent, path) = match form.parent.as_deref().filter(|parent| !parent.is_empty()) {
        Some(parent) => {
            let (parent, mut path) = path_of(&mut tx, product, parent).await?;
            path.truncate(DEEPEST);
            path.push(now);
            (Some(parent), path)
        }
        None => (None, vec![-now]),
    };
    let id = Uuid::now_v7();
    sqlx::query!(
        "insert into comments (id, product_id, parent_id, path, author_id, body, is_held) values ($1, $2, $3, $4, $5, $6, $7)",
        id,
        product,
        parent,
        &path,
        me.0,
        body.as_str(),
        is_held,
    )
    .execute(&mut *tx)
    .await?;
    let comment = one(&mut tx, actor, id).await?;
    tx.commit().await?;
    Ok(comment)
}

pub async fn edit(db: &Db, actor: &Actor, id: Uuid, form: &CommentForm) -> Result<Comment> {
    actor.require_user(Operation::Update, Resource::Comment)?;
    let is_held = held_words::would_hold(db, actor, &form.body).await?;
    let mut tx = db.begin_change(actor).await?;
    if !one(&mut tx, actor, id).await?.may_edit {
        return Err(Error::Forbidden(
            t!("Only its author can edit a comment, and only for an hour.").to_owned(),
        ));
    }
    let body = form.parse_body()?;
    sqlx::query!(
        "update comments set body = $2, is_held = $3, edited_at = now() where id = $1 and body <> $2",
        id,
        body.as_str(),
        is_held,
    )
    .execute(&mut *tx)
    .await?;
    let comment = one(&mut tx, actor, id).await?;
    tx.commit().await?;
    Ok(comment)
}

pub async fn delete(db: &Db, actor: &Actor, id: Uuid) -> Result {
    let me = actor.require_user(Operation::Delete, Resource::Comment)?.id;
    let mut tx = db.begin_change(actor).await?;
    let comment = one(&mut tx, actor, id).await?;
    if !comment.may_delete {
        return Err(Error::Forbidden(
            t!("Only its author or a moderator can delete a comment.").to_owned(),
        ));
    }
    sqlx::query!("update comments set body = null where id = $1", id).execute(&mut *tx).await?;
    if let Some(author) = comment.author.filter(|author| author.id != me) {
        audit::record(&mut tx, actor, Action::CommentRemoved, &author.name, &comment.body).await?;
    }
    Ok(tx.commit().await?)
}

async fn published(
    executor: impl PgExecutor<'_>,
    actor: &Actor,
    number: &ProductNumber,
) -> Result<Uuid> {
    let range = Range::in_shop(actor);
    let id = sqlx::query_scalar!(
        "select id from offered_products($2) where number_key = $1",
        number_key(number.as_str()),
        range.buyers(),
    );
    id.fetch_optional(executor).await?.flatten().ok_or(NO_SUCH_PRODUCT)
}

async fn path_of(tx: &mut Tx, product: Uuid, comment: &str) -> Result<(Uuid, Vec<i64>)> {
    let row = sqlx::query!(
        "select id, path from comments where id = $1 and product_id = $2 and body is not null",
        comment.parse::<Uuid>().ok(),
        product,
    );
    let row = row.fetch_optional(&mut **tx).await?;
    let row =
        row.ok_or_else(|| FieldErrors::one("parent", t!("That comment is no longer there.")))?;
    Ok((row.id, row.path))
}

async fn one(tx: &mut Tx, actor: &Actor, id: Uuid) -> Result<Comment> {
    let range = Range::in_shop(actor);
    let product = sqlx::query_scalar!(
        "select product_id from comments join offered_products($2) product on product.id = product_id
         where comments.id = $1 and body is not null",
        id,
        range.buyers(),
    );
    let product = product.fetch_optional(&mut **tx).await?.ok_or(NO_SUCH_COMMENT)?;
    let comment = read(&mut **tx, actor, product, Some(id), None, 1).await?.pop();
    comment.filter(|comment| !comment.deleted).ok_or(NO_SUCH_COMMENT)
}

async fn read(
    executor: impl PgExecutor<'_>,
    actor: &Actor,
    product: Uuid,
    only: Option<Uuid>,
    after: Option<Uuid>,
    count: i64,
) -> Result<Vec<Comment>> {
    let rows = sqlx::query!(
        r#"select own.id, parent_id, cardinality(path) - 1 as "depth!", own.created_at, edited_at, is_held,
                  case when not is_held or author_id = $5 then body end as body,
                  author_id, users.name, picture_id, is_staff
           from comments own join users on users.id = author_id join roles on roles.name = role
           where product_id = $1 and ($2::uuid is null or own.id = $2)
             and (path, own.id) > (coalesce((select path from comments where id = $3), '{}'), coalesce($3, own.id))
             and ((body is not null and (not is_held or author_id = $5)) or exists (
                 select from comments reply
                 where reply.product_id = $1 and reply.body is not null and (not reply.is_held or reply.author_id = $5)
                   and reply.path > own.path and reply.path < own.path || 9223372036854775807))
           order by path, own.id limit $4"#,
        product,
        only,
        after,
        count,
        actor.user().map(|me| me.id.0),
    );
    let comments = rows.fetch_all(executor).await?.into_iter().map(|row| {
        let is_there = row.body.is_some();
        let is_own = actor.user().is_some_and(|user| user.id.0 == row.author_id);
        let is_recent = OffsetDateTime::now_utc() < row.created_at + EDITABLE_FOR;
        let author = Person {
            id: row.author_id.into(),
            name: row.name,
            staff: row.is_staff,
            picture: row.picture_id,
        };
        Comment {
            id: row.id,
            parent: row.parent_id,
            depth: row.depth.cast_unsigned(),
            author: is_there.then_some(author),
            body: row.body.unwrap_or_default(),
            deleted: !is_there,
            created_at: row.created_at,
            edited: is_there && row.edited_at.is_some(),
            held: is_there && row.is_held,
            may_edit: is_there
                && is_own
                && is_recent
                && actor.may(Operation::Update, Resource::Comment),
            may_delete: is_there && (is_own || actor.may(Operation::Delete, Resource::AnyComment)),
        }
    });
    Ok(comments.collect())
}
