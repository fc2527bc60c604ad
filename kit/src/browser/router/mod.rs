//! The router's state, and the ways to set it going.

mod observers;
mod travel;

use std::{
    cell::{Cell, OnceCell, RefCell},
    rc::Rc,
};

use futures::{FutureExt, future::Shared};
use leptos::{prelude::*, task::spawn_local};
use observers::observers;
pub use observers::{Observer, Trigger, observe};

use super::{address, dom, loading::Arrival, panicked};
use crate::{Page, PageError, Site, Url, load::Invalidation, task::Task, view::Screen};

/// A refresh that has taken this many milliseconds may be on a dead connection, and the next overtakes it.
const PATIENCE: f64 = 10_000.0;

/// How to navigate. The default is what a click on a link does.
#[derive(Clone, Copy, Debug, Default)]
pub struct Goto {
    /// Replaces the current history entry.
    pub replace: bool,
    pub keep_scroll: bool,
    pub keep_focus: bool,
}

impl Goto {
    /// Navigates to `url`, which may be relative.
    pub fn to(self, url: impl Into<String>) {
        self.set_off(url.into(), Trigger::Goto);
    }

    pub(super) fn set_off(self, link: String, trigger: Trigger) {
        run(move |router| async move { router.depart(link, Cause::Link(self), trigger).await });
    }
}

/// Navigates as a click on a link would.
pub fn goto(url: impl Into<String>) {
    Goto::default().to(url);
}

/// Runs the loads again that depend on `key`, or that fetched it as a URL.
pub fn invalidate(key: impl Into<String>) {
    refresh_after(Invalidation::Key(key.into()));
}

/// Runs every load of the page again.
pub fn invalidate_all() {
    refresh_after(Invalidation::All);
}

#[derive(Clone, Copy)]
enum Cause {
    Link(Goto),
    /// Back or Forward: the address has changed already.
    History,
    /// An action succeeded and the page stays.
    Action,
    /// The page holds something that a reload or an error page would lose, and nobody asked for either.
    Quiet,
}

struct Preload {
    url: Url,
    started_at: f64,
    arrival: Shared<Task<Arrival>>,
}

struct Router {
    site: &'static Site,
    page: Page,
    build: String,
    /// Counts every navigation and refresh, so that an overtaken one can tell.
    latest: Cell<u32>,
    /// Counts those that the visitor asked for.
    visit: Cell<u32>,
    /// What set the last of those going.
    trigger: Cell<Trigger>,
    /// When the one that is under way began.
    busy_since: Cell<Option<f64>>,
    /// What has been invalidated, and is not yet reflected on the screen.
    invalidated: RefCell<Vec<Invalidation>>,
    preload: RefCell<Option<Preload>>,
    /// For a refresh that failed.
    retry: Cell<Option<TimeoutHandle>>,
}

thread_local! {
    static ROUTER: OnceCell<Rc<Router>> = const { OnceCell::new() };
}

fn router() -> Option<Rc<Router>> {
    ROUTER.with(|router| router.get().cloned()).filter(|_| !panicked::has_panicked())
}

fn run<Job: Future<Output = ()> + 'static>(job: impl FnOnce(Rc<Router>) -> Job) {
    if let Some(router) = router() {
        spawn_local(job(router));
    }
}

pub fn start(site: &'static Site, page: Page, build: String) {
    let router = Router {
        site,
        page,
        build,
        latest: Cell::new(0),
        visit: Cell::new(0),
        trigger: Cell::new(Trigger::Enter),
        busy_since: Cell::new(None),
        invalidated: RefCell::default(),
        preload: RefCell::default(),
        retry: Cell::new(None),
    };
    ROUTER.with(|cell| drop(cell.set(Rc::new(router))));
    dom::listen(&window(), "popstate", |_| follow_address());
}

/// Shows the page that the address bar has moved to.
pub fn follow_address() {
    run(|router| async move {
        router
            .depart(address::absolute(&address::current()), Cause::History, Trigger::History)
            .await
    });
}

/// Whether `url` is a page that the wasm renders.
pub fn can_show(url: &Url) -> bool {
    router().is_some_and(|router| router.target(url.clone()).is_some())
}

/// The page on show, once the app has started in the browser.
pub fn current_page() -> Option<Page> {
    router().map(|router| router.page)
}

/// Gives up the navigation that is under way, if there is one.
pub fn stop_navigating() {
    if let Some(router) =
        router().filter(|router| router.page.navigating.read_untracked().is_some())
    {
        router.latest.set(router.latest.get() + 1);
        router.come_to_rest();
        refresh();
    }
}

/// Whether no load is due or under way. If so, a preloaded page is dropped, since it holds the data as it was.
pub fn allows_local_change() -> bool {
    let is_at_rest = |router: &Rc<Router>| {
        router.busy_since.get().is_none() && router.invalidated.borrow().is_empty()
    };
    router().filter(is_at_rest).map(|router| router.preload.take()).is_some()
}

pub fn current_visit() -> u32 {
    router().map_or(0, |router| router.visit.get())
}

pub fn preload(url: Url) {
    let Some(router) = router() else { return };
    let Some(target) = router.target(url) else { return };
    let url = target.url.without_fragment();
    if url != router.page.url.read_untracked().without_fragment()
        && router.preloaded(&url).is_none()
    {
        let arrival = router.load(target).shared();
        spawn_local(arrival.clone().map(drop));
        router.preload.replace(Some(Preload { url, started_at: js_sys::Date::now(), arrival }));
    }
}

/// Shows what an action changed, here or at the place that it redirected to. A reply may be a secret
/// that is shown once, so with one the page is never reloaded.
pub async fn after_action(location: Option<String>, notice: Option<String>, has_reply: bool) {
    let Some(router) = router() else { return };
    router.invalidate(Invalidation::All);
    match (location, router.page.navigating.get_untracked()) {
        (Some(location), _) => {
            router.depart(location, Cause::Link(Goto::default()), Trigger::Action).await
        }
        // The navigation that is under way refreshes its page when it arrives.
        (None, Some(_)) => {}
        (None, None) => router.stay(if has_reply { Cause::Quiet } else { Cause::Action }).await,
    }
    router.page.notice.set(notice);
}

/// Replaces the page, or the layout at `depth`, with its error page.
pub fn show_error(depth: usize, error: PageError) {
    let Some(router) = router() else { return };
    let shown = router.page.screen.get_untracked();
    let layers = shown.loaded_layers().iter().take(depth.clamp(1, shown.target.route.page_depth()));
    if let Some(screen) = Screen::new(shown.target.clone(), layers.cloned().collect(), Some(error))
    {
        router.show(screen);
    }
}

fn refresh_after(invalidation: Invalidation) {
    if let Some(router) = router() {
        router.invalidate(invalidation);
        refresh();
    }
}

/// Waits a turn, so that invalidations made together share a request.
fn refresh() {
    run(|router| async move {
        let is_navigating = router.page.navigating.read_untracked().is_some();
        let is_busy = router
            .busy_since
            .get()
            .is_some_and(|since| is_navigating || js_sys::Date::now() - since < PATIENCE);
        if !is_busy && !router.invalidated.borrow().is_empty() {
            router.stay(Cause::Quiet).await;
        }
    });
}
