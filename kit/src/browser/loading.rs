//! Gets everything that a page needs before it is shown: its code, and the data that has changed.

use std::{ptr, sync::Arc};

use futures::{
    FutureExt,
    future::{Shared, join_all, ready},
};
use leptos::{prelude::GetUntracked, task::spawn_local};
use wasm_bindgen::JsValue;

use super::{
    late, panic,
    preparing::is_prepared,
    request::{self, Lines},
};
use crate::{
    LoadEvent, PageError,
    load::{Invalidation, LateValues, Loaded, Pending},
    route::{Code, LoadKind, Node, Target},
    task::{Task, in_browser},
    view::{Layer, Screen},
    wire::{Halt, Loads, Navigation, Stop, data_file, load_url},
};

/// How a navigation ends.
#[derive(Clone)]
pub enum Arrival {
    /// The nodes that loaded, and why the next did not.
    Show(Vec<Layer>, Option<PageError>),
    Redirect(String),
    /// This wasm cannot show the page: it is of an older build, or its code did not download.
    Reload,
}

/// The server's part of a page.
pub struct Answer {
    pub loads: Loads,
    pub late: LateValues,
}

/// `None` if the server is of another build.
type PendingAnswer = Shared<Task<Option<Arc<Answer>>>>;

/// Loads `target`, keeping whatever data of `shown` still holds.
pub fn load(
    target: Arc<Target>,
    shown: Option<&Screen>,
    invalidated: &[Invalidation],
    build: &str,
) -> Task<Arrival> {
    let kept = still_fresh(&target, shown, invalidated);
    let nodes = target.route.nodes.iter().zip(&kept).enumerate();
    let stale =
        nodes.filter(|(_, (node, kept))| node.load_kind == LoadKind::Server && kept.is_none());
    let depths = stale.fold(0, |depths, (depth, _)| depths | 1 << depth);
    // A guard has its say on every navigation, even to a page with nothing to load.
    let answer: Task<_> = if depths != 0 || target.route.is_guarded {
        let leaves_prerendered = shown.is_some_and(|shown| {
            shown.target.route.options.prerender && shown.target.url.path() != target.url.path()
        });
        in_browser(ask_server(target.clone(), depths, build.to_owned(), leaves_prerendered))
    } else {
        Box::pin(ready(Some(Arc::new(Answer {
            loads: Loads::default(),
            late: LateValues::default(),
        }))))
    };
    Box::pin(assemble(target, kept, answer.shared()))
}

/// Reads the data that came with the document.
pub async fn from_document(target: Arc<Target>, answer: Answer) -> Arrival {
    let kept = vec![None; target.route.nodes.len()];
    let answer: Task<_> = Box::pin(ready(Some(Arc::new(answer))));
    assemble(target, kept, answer.shared()).await
}

fn still_fresh(
    target: &Target,
    shown: Option<&Screen>,
    invalidated: &[Invalidation],
) -> Vec<Option<Loaded>> {
    let mut is_stale = Vec::new();
    let kept = target.route.nodes.iter().enumerate().map(|(depth, &node)| {
        let fresh = shown.and_then(|shown| {
            let layer =
                shown.loaded_layers().get(depth).filter(|layer| ptr::eq(layer.node, node))?;
            let is_fresh = !layer.uses.is_stale(&shown.target, target, invalidated, &is_stale);
            is_fresh.then(|| Loaded::new(layer.data.get_untracked(), layer.uses.clone()))
        });
        is_stale.push(fresh.is_none());
        fresh
    });
    kept.collect()
}

async fn ask_server(
    target: Arc<Target>,
    depths: u32,
    build: String,
    may_be_static: bool,
) -> Option<Arc<Answer>> {
    let late = LateValues::default();
    let url = match target.route.options.prerender {
        true => data_file(target.url.path()),
        false => load_url(&target.url.without_fragment().to_string(), depths),
    };
    let response = request::send("GET", &url, &[], &JsValue::NULL).await;
    // A static host has no data for a page that was not prerendered, and says so best itself.
    if may_be_static && response.as_ref().is_some_and(|response| response.status() == 404) {
        return None;
    }
    let mut lines = response.filter(|response| response.ok()).as_ref().and_then(Lines::of);
    let first_line = match &mut lines {
        Some(lines) => lines.next().await,
        None => None,
    };
    let (Some(first_line), Some(lines)) = (first_line, lines) else {
        let depth = (depths.trailing_zeros() as usize).min(target.route.page_depth());
        let stop = Stop { depth, halt: Halt::Error(PageError::unreachable()) };
        return Some(Arc::new(Answer {
            loads: Loads { nodes: Vec::new(), stop: Some(stop) },
            late,
        }));
    };
    let navigation = serde_json::from_str::<Navigation>(&first_line)
        .ok()
        .filter(|answer| answer.build == build)?;
    spawn_local(late::deliver_from_lines(lines, late.clone()));
    Some(Arc::new(Answer { loads: navigation.loads, late }))
}

async fn assemble(
    target: Arc<Target>,
    kept: Vec<Option<Loaded>>,
    answer: PendingAnswer,
) -> Arrival {
    let nodes = target.route.nodes;
    let codes = join_all(nodes.iter().map(|node| node.code()));
    let (codes, answered, is_prepared) =
        futures::join!(codes, answer.clone(), is_prepared(&target.url));
    let (Some(codes), Some(answered), true) =
        (codes.into_iter().collect::<Option<Vec<_>>>(), answered, is_prepared)
    else {
        return Arrival::Reload;
    };
    let stop = answered.loads.stop.clone();
    let mut loads: Vec<Pending> = Vec::new();
    let reachable = stop.as_ref().map_or(nodes.len(), |stop| stop.depth);
    for (depth, kept) in kept.into_iter().enumerate().take(reachable) {
        let known = match kept {
            Some(kept) => Some(kept),
            None => match decode(nodes[depth], codes[depth], &answered, depth) {
                Ok(decoded) => decoded,
                Err(()) => return Arrival::Reload,
            },
        };
        let load: Task<_> = match known {
            Some(loaded) => Box::pin(ready(Ok(loaded))),
            None => {
                let mut event = LoadEvent::new(target.clone(), loads.clone(), Default::default());
                let sent = answered.loads.nodes.get(depth).cloned().flatten();
                event.served = sent.map(|sent| (sent, answered.late.clone()));
                Box::pin(run_universal(codes[depth], event))
            }
        };
        loads.push(load.shared());
    }
    let mut layers = Vec::new();
    let mut halt = stop.map(|stop| stop.halt);
    for (depth, result) in join_all(loads).await.into_iter().enumerate() {
        match result {
            Ok(loaded) => layers.push(Layer::new(nodes[depth], codes[depth], loaded)),
            Err(own) => {
                halt = Some(own);
                break;
            }
        }
    }
    match halt {
        None => Arrival::Show(layers, None),
        Some(Halt::Error(error)) => Arrival::Show(layers, Some(error)),
        Some(Halt::Redirect(location)) => Arrival::Redirect(location),
    }
}

/// A node's data as the server sent it, or `None` if it is for the browser to load.
fn decode(node: &Node, code: Code, answer: &Answer, depth: usize) -> Result<Option<Loaded>, ()> {
    match (answer.loads.nodes.get(depth).and_then(Option::as_ref), node.load_kind) {
        (Some(sent), _) if sent.is_unfinished => Ok(None),
        (Some(sent), _) => {
            let data = answer.late.decoding(|| (code.decode)(sent.json.get())).ok_or(())?;
            Ok(Some(Loaded::new(data, sent.uses.clone())))
        }
        (None, LoadKind::None) => Ok(Some(Loaded::nothing())),
        (None, LoadKind::Universal) => Ok(None),
        (None, LoadKind::Server) => Err(()),
    }
}

async fn run_universal(code: Code, event: LoadEvent) -> Result<Loaded, Halt> {
    let Some(load) = code.universal_load else { return Ok(Loaded::nothing()) };
    let data = load(event.clone()).await.map_err(panic::halt)?;
    Ok(Loaded::new(data, event.note(std::mem::take)))
}
