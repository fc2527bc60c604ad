use std::time::Duration;

use anyhow::{Context, Result};
use axum::serve::ListenerExt;
use server::{Db, accounts, bus, jobs};
use tokio::{
    net::TcpListener,
    signal::unix::{SignalKind, signal},
    sync::oneshot,
};

use super::say;
use crate::{
    database::with_database,
    http,
    settings::{Location, Settings},
};

/// How long requests get to finish once the server is told to stop.
const GRACE: Duration = Duration::from_secs(10);

pub async fn serve(settings: &Settings) -> Result<()> {
    let address = settings.address;
    let listener =
        TcpListener::bind(address).await.with_context(|| format!("cannot listen on {address}"))?;
    let origin = settings.public_origin(listener.local_addr()?);
    // From before Postgres starts, so that an early Ctrl-C stops that too.
    let stop = stop_signal()?;
    with_database(settings, async |db| {
        let router = http::router(db, &origin)?;
        bus::listen(db).await?;
        announce(settings, db, &origin, listener.local_addr()?).await?;
        let (stopping, is_stopping) = oneshot::channel();
        let listener = listener.tap_io(|connection| drop(connection.set_nodelay(true)));
        let serving =
            axum::serve(listener, router).with_graceful_shutdown(async { drop(is_stopping.await) });
        let serving = tokio::spawn(serving.into_future());
        tokio::select! {
            () = stop => drop(stopping.send(())),
            () = jobs::run(db.clone()) => {}
        }
        let _ =
            tokio::time::timeout(GRACE, async { tokio::join!(serving, bus::disconnect_all(db)) })
                .await;
        Ok(())
    })
    .await
}

async fn announce(
    settings: &Settings,
    db: &Db,
    origin: &str,
    address: std::net::SocketAddr,
) -> Result<()> {
    if let Location::Private(folder) = &settings.database {
        say(format!("Data is kept in {}", folder.display()))?;
    }
    if let Some(token) = accounts::setup_link(db).await? {
        say(format!("Create the first admin at {origin}{}", app::setup_path(&token)))?;
    }
    let behind = Some(format!(" (listening on {address})"))
        .filter(|_| !origin.ends_with(&address.to_string()));
    say(format!("Showroom is ready at {origin}{}", behind.unwrap_or_default()))
}

fn stop_signal() -> Result<impl Future<Output = ()>> {
    let (mut interrupt, mut terminate) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}
