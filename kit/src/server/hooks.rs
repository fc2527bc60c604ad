use axum::response::Response;

use super::{Event, resolve::resolve};
use crate::{Result, task::Task};

pub(super) type Hook = Box<dyn Fn(Event, Next) -> Task<Result<Response>> + Send + Sync>;

/// The rest of the hooks, and then the route.
pub struct Next {
    hooks_run: usize,
}

impl Next {
    pub(super) const FIRST: Self = Self { hooks_run: 0 };

    /// Always gives a response: an error further in has become its page or its JSON by now.
    pub async fn run(self, event: Event) -> Response {
        let app = event.exchange.app.clone();
        let answer = async {
            match app.hooks.get(self.hooks_run) {
                Some(hook) => hook(event.clone(), Self { hooks_run: self.hooks_run + 1 }).await,
                // Boxed, or each hook's future would hold room for it.
                None => Box::pin(resolve(&event)).await,
            }
        };
        let response = event.catch(answer).await.unwrap_or_else(|error| event.refuse(error));
        event.finish(response)
    }
}
