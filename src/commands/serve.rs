use std::{net::SocketAddr, time::Duration};

use anyhow::{Context, Result};
use server::{
    Db,
    accounts::{self, Purpose},
    bus, jobs,
};
use tokio::signal::unix::{SignalKind, signal};

use super::say;
use crate::{
    database::with_database,
    http,
    settings::{Location, Settings},
};

/// How long requests get to finish once the server is told to stop.
const GRACE: Duration = Duration::from_secs(10);

pub async fn serve(settings: &Settings) -> Result<()> {
    let wanted = settings.address;
    let listener =
        http::listener::bind(wanted).with_context(|| format!("cannot listen on {wanted}"))?;
    let address = listener.local_addr()?;
    let origin = settings.public_origin(address);
    let mailer = settings.mailer(&origin)?;
    // From before Postgres starts, so that an early Ctrl-C stops that too.
    let stop = stop_signal()?;
    with_database(settings, async |db| {
        let service = http::Service::new(db, settings, &origin)?;
        if let Some(servers) = &settings.nats {
            bus::use_nats(db, servers).await.context("cannot connect to SHOWROOM_NATS_URL")?;
        }
        bus::listen(db).await?;
        announce(settings, db, &origin, address).await?;
        tokio::select! {
            requests = http::listener::serve(listener, service, stop) => {
                let _ = tokio::time::timeout(GRACE, async { tokio::join!(requests, bus::disconnect_all(db)) }).await;
                bus::leave(db).await;
            }
            () = jobs::run(db, &mailer) => {}
        }
        Ok(())
    })
    .await
}

async fn announce(settings: &Settings, db: &Db, origin: &str, address: SocketAddr) -> Result<()> {
    if let Location::Private(folder) = &settings.database {
        say(format!("Data is kept in {}", folder.display()))?;
    }
    if let Some(token) = accounts::setup_link(db).await? {
        say(format!(
            "Create the first admin at {origin}{}",
            app::link_path(Purpose::Setup, &token)
        ))?;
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
