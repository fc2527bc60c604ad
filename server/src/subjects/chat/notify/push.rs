//! Web Push, for the browsers in which someone has asked for it.

use base64::{Engine, prelude::BASE64_URL_SAFE_NO_PAD};
use locale::t;
use model::FieldErrors;
use serde::Deserialize;

use super::push_service::{Address, VapidKey};
use crate::{
    Actor, Db, Result,
    services::rules::{Operation, Resource},
};

/// What a browser's `PushSubscription.toJSON()` gives.
#[derive(Deserialize, utoipa::ToSchema)]
pub struct PushSubscription {
    /// A public https address.
    pub endpoint: String,
    pub keys: PushKeys,
}

#[derive(Deserialize, utoipa::ToSchema)]
pub struct PushKeys {
    pub p256dh: String,
    pub auth: String,
}

#[derive(Clone, serde::Serialize, utoipa::ToSchema)]
pub struct PushState {
    /// The `applicationServerKey`, in base64url.
    pub key: String,
    /// Whether this session has a subscription.
    pub subscribed: bool,
}

pub async fn state(db: &Db, actor: &Actor) -> Result<PushState> {
    actor.require_user(Operation::Get, Resource::Account)?;
    let own = sqlx::query!(
        "select user_id from push_subscriptions where session_id = $1",
        actor.credential_id()
    );
    let subscribed = own.fetch_optional(&db.pool).await?.is_some();
    Ok(PushState { key: VapidKey::of(db).await?.public_key(), subscribed })
}

/// It lasts as long as the session.
pub async fn subscribe(db: &Db, actor: &Actor, subscription: PushSubscription) -> Result {
    let me = actor.require_user(Operation::Update, Resource::Account)?.id;
    let decode =
        |text: &str| BASE64_URL_SAFE_NO_PAD.decode(text.trim_end_matches('=')).unwrap_or_default();
    let PushSubscription { endpoint, keys } = subscription;
    let address =
        Address { endpoint, public_key: decode(&keys.p256dh), auth_secret: decode(&keys.auth) };
    let url = address
        .url(db)
        .ok_or_else(|| FieldErrors::one("endpoint", t!("This must be a public https address.")))?;
    address
        .keys()
        .ok_or_else(|| FieldErrors::one("keys", "These are not a push subscription's keys."))?;
    let mut tx = db.begin_change(actor).await?;
    sqlx::query!(
        "insert into push_subscriptions values ($1, $2, $3, $4, $5)
         on conflict (session_id) do update set endpoint = $3, public_key = $4, auth_secret = $5",
        actor.credential_id(),
        me.0,
        url.as_str(),
        address.public_key,
        address.auth_secret,
    )
    .execute(&mut *tx)
    .await?;
    Ok(tx.commit().await?)
}

pub async fn unsubscribe(db: &Db, actor: &Actor) -> Result {
    actor.require_user(Operation::Update, Resource::Account)?;
    sqlx::query!("delete from push_subscriptions where session_id = $1", actor.credential_id())
        .execute(&db.pool)
        .await?;
    Ok(())
}
