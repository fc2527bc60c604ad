//! A guest's cookie. It is not a session: it opens their questions and nothing else, and they get the cached pages.

use kit::server::{Cookie, Event};
use server::{Actor, Client, Db, PlainToken, inbox::guests};

use super::services::Services;

/// The most that browsers allow. The guest may be deleted long before.
const LIFE: time::Duration = time::Duration::days(400);

/// Sets the cookie, if a visitor has just become a guest.
pub fn remember_guest(event: &Event, secret: Option<PlainToken>) -> kit::Result {
    if let Some(secret) = secret {
        event.set_cookie(
            Cookie::build((name(event.local()?), secret.expose().to_owned())).max_age(LIFE),
        );
    }
    Ok(())
}

/// Makes a visitor who has the cookie a guest. Someone with a session takes over that guest's questions.
pub(super) async fn consider(
    event: &Event,
    db: &Db,
    client: &Client,
    actor: Actor,
) -> kit::Result<Actor> {
    let name = name(event.local()?);
    let Some(secret) = event.cookie(name).map(|cookie| PlainToken::from(&*cookie)) else {
        return Ok(actor);
    };
    match actor.identity() {
        None => return Ok(Box::pin(guests::actor(db, &secret, client)).await?),
        Some(identity) if identity.credential.scopes.is_some() => {}
        Some(_) => match Box::pin(guests::adopt(db, &actor, &secret)).await {
            Ok(()) => event.remove_cookie(name),
            Err(server::Error::Forbidden(_)) => {}
            Err(error) => return Err(error.into()),
        },
    }
    Ok(actor)
}

/// The login stands even if this fails: the next request tries again.
pub(super) async fn after_login(event: &Event) -> kit::Result {
    let (db, client) = (event.local()?, event.local()?);
    if event.cookie(name(event.local()?)).is_some()
        && let Ok(actor) =
            Box::pin(server::accounts::session_actor(db, event.local()?, client)).await
    {
        let _ = Box::pin(consider(event, db, client, actor)).await;
    }
    Ok(())
}

fn name(services: &Services) -> &'static str {
    if services.is_https { "__Host-showroom_guest" } else { "showroom_guest" }
}
