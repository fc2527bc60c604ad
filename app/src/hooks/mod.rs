//! What happens around every request.

mod caching;
mod errors;
mod guest;
mod identify;
mod language;
mod services;
mod stand_in;
mod two_step;

use std::net::IpAddr;

pub use caching::{
    as_the_page_reads_it, is_shop_window, keep_for_good, keep_keys_secret, keep_secret,
};
pub use errors::keeping_form;
pub use guest::remember_guest;
pub use identify::remember_device;
use kit::server::{App, Assets};
use server::Db;
pub use services::Services;
pub use stand_in::try_page;

use crate::routes::SITE;

/// Where a request came from. A layer around the app puts it in the request's extensions.
#[derive(Clone, Copy)]
pub struct ClientAddress(pub IpAddr);

/// The route that a response is from, in its extensions.
#[derive(Clone, Copy)]
pub struct RoutePattern(pub &'static str);

/// It reports on the process alone, whatever the database is doing.
pub const HEALTH_PATH: &str = "/healthz";

/// Showroom as a kit app. It needs tower-sessions' layer around it, and a [`ClientAddress`].
pub fn app(db: Db, services: Services, assets: Assets) -> App {
    App::new(&SITE, assets)
        .shell(include_str!("../app.html"))
        .last_resort(include_str!("../error.html"))
        .transform_shell(language::mark_shell)
        .local(db)
        .local(services)
        .local(stand_in::StandIns::default())
        .handle(name_route)
        .handle(identify::identify)
        .handle(language::speak)
        .handle(two_step::insist)
        .expect_errors(errors::from_verb)
        .expect_errors(errors::from_form)
}

async fn name_route(
    event: kit::server::Event,
    next: kit::server::Next,
) -> kit::Result<kit::server::Response> {
    let pattern = RoutePattern(event.route().pattern);
    let mut response = next.run(event).await;
    response.extensions_mut().insert(pattern);
    Ok(response)
}
