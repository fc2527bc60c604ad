//! Runs a page's loads and its layouts', side by side.

use futures::{FutureExt, StreamExt, stream::FuturesOrdered};

use super::{
    Event,
    handler::{Finisher, Output},
};
use crate::{
    PageError,
    load::{Loaded, Pending},
    route::Node,
    task::Task,
    wire::{Halt, Loads, NodeData, Stop, live_key},
};

/// Every depth.
pub(super) const ALL: u32 = u32::MAX;

pub(super) struct Results {
    /// By depth, up to where they stopped. `None` where the load was not asked for.
    pub nodes: Vec<Option<Loaded>>,
    /// The depths whose data a universal load in the browser is to finish.
    unfinished: u32,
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
    let (mut loads, mut answers, mut unfinished) = (Vec::<Pending>::new(), Vec::new(), 0);
    for (depth, &node) in route.nodes[..reachable].iter().enumerate() {
        let load: Task<_> = Box::pin(run_one(node, depth, event.for_load(loads.clone())));
        let load = load.shared();
        let Some(finish) = node.finish else {
            answers.push(load.clone());
            loads.push(load);
            continue;
        };
        let whole: Task<_> =
            Box::pin(run_second(load.clone(), finish, event.for_load(loads.clone())));
        let whole = whole.shared();
        // A navigation leaves the universal load to the browser, unless a load below awaits it.
        unfinished |= u32::from(depths != ALL) << depth;
        answers.push(if depths == ALL { whole.clone() } else { load });
        loads.push(whole);
    }
    let asked = answers.into_iter().enumerate().map(|(depth, load)| async move {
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
    Results { nodes, unfinished, stop }
}

async fn run_one(node: &'static Node, depth: usize, event: Event) -> Result<Loaded, Halt> {
    let Some(load) = node.load else { return Ok(Loaded::nothing()) };
    // First, so that the revision is never newer than the data.
    if let Some(live) = node.live {
        let revision = event.settle(live(event.clone())).await?.revision;
        event.depends(live_key(depth));
        event.scope.note(|uses| uses.revision = Some(revision));
    }
    Ok(with_uses(event.settle(load(event.clone())).await?, &event))
}

async fn run_second(first: Pending, finish: Finisher, event: Event) -> Result<Loaded, Halt> {
    let Loaded { data, uses: first_uses, .. } = first.await?;
    event.scope.note(|uses| uses.include(first_uses));
    Ok(with_uses(event.settle(finish(event.clone(), data)).await?, &event))
}

fn with_uses(output: Output, event: &Event) -> Loaded {
    Loaded {
        data: output.data,
        json: Some(output.json),
        divided: output.divided,
        uses: event.scope.note(std::mem::take),
    }
}

impl From<Results> for Loads {
    fn from(results: Results) -> Self {
        let nodes = results.nodes.into_iter().enumerate().map(|(depth, loaded)| {
            let Loaded { json, uses, .. } = loaded?;
            Some(NodeData {
                json: json?,
                uses,
                is_unfinished: results.unfinished & 1 << depth != 0,
            })
        });
        Self { nodes: nodes.collect(), stop: results.stop }
    }
}
