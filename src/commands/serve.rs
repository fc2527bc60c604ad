use std::{
    io::ErrorKind,
    net::{Ipv4Addr, Ipv6Addr, SocketAddr},
    sync::Arc,
    time::Duration,
};

use anyhow::{Context, Result, anyhow};
use futures::future::OptionFuture;
use server::{
    Db,
    accounts::{self, Purpose},
    bus,
    certificate::Keeper,
    doctor::Surroundings,
    jobs,
};
use tokio::net::TcpListener;

use super::{say, stop_signal};
use crate::{
    database::with_database,
    http::{
        self, Https,
        listener::{Door, bind},
    },
    settings::{HTTP_PORT, HTTPS_PORT, Location, Settings},
};

/// How long requests get to finish once the server is told to stop.
const GRACE: Duration = Duration::from_secs(10);

pub async fn serve(settings: &Settings) -> Result<()> {
    let (wanted, domain) = (settings.address, settings.domain.as_ref());
    let plain = (!domain.is_some_and(|domain| domain.has_taken(wanted))).then(|| bind(wanted));
    let plain = plain.transpose().with_context(|| format!("cannot listen on {wanted}"))?;
    let public = domain
        .map(|domain| {
            anyhow::Ok([
                bind_public(domain.https, HTTPS_PORT)?,
                bind_public(domain.http, HTTP_PORT)?,
            ])
        })
        .transpose()?;
    let address = plain.as_ref().map_or(Ok(wanted), TcpListener::local_addr)?;
    let around = settings.surroundings(address)?;
    let origin = &around.mailer.origin;
    // From before Postgres starts, so that an early Ctrl-C stops that too.
    let stop = stop_signal()?;
    with_database(settings, async |db| {
        server::files::require_bucket_if_used(db).await?;
        let service = http::Service::new(db, settings, &around)?;
        if let Some(servers) = &settings.nats {
            bus::use_nats(db, servers).await.context("cannot connect to SHOWROOM_NATS_URL")?;
        }
        bus::listen(db).await?;
        let (mut doors, mut keeper) = (Vec::from_iter(plain.map(|plain| (plain, Door::Plain))), None);
        if let Some((wanted, [secure, signpost])) = around.certificate.as_ref().zip(public) {
            let keeper = keeper.insert(Keeper::start(db, wanted.clone()).await?);
            let https = Arc::new(Https::new(keeper, &wanted.names, origin));
            doors.extend([(secure, Door::Secure(https.clone())), (signpost, Door::Signpost(https))]);
        }
        announce(settings, db, origin, address).await?;
        tokio::select! {
            requests = http::listener::serve(doors, service, stop) => {
                let _ = tokio::time::timeout(GRACE, async { tokio::join!(requests, bus::disconnect_all(db)) }).await;
                bus::leave(db).await;
            }
            () = look_after(db, &around, keeper.as_ref()) => {}
        }
        Ok(())
    })
    .await
}

/// Runs until it is dropped.
async fn look_after(db: &Db, around: &Surroundings, keeper: Option<&Keeper>) {
    tokio::join!(
        jobs::run(db, &around.mailer),
        around.mailer.warn_of_exposure(),
        OptionFuture::from(keeper.map(Keeper::run)),
        OptionFuture::from(around.backups.as_ref().map(|schedule| schedule.run(db))),
    );
}

/// With no address, on all of them: IPv6's takes IPv4 too, but not every machine has it.
fn bind_public(address: Option<SocketAddr>, usual_port: u16) -> Result<TcpListener> {
    let bound = match address {
        Some(address) => bind(address),
        None => {
            bind((Ipv6Addr::UNSPECIFIED, usual_port).into()).or_else(|error| match error.kind() {
                ErrorKind::AddrInUse => Err(error),
                _ => bind((Ipv4Addr::UNSPECIFIED, usual_port).into()),
            })
        }
    };
    bound.map_err(|error| {
        let advice = match error.kind() {
            ErrorKind::PermissionDenied => {
                "; use the packaged service, or allow it with: sudo setcap cap_net_bind_service=+ep $(which showroom)"
            }
            ErrorKind::AddrInUse => {
                "; stop the web server that has it, or stay behind that and set SHOWROOM_PUBLIC_URL instead"
            }
            _ => "",
        };
        let port = address.map_or(usual_port, |address| address.port());
        anyhow!("cannot listen on port {port} for SHOWROOM_DOMAIN: {error}{advice}")
    })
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
