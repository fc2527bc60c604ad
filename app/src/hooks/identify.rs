use axum::http::{
    HeaderValue,
    header::{AUTHORIZATION, CACHE_CONTROL, USER_AGENT},
};
use kit::server::{Cookie, LIVE_PATH, Next, RequestKind};

use super::ClientAddress;
use crate::prelude::*;

/// The most that browsers allow.
const DEVICE_COOKIE_LIFE: time::Duration = time::Duration::days(400);

/// Makes the `Actor`, `Client` and `Unread` locals.
pub async fn identify(mut event: Event, next: Next) -> Result<Response> {
    if event.route().pattern == super::HEALTH_PATH {
        return Ok(next.run(event).await);
    }
    let db: &Db = event.local()?;
    db.require_reachable()?;
    let user_agent =
        event.headers().get(USER_AGENT).and_then(|agent| agent.to_str().ok()).unwrap_or_default();
    let device = event.cookie(device_cookie_name(event.local()?));
    let client = Client::new(event.local::<ClientAddress>()?.0, user_agent, device.as_deref())?;
    if let Some(stand_in) = super::stand_in::of(&event)? {
        event.set_local(client);
        return Box::pin(super::stand_in::run(event, next, stand_in)).await;
    }
    let alone = |actor| (actor, accounts::Unread::default());
    let viewer = match (bearer_token(&event), event.kind()) {
        (Some(token), _) => {
            Box::pin(accounts::token_actor(db, &token.into(), &client)).await.map(alone)
        }
        (_, RequestKind::Document | RequestKind::Navigation) => {
            accounts::session_viewer(db, event.local()?, &client).await
        }
        _ => accounts::session_actor(db, event.local()?, &client).await.map(alone),
    };
    // One page may show fifty pictures.
    let is_picture = event.route().pattern == "/api/v1/pictures/[id]/[width]";
    let is_api = event.route().pattern.starts_with("/api/") || event.url().path() == LIVE_PATH;
    if is_api && !is_picture {
        server::limits::admit_to_api(
            db,
            viewer.as_ref().map_or(&Actor::Visitor, |(actor, _)| actor),
            &client,
        )?;
    }
    let (actor, unread) = viewer?;
    let actor = super::guest::consider(&event, db, &client, actor).await?;
    if !matches!(actor, Actor::Visitor) {
        // So that Back shows nothing after a logout.
        event.set_header(CACHE_CONTROL, HeaderValue::from_static("no-store"));
        // A visitor's is kept whole, before any hook.
        if super::is_shop_window(event.url().path()) {
            event.reuse_html();
        }
    } else {
        // So that no cache goes on showing a product that has been withdrawn.
        event.set_header(CACHE_CONTROL, HeaderValue::from_static("no-cache"));
    }
    event.set_local(actor);
    event.set_local(client);
    event.set_local(unread);
    let response = next.run(event.clone()).await;
    if event.local::<Session>()?.is_modified() {
        remember_device(&event)?;
        super::guest::after_login(&event).await?;
    }
    Ok(response)
}

/// Lets this browser be recognised at its next login.
pub fn remember_device(event: &Event) -> Result {
    let (services, client): (&Services, &Client) = (event.local()?, event.local()?);
    let cookie = Cookie::build((device_cookie_name(services), client.device.expose().to_owned()));
    event.set_cookie(cookie.max_age(DEVICE_COOKIE_LIFE));
    Ok(())
}

fn device_cookie_name(services: &Services) -> &'static str {
    if services.is_https { "__Host-showroom_device" } else { "showroom_device" }
}

/// Tokens are for endpoints. Pages go by the session alone.
fn bearer_token(event: &Event) -> Option<&str> {
    let (scheme, token) = event.headers().get(AUTHORIZATION)?.to_str().ok()?.split_once(' ')?;
    (event.kind() == RequestKind::Endpoint && scheme.eq_ignore_ascii_case("bearer"))
        .then_some(token)
}
