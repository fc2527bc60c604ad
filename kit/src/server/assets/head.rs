//! What makes a browser fetch a page's style and code, and start it.

use std::sync::{Arc, PoisonError};

use bytes::Bytes;

use super::{Assets, Files};
use crate::{Route, server::watch};

const CHUNK_LOADER: &str = "__wasm_split.js";

impl Assets {
    pub(crate) fn stylesheet(&self) -> String {
        let file = format!("{}.css", self.name);
        let link = || format!(r#"<link rel="stylesheet" href="{}{file}">"#, self.prefix());
        self.has(&format!("pkg/{file}")).then(link).unwrap_or_default()
    }

    /// The stylesheet, and hints that fetch all of a page's code at once.
    pub(crate) fn head(&self, route: &Route) -> Arc<str> {
        if matches!(self.files, Files::Changing(_)) {
            return self.write_head(route).into();
        }
        let mut heads = self.heads.lock().unwrap_or_else(PoisonError::into_inner);
        heads
            .entry(std::ptr::from_ref(route).addr())
            .or_insert_with(|| self.write_head(route).into())
            .clone()
    }

    fn write_head(&self, route: &Route) -> String {
        let mut html = self.stylesheet() + &watch::reload_script();
        if !route.options.csr || !self.has_wasm() {
            return html;
        }
        let prefix = self.prefix();
        for script in [&format!("{}.js", self.name), CHUNK_LOADER] {
            if self.has(&format!("pkg/{script}")) {
                html += &format!(
                    r#"<link rel="modulepreload" href="{prefix}{script}" fetchpriority="low">"#
                );
            }
        }
        let chunks = route.nodes.iter().filter_map(|node| self.chunks.get(node.chunk?)).flatten();
        let mut wasm: Vec<_> = chunks.chain([&self.name]).collect();
        wasm.sort();
        wasm.dedup();
        for file in wasm {
            html += &format!(
                r#"<link rel="preload" href="{prefix}{file}.wasm" as="fetch" crossorigin fetchpriority="low">"#
            );
        }
        html
    }

    /// `async`, so that it runs while streamed values are still on their way.
    pub(crate) fn script(&self) -> String {
        let script =
            || format!(r#"<script type="module" async src="{}boot.js"></script>"#, self.prefix());
        self.has_wasm().then(script).unwrap_or_default()
    }

    pub(super) fn boot_script(&self) -> Bytes {
        let name = &self.name;
        let wasm = format!(r#"new URL("./{name}.wasm", import.meta.url)"#);
        format!(r#"import init, {{ hydrate }} from "./{name}.js"; await init({{ module_or_path: {wasm} }}); hydrate();"#).into()
    }
}
