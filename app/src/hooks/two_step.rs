//! Leads staff who must have two-step login to where it is set up. The rules already refuse them all else.

use kit::server::{Next, RequestKind};

use crate::prelude::*;

/// What it takes to confirm an address, set it up, or leave.
const OPEN: [&str; 6] =
    ["/account", "/login", "/logout", "/api/v1/me", "/api/v1/login", "/api/v1/logout"];

pub async fn insist(event: Event, next: Next) -> Result<Response> {
    let (route, is_endpoint) = (event.route().pattern, event.kind() == RequestKind::Endpoint);
    let is_open = OPEN.iter().any(|open| {
        route.strip_prefix(open).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'))
    }) || (is_endpoint && !route.starts_with("/api/"));
    if !is_open && let Ok(actor) = event.local::<Actor>() {
        match Box::pin(accounts::require_two_step_done(event.local()?, actor)).await {
            Err(server::Error::Forbidden(_)) if !is_endpoint => {
                return redirect(href!("/account/security"));
            }
            verdict => verdict?,
        }
    }
    Ok(next.run(event).await)
}
