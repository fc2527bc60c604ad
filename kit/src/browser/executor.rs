//! Runs Leptos's futures on the browser's event loop.

use std::cell::RefCell;

use any_spawner::{CustomExecutor, Executor, PinnedFuture, PinnedLocalFuture};

use super::dom;

thread_local! {
    static HELD: RefCell<Option<Vec<PinnedLocalFuture<()>>>> = const { RefCell::new(None) };
}

struct EventLoop;

impl CustomExecutor for EventLoop {
    fn spawn(&self, future: PinnedFuture<()>) {
        self.spawn_local(future);
    }

    fn spawn_local(&self, future: PinnedLocalFuture<()>) {
        HELD.with_borrow_mut(|held| match held {
            Some(held) => held.push(future),
            None => js_sys::futures::spawn_local(future),
        });
    }

    fn poll_local(&self) {}
}

pub fn install() {
    let _ = Executor::init_custom_executor(EventLoop);
}

/// Runs `work`, and the effects that it makes in a later task, so that the browser can take input between the two.
pub async fn with_effects_later(work: impl FnOnce()) {
    HELD.set(Some(Vec::new()));
    work();
    dom::next_task().await;
    HELD.take().into_iter().flatten().for_each(js_sys::futures::spawn_local);
}
