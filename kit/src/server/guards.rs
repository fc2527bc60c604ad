use super::Event;
use crate::wire::Stop;

/// Runs the guards of the route's folders, outermost first, until one stops the request.
pub(super) async fn run_guards(event: &Event) -> Option<Stop> {
    for &(depth, guard) in event.route().guards {
        if let Err(halt) = event.settle(guard(event.clone())).await {
            return Some(Stop { depth, halt });
        }
    }
    None
}
