use std::{error::Error as StdError, sync::Arc};

use axum::{Router, extract::Request, response::Response};
use http::Extensions;
use tokio::sync::Semaphore;
use tower_http::csrf::{ConfigError, CsrfLayer};

use super::{
    Assets, Event, Next, dispatch::dispatch, hooks::Hook, live, prerender::Prerendered,
    report::Reports, reuse::Rendered, shell::Shell, watch,
};
use crate::{Error, PageError, Result, Site, Url};

type Cause = dyn StdError + Send + Sync + 'static;
type Translation = Box<dyn Fn(&Cause, &Event) -> Option<Error> + Send + Sync>;
type ErrorHook = Box<dyn Fn(&Cause, &Event, PageError) -> PageError + Send + Sync>;

/// A site and everything that is configured about it.
pub struct App {
    pub(super) site: &'static Site,
    pub(super) assets: Assets,
    pub(super) shell: Shell,
    pub(super) hooks: Vec<Hook>,
    pub(super) locals: Extensions,
    pub(super) translations: Vec<Translation>,
    pub(super) error_hook: ErrorHook,
    pub(super) csrf: CsrfLayer,
    pub(super) origin: Option<String>,
    /// One permit for each socket of live stores.
    pub(super) live_seats: Arc<Semaphore>,
    /// One permit for each byte of large bodies that may be held in memory.
    pub(super) upload_budget: Arc<Semaphore>,
    pub(super) prerendered: Prerendered,
    pub(super) rendered: Rendered,
    pub(super) reports: Reports,
}

impl App {
    /// `site` is `routes::SITE`, and `assets` are the files that the browser gets.
    pub fn new(site: &'static Site, assets: Assets) -> Self {
        Self {
            site,
            assets,
            shell: Shell::default(),
            hooks: Vec::new(),
            locals: Extensions::new(),
            translations: Vec::new(),
            error_hook: Box::new(|_, _, shown| shown),
            csrf: CsrfLayer::new(),
            origin: None,
            live_seats: Arc::new(Semaphore::new(live::MOST_SOCKETS)),
            upload_budget: Arc::new(Semaphore::new(upload_budget(site))),
            prerendered: Prerendered::default(),
            rendered: Rendered::default(),
            reports: Reports::default(),
        }
    }

    /// The HTML around every page, with `%kit.head%` and `%kit.body%` in it.
    #[must_use]
    pub fn shell(mut self, html: &'static str) -> Self {
        self.shell.page = html;
        self
    }

    /// The HTML for an error that no `+error.rs` can show, with `%kit.status%` and `%kit.message%`
    /// in it, and `%kit.head%` for the stylesheet.
    #[must_use]
    pub fn last_resort(mut self, html: &'static str) -> Self {
        self.shell.last_resort = html;
        self
    }

    /// Lets `transform` rewrite the shell's part before the page, as to set `<html lang>`. It gets the page's URL, or
    /// `None` with the whole of the last resort.
    #[must_use]
    pub fn transform_shell(mut self, transform: fn(Option<&Url>, String) -> String) -> Self {
        self.shell.transform = transform;
        self
    }

    /// Gives every request this local, such as a database pool.
    #[must_use]
    pub fn local<T: Clone + Send + Sync + 'static>(mut self, value: T) -> Self {
        self.locals.insert(value);
        self
    }

    /// Adds a hook around every request but those for static files. The first added runs outermost.
    #[must_use]
    pub fn handle<Answer>(
        mut self,
        hook: impl Fn(Event, Next) -> Answer + Send + Sync + 'static,
    ) -> Self
    where
        Answer: Future<Output = Result<Response>> + Send + 'static,
    {
        self.hooks.push(Box::new(move |event, next| Box::pin(hook(event, next))));
        self
    }

    /// Says what errors of type `E` mean, so that route files can pass them on with `?`. Those that
    /// `translate` gives `None` for stay unexpected.
    #[must_use]
    pub fn expect_errors<E: StdError + 'static>(
        mut self,
        translate: fn(&E, &Event) -> Option<Error>,
    ) -> Self {
        self.translations
            .push(Box::new(move |cause, event| translate(cause.downcast_ref()?, event)));
        self
    }

    /// Sets the hook for unexpected errors and panics. It gets the cause, which is logged already,
    /// and what would be shown, and returns what is shown.
    #[must_use]
    pub fn handle_error(
        mut self,
        hook: impl Fn(&Cause, &Event, PageError) -> PageError + Send + Sync + 'static,
    ) -> Self {
        self.error_hook = Box::new(hook);
        self
    }

    /// Says where people reach the site. Forms and WebSockets from there are accepted even behind a
    /// proxy that rewrites `Host`, and if it is https, cookies are `Secure`.
    pub fn public_origin(mut self, origin: &str) -> Result<Self, ConfigError> {
        self.origin = Some(origin.to_owned());
        self.csrf = self.csrf.add_trusted_origin(origin)?;
        Ok(self)
    }

    /// The finished service. What axum's layers put in a request's extensions is a local too.
    pub fn into_router(self) -> Router {
        watch::start(self.site);
        let app = self.start();
        Router::new().fallback(move |request: Request| dispatch(app.clone(), request))
    }

    /// Serves at the address that `cargo leptos` chose, or else at `127.0.0.1:3000`.
    pub async fn serve(self) -> std::io::Result<()> {
        axum::serve(tokio::net::TcpListener::bind(address()).await?, self.into_router()).await
    }

    pub(super) fn start(self) -> Arc<Self> {
        let _ = any_spawner::Executor::init_tokio();
        Arc::new(self)
    }
}

pub(super) fn address() -> String {
    std::env::var("LEPTOS_SITE_ADDR").unwrap_or_else(|_| "127.0.0.1:3000".to_owned())
}

fn upload_budget(site: &Site) -> usize {
    let limits = site.routes.iter().map(|route| route.options.body_limit.saturating_mul(2));
    limits.fold(128 * 1024 * 1024, usize::max).min(Semaphore::MAX_PERMITS)
}
