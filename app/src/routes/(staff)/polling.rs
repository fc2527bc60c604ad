//! Keeps a page up with work that goes on in the background.

use std::time::Duration;

use crate::{prelude::*, tasks};

const POLL: Duration = Duration::from_millis(500);

/// Runs the loads that depend on `key` again and again.
pub fn poll_while(key: &'static str, is_busy: impl Fn() -> bool + Send + Sync + 'static) {
    let is_busy = Memo::new(move |_| is_busy());
    Effect::new(move || {
        if is_busy.get() {
            tasks::spawn_scoped(async move {
                loop {
                    tasks::sleep(POLL).await;
                    kit::invalidate(key);
                }
            });
        }
    });
}

/// Does the same without JavaScript, for as long as it is on the page.
#[component]
pub fn Refresh() -> impl IntoView {
    // In the browser this would be parsed as a live element.
    let refresh = if cfg!(target_arch = "wasm32") {
        ""
    } else {
        r#"<meta http-equiv="refresh" content="2">"#
    };
    view! { <noscript inner_html=refresh></noscript> }
}
