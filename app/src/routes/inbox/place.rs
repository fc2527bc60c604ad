use kit::Url;

use crate::prelude::*;

/// `href`, beside the list that is shown at `url`.
pub fn beside_list(href: Href, url: &Url) -> Href {
    with_query(href, url, &["view", "q", "label", "after"])
}
