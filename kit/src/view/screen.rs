use std::{ptr, sync::Arc};

use leptos::prelude::*;

use crate::{
    PageError,
    load::{Loaded, Uses},
    route::{Code, Node, Target},
    task::AnyData,
};

/// Everything that is on show: the layouts, and inside them a page or an error page.
pub struct Screen {
    pub target: Arc<Target>,
    pub layers: Vec<Layer>,
    pub error: Option<PageError>,
}

#[derive(Clone)]
pub struct Layer {
    pub node: &'static Node,
    pub code: Code,
    /// A view lives for as long as its layer keeps the same signal.
    pub data: ArcRwSignal<AnyData>,
    pub uses: Uses,
}

impl Layer {
    pub fn new(node: &'static Node, code: Code, loaded: Loaded) -> Self {
        Self { node, code, data: ArcRwSignal::new(loaded.data), uses: loaded.uses }
    }
}

impl Screen {
    /// `layers` are the nodes that loaded, and `error` is why the next one did not. Gives `None` if
    /// no error page can hold it.
    pub fn new(
        target: Arc<Target>,
        mut layers: Vec<Layer>,
        error: Option<PageError>,
    ) -> Option<Self> {
        if error.is_some() {
            let (layouts, node) = target.route.boundary(layers.len())?;
            layers.truncate(layouts);
            layers.push(Layer::new(node, node.linked_code()?, Loaded::nothing()));
        }
        Some(Self { target, layers, error })
    }

    /// The layers that loaded, which is all but an error page.
    pub fn loaded_layers(&self) -> &[Layer] {
        &self.layers[..self.layers.len() - usize::from(self.error.is_some())]
    }

    /// Lets the views that both screens share live on, and hands them their new data.
    pub fn take_over(&mut self, old: &Self) {
        let (params, old_params) = (&self.target.params, &old.target.params);
        for (layer, old_layer) in self.layers.iter_mut().zip(old.loaded_layers()) {
            let has_same_params =
                layer.node.params.iter().all(|name| params.get(name) == old_params.get(name));
            if !ptr::eq(layer.node, old_layer.node) || !has_same_params {
                break;
            }
            let data = layer.data.get_untracked();
            layer.data = old_layer.data.clone();
            if !Arc::ptr_eq(&data, &layer.data.get_untracked()) {
                layer.data.set(data);
            }
        }
    }
}
