//! API tokens. One can do what both its scopes and its owner's role allow at the time.

use std::time::Duration;

use locale::t;
use model::{
    FieldErrors, Limit, Paged, UserId,
    accounts::{TokenInfo, TokenName},
    audit::Action,
    rules::Scope,
};
use time::OffsetDateTime;
use uuid::Uuid;

use crate::{
    Actor, Db, Error, PlainToken, Result,
    ground::Tx,
    services::{
        audit,
        bus::{self, Revoked},
        rules::{Operation, Resource},
    },
    subjects::accounts,
};

/// Lets people and secret scanners recognise one.
const PREFIX: &str = "showroom_";
const LONGEST_LIFE: Duration = Duration::from_secs(10 * 366 * 24 * 60 * 60);
const MOST_PER_OWNER: i64 = 100;

pub struct NewToken<'a> {
    pub owner: UserId,
    pub name: &'a str,
    pub scopes: Vec<Scope>,
    pub life: Duration,
    /// Needed for a token of one's own, which would outlast a stolen session.
    pub current_password: &'a str,
}

/// This is the only time that the token can be seen.
pub async fn create(db: &Db, actor: &Actor, new: NewToken<'_>) -> Result<PlainToken> {
    require_access(actor, Operation::Create, Some(new.owner))?;
    accounts::require_two_step_done(db, actor).await?;
    let name = check(&new)?;
    if actor.user().is_some_and(|me| me.id == new.owner) {
        accounts::reauthenticate(db, actor, Operation::Update, new.current_password).await?;
    }
    let mut tx = db.begin_change(actor).await?;
    let owner = accounts::user(&mut *tx, new.owner).await?;
    let facts = sqlx::query!(
        r#"select is_service, (select count(*) from tokens where user_id = $1 and expires_at > now()) as "count!"
           from users where id = $1"#,
        owner.id.0
    )
    .fetch_one(&mut *tx)
    .await?;
    // With another person's token, an admin could read their conversations.
    if actor.user().is_some_and(|me| me.id != owner.id) && !facts.is_service {
        return Err(Error::Forbidden(
            t!("You can create tokens for yourself and for service accounts only.").to_owned(),
        ));
    }
    actor.require_to_hold(&owner.permissions)?;
    if facts.count >= MOST_PER_OWNER {
        return Err(Error::Refused(t!(
            "An account can have {most} tokens. Revoke some first.",
            most = MOST_PER_OWNER
        )));
    }
    let token = PlainToken::generate(PREFIX)?;
    let (secret, scopes) =
        (token.hashed(), new.scopes.iter().map(Scope::to_string).collect::<Vec<_>>());
    sqlx::query!(
        "insert into tokens (id, secret_hash, user_id, name, scopes, expires_at) values ($1, $2, $3, $4, $5, $6)",
        Uuid::now_v7(),
        secret.as_bytes(),
        owner.id.0,
        name.as_str(),
        &scopes,
        OffsetDateTime::now_utc() + new.life,
    )
    .execute(&mut *tx)
    .await?;
    audit::record(
        &mut tx,
        actor,
        Action::TokenCreated,
        &owner.email,
        &format!("{name}: {}", scopes.join(", ")),
    )
    .await?;
    tx.commit().await?;
    Ok(token)
}

/// The tokens of `owner`, or everyone's, that have not expired. Newest first.
pub async fn list(
    db: &Db,
    actor: &Actor,
    owner: Option<UserId>,
    after: Option<&str>,
) -> Result<Paged<TokenInfo>> {
    require_access(actor, Operation::List, owner)?;
    let before = model::cursor::<Uuid>(after)?;
    let tokens = sqlx::query_as!(
        TokenInfo,
        "select tokens.id, tokens.name, email as owner, scopes, expires_at from tokens join users on users.id = user_id
         where ($1::uuid is null or user_id = $1) and expires_at > now() and tokens.id < $2
         order by tokens.id desc limit $3",
        owner.map(|owner| owner.0),
        before.unwrap_or(Uuid::max()),
        Limit::MOST.with_lookahead(),
    );
    Ok(Paged::of(tokens.fetch_all(&db.pool).await?, Limit::MOST, |last| last.id.to_string()))
}

/// Closes the sockets that were opened with it too.
pub async fn revoke(db: &Db, actor: &Actor, id: Uuid) -> Result {
    let owner = match actor.may(Operation::Delete, Resource::Token) {
        true => None,
        false => Some(actor.require_user(Operation::Update, Resource::Account)?.id.0),
    };
    let mut tx = db.begin_change(actor).await?;
    let revoked = sqlx::query!(
        "delete from tokens using users where tokens.id = $1 and users.id = user_id and ($2::uuid is null or user_id = $2)
         returning user_id, email, tokens.name",
        id,
        owner,
    );
    let revoked = revoked.fetch_optional(&mut *tx).await?.ok_or(Error::NotFound("token"))?;
    if owner.is_none() {
        actor.require_to_hold(
            &accounts::user(&mut *tx, revoked.user_id.into()).await?.permissions,
        )?;
    }
    bus::revoke(&mut *tx, Revoked::Credential(revoked.user_id.into(), id)).await?;
    audit::record(&mut tx, actor, Action::TokenRevoked, &revoked.email, &revoked.name).await?;
    Ok(tx.commit().await?)
}

pub(crate) async fn revoke_all(tx: &mut Tx, owner: UserId) -> Result {
    let revoked = sqlx::query!(
        "delete from tokens using users where user_id = $1 and users.id = $1 returning email, tokens.name",
        owner.0
    );
    for token in revoked.fetch_all(&mut **tx).await? {
        audit::record(tx, &Actor::System, Action::TokenRevoked, &token.email, &token.name).await?;
    }
    bus::revoke(&mut **tx, Revoked::User(owner)).await
}

/// One's own tokens are part of one's account. Anyone else's take the permission.
fn require_access(actor: &Actor, operation: Operation, owner: Option<UserId>) -> Result {
    match actor.user() {
        Some(me) if Some(me.id) == owner => actor.require(Operation::Update, Resource::Account),
        _ => actor.require(operation, Resource::Token),
    }
}

fn check(new: &NewToken<'_>) -> Result<TokenName, FieldErrors> {
    let mut errors = FieldErrors::default();
    let name = errors.check("name", new.name.parse());
    if new.scopes.is_empty() {
        errors.add("scopes", t!("Choose at least one scope."));
    }
    if new.life.is_zero() || new.life > LONGEST_LIFE {
        errors.add("expires", t!("A token lasts between a second and ten years."));
    }
    errors.finish(|| name)
}
