//! A page's HTML, kept by the data that it was rendered from.
//!
//! Hooks, guards and loads run for every request, and only the rendering is saved. So nobody can be given HTML that
//! shows anything but their own data, and nothing kept ever needs to be withdrawn.

use super::{
    Event, blanks,
    kept::{ByLength, Fingerprint, Kept},
};
use crate::load::Loaded;

const MOST_BYTES: u64 = 8 * 1024 * 1024;
const USUAL_COUNT: usize = 256;

pub(super) struct Rendered(Kept<()>);

/// In the extensions of a response whose HTML was rendered for an earlier request.
#[derive(Clone, Copy)]
pub struct ReusedHtml;

impl Event {
    /// Lets this page have the HTML of an earlier request with the same URL, shell and data, apart from
    /// [`Personal`](crate::Personal) values. Call it from a hook or a load, for pages whose views read nothing else:
    /// no clock, no request, and no field that is not serialized.
    pub fn reuse_html(&self) {
        self.exchange.progress().reuses_html = true;
    }
}

impl Default for Rendered {
    fn default() -> Self {
        Self(Kept::with_weighter(USUAL_COUNT, MOST_BYTES, ByLength))
    }
}

impl Rendered {
    /// `setting` is all that `render` depends on besides `nodes`.
    pub async fn get<E>(
        &self,
        setting: [&str; 2],
        nodes: &[Option<Loaded>],
        render: impl Future<Output = Result<String, E>>,
    ) -> Result<(String, Option<ReusedHtml>), E> {
        let nodes = || nodes.iter().flatten();
        let values = nodes().flat_map(|node| &node.divided).flat_map(|parts| &parts.values);
        let values = Vec::from_iter(values.cloned());
        let key = nodes().map(shared_json).fold(Fingerprint::of(setting), Fingerprint::and).key();
        if let Some((html, ())) = self.0.get(&key) {
            return Ok((blanks::fill(&html, &values), Some(ReusedHtml)));
        }
        let (html, may_share) = blanks::render(&values, render).await;
        let html = html?;
        if may_share {
            self.0.insert(key, (html.as_str().into(), ()));
        }
        Ok((blanks::fill(&html, &values), None))
    }
}

fn shared_json(node: &Loaded) -> &str {
    let shared = node.divided.as_ref().map(|parts| &*parts.shared);
    shared.or(node.json.as_ref().map(|json| json.get())).unwrap_or_default()
}
