//! Runs a page's loads and its layouts', side by side.

use futures::{FutureExt, StreamExt, stream::FuturesOrdered};

use super::Event;
use crate::{
    PageError,
    load::{Loaded, Pending},
    route::Node,
    task::Task,
    wire::{Halt, Loads, NodeData, Stop},
};

/// Every depth.
pub(super) const ALL: u32 = u32::MAX;

pub(super) struct Results {
    /// By depth, up to where they stopped. `None` where the load was not asked for.
    pub nodes: Vec<Option<Loaded>>,
    pub stop: Option<Stop>,
}

/// Runs the loads whose depths are set in `depths`, and any other that one of them awaits. Nothing
/// at or below `stop` runs.
pub(super) async fn run(event: &Event, depths: u32, stop: Option<Stop>) -> Results {
    let route = event.route();
    let not_found =
        || Stop { depth: route.page_depth(), halt: Halt::Error(PageError::not_found()) };
    let mut stop = stop.or_else(|| (!route.has_page).then(not_found));
    let reachable = match &stop {
        None => route.nodes.len(),
        Some(Stop { halt: Halt::Redirect(_), .. }) => 0,
        Some(stop) => stop.depth,
    };
    let mut loads: Vec<Pending> = Vec::new();
    for &node in &route.nodes[..reachable] {
        let load: Task<_> = Box::pin(run_one(node, event.for_load(loads.clone())));
        loads.push(load.shared());
    }
    let asked = loads.into_iter().enumerate().map(|(depth, load)| async move {
        if depths & 1 << depth == 0 { Ok(None) } else { load.await.map(Some) }
    });
    // In order, so that the outermost failure wins and the loads below it are dropped.
    let mut asked: FuturesOrdered<_> = asked.collect();
    let mut nodes = Vec::new();
    while let Some(result) = asked.next().await {
        match result {
            Ok(loaded) => nodes.push(loaded),
            Err(halt) => {
                stop = Some(Stop { depth: nodes.len(), halt });
                break;
            }
        }
    }
    if let Some(Stop { halt: Halt::Redirect(_), depth }) = &mut stop {
        nodes.clear();
        *depth = 0;
    }
    Results { nodes, stop }
}

async fn run_one(node: &'static Node, event: Event) -> Result<Loaded, Halt> {
    let Some(load) = node.load else { return Ok(Loaded::nothing()) };
    let output = event.settle(load(event.clone())).await?;
    Ok(Loaded {
        data: output.data,
        json: Some(output.json),
        uses: event.scope.note(std::mem::take),
    })
}

impl From<Results> for Loads {
    fn from(results: Results) -> Self {
        let data = |loaded: Loaded| Some(NodeData { json: loaded.json?, uses: loaded.uses });
        Self {
            nodes: results.nodes.into_iter().map(|loaded| loaded.and_then(data)).collect(),
            stop: results.stop,
        }
    }
}
