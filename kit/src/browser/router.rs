//! Decides which page is on show.
//!
//! A navigation loads first and then changes everything at once: the address, the views, the scroll
//! position and the focus. Only the latest one may do so.

use std::{
    cell::{Cell, OnceCell, RefCell},
    rc::Rc,
    sync::Arc,
};

use futures::{FutureExt, future::Shared};
use leptos::{prelude::*, task::spawn_local};

use super::{
    address, dom, history,
    loading::{self, Arrival},
    panic,
};
use crate::{
    Page, PageError, Site, Url,
    load::Invalidation,
    route::{Target, Task},
    view::Screen,
};

const MOST_REDIRECTS: usize = 20;
/// How long preloaded data is trusted, in milliseconds.
const PRELOAD_LIFE: f64 = 5000.0;

/// How to navigate. The default is what a click on a link does.
#[derive(Clone, Copy, Debug, Default)]
pub struct Goto {
    /// Replaces the current history entry.
    pub replace: bool,
    pub keep_scroll: bool,
    pub keep_focus: bool,
}

impl Goto {
    pub fn to(self, url: impl Into<String>) {
        let link = url.into();
        run(move |router| async move { router.navigate(link, Cause::Link(self)).await });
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
    /// The visitor did not ask for this, so a failure must not disturb them.
    Invalidation,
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
    is_busy: Cell<bool>,
    /// What has been invalidated, and is not yet reflected on the screen.
    invalidated: RefCell<Vec<Invalidation>>,
    preload: RefCell<Option<Preload>>,
}

thread_local! {
    static ROUTER: OnceCell<Rc<Router>> = const { OnceCell::new() };
}

fn router() -> Option<Rc<Router>> {
    ROUTER.with(|router| router.get().cloned()).filter(|_| !panic::has_panicked())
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
        is_busy: Cell::new(false),
        invalidated: RefCell::default(),
        preload: RefCell::default(),
    };
    ROUTER.with(|cell| drop(cell.set(Rc::new(router))));
    dom::listen(&window(), "popstate", |_| {
        run(|router| async move {
            router.navigate(address::current().to_string(), Cause::History).await
        });
    });
}

/// Whether `url` is a page that the wasm renders.
pub fn can_show(url: &Url) -> bool {
    router().is_some_and(|router| router.target(url.clone()).is_some())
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

/// Shows what an action changed, here or at the place that it redirected to.
pub async fn after_action(location: Option<String>, notice: Option<String>) {
    let Some(router) = router() else { return };
    router.invalidate(Invalidation::All);
    match (location, router.page.navigating.get_untracked()) {
        (Some(location), _) => router.navigate(location, Cause::Link(Goto::default())).await,
        // The navigation that is under way refreshes its page when it arrives.
        (None, Some(_)) => {}
        (None, None) => {
            router.navigate(router.page.url.get_untracked().to_string(), Cause::Action).await
        }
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
        if !router.is_busy.get() && !router.invalidated.borrow().is_empty() {
            router.navigate(router.page.url.get_untracked().to_string(), Cause::Invalidation).await;
        }
    });
}

impl Router {
    /// Boxed, so that the wasm holds one copy of it and not one for each caller.
    fn navigate(&self, link: String, cause: Cause) -> futures::future::LocalBoxFuture<'_, ()> {
        Box::pin(async move {
            self.latest.set(self.latest.get() + 1);
            let turn = self.latest.get();
            self.is_busy.set(true);
            let has_arrived = self.travel(link, cause, turn).await;
            if turn == self.latest.get() {
                self.is_busy.set(false);
                self.set_destination(None);
                if has_arrived {
                    refresh();
                }
            }
        })
    }

    async fn travel(&self, mut link: String, mut cause: Cause, turn: u32) -> bool {
        for _ in 0..MOST_REDIRECTS {
            let replace = !matches!(cause, Cause::Link(Goto { replace: false, .. }));
            let Some(target) = address::resolve(&link).and_then(|url| self.target(url)) else {
                address::leave_for(&link, replace);
                return false;
            };
            if matches!(cause, Cause::Link(_) | Cause::History) {
                self.visit.set(self.visit.get() + 1);
                self.set_destination(Some(target.url.clone()));
            }
            let handled = self.invalidated.borrow().len();
            let is_same_page =
                target.url.without_fragment() == self.page.url.read_untracked().without_fragment();
            if matches!(cause, Cause::History) && is_same_page {
                // Only the fragment differs. The browser has scrolled already if the entry is new.
                history::adopt_entry();
                history::scroll_for(&target.url);
                self.page.url.set(target.url.clone());
                return true;
            }
            let arrival = match self.preloaded(&target.url.without_fragment()) {
                Some(arrival) => arrival.await,
                None => self.load(target.clone()).await,
            };
            if turn != self.latest.get() {
                return false;
            }
            let screen = match (arrival, cause) {
                (Arrival::Redirect(location), _) => {
                    link = address::resolve_against(&location, &target.url)
                        .map_or(location, |url| url.to_string());
                    if !matches!(cause, Cause::Link(_)) {
                        cause = Cause::Link(Goto { replace: true, ..Goto::default() });
                    }
                    continue;
                }
                (Arrival::Reload, Cause::Invalidation) => return false,
                (Arrival::Show(_, Some(error)), Cause::Invalidation) if error.status >= 500 => {
                    return false;
                }
                (Arrival::Reload, _) => None,
                (Arrival::Show(layers, error), _) => Screen::new(target.clone(), layers, error),
            };
            let Some(screen) = screen else { break };
            self.invalidated.borrow_mut().drain(..handled);
            self.arrive(screen, cause).await;
            return true;
        }
        address::leave_for(&link, !matches!(cause, Cause::Link(Goto { replace: false, .. })));
        false
    }

    async fn arrive(&self, screen: Screen, cause: Cause) {
        let url = screen.target.url.clone();
        let how = match cause {
            Cause::Link(how) => {
                history::remember_scroll();
                history::write(&url, how.replace || url == address::current());
                how
            }
            Cause::History => {
                history::remember_scroll();
                history::adopt_entry();
                Goto::default()
            }
            Cause::Action | Cause::Invalidation => {
                self.show(screen);
                return dom::rendered().await;
            }
        };
        self.page.notice.set(None);
        self.show(screen);
        dom::rendered().await;
        if !how.keep_scroll {
            history::scroll_for(&url);
        }
        if !how.keep_focus {
            dom::reset_focus();
            dom::announce_title();
        }
    }

    fn set_destination(&self, url: Option<Url>) {
        panic::set_destination(url.as_ref().map(Url::to_string));
        self.page.navigating.set(url);
    }

    fn show(&self, mut screen: Screen) {
        self.preload.take();
        self.page.posted_form.set_value(None);
        screen.take_over(&self.page.screen.get_untracked());
        if *self.page.url.read_untracked() != screen.target.url {
            self.page.url.set(screen.target.url.clone());
        }
        self.page.screen.set(Arc::new(screen));
    }

    fn target(&self, url: Url) -> Option<Arc<Target>> {
        let mut target = self.site.target(url);
        target.url = target.corrected_url().unwrap_or(target.url);
        // The page for an unknown URL is the server's to send, but once on show it can be refreshed.
        let is_on_show = target.url == *self.page.url.read_untracked();
        ((target.route.has_page && target.route.options.csr) || is_on_show)
            .then(|| Arc::new(target))
    }

    fn load(&self, target: Arc<Target>) -> Task<Arrival> {
        loading::load(
            target,
            Some(&self.page.screen.get_untracked()),
            &self.invalidated.borrow(),
            &self.build,
        )
    }

    fn preloaded(&self, url: &Url) -> Option<Shared<Task<Arrival>>> {
        let preload = self.preload.borrow();
        let preload = preload.as_ref().filter(|preload| preload.url == *url)?;
        (js_sys::Date::now() - preload.started_at < PRELOAD_LIFE).then(|| preload.arrival.clone())
    }

    fn invalidate(&self, invalidation: Invalidation) {
        self.preload.take();
        self.invalidated.borrow_mut().push(invalidation);
    }
}
