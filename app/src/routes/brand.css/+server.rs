use crate::prelude::*;

/// It follows from the URL alone, so it can be cached for good.
pub fn get(event: &Event) -> Result<Response> {
    let accent =
        event.query("accent").and_then(|accent| accent.parse::<server::brand::Accent>().ok());
    let stylesheet = accent.ok_or_else(kit::Error::not_found)?.stylesheet();
    keep_for_good(event);
    Ok(([("content-type", "text/css")], stylesheet).into_response())
}
