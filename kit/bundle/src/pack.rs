//! Makes one file of all that a route needs.
//!
//! The splitter gives every set of routes a file for the code that just they share, so a page would take over a hundred
//! requests. Here each route's own file takes those in as custom sections. Compressed together they are smaller too.

use std::{collections::BTreeMap, fs, path::Path};

use anyhow::{Context, Result};
use wasm_encoder::{CustomSection, Section};

/// By the name of a split, its files without their ending.
pub type Manifest = BTreeMap<String, Vec<String>>;

const LOADER: &str = "__wasm_split.js";
const CHUNK: &str = "chunk_";

/// Follows the splitter's own helpers. A chunk comes in several files, and is started once.
const LOAD_PACKED: &str = r#"
const chunks = new Map();
function packed(file, names) {
    return wrapAsyncCb(makeLoad(() => async (imports) => {
        const module = await WebAssembly.compileStreaming(fetch(new URL(file, import.meta.url)));
        await Promise.all(names.map((name) => {
            if (!chunks.has(name)) {
                chunks.set(name, WebAssembly.instantiate(WebAssembly.Module.customSections(module, name)[0], imports));
            }
            return chunks.get(name);
        }));
        return WebAssembly.instantiate(module, imports);
    }, []));
}
"#;

pub fn pack(folder: &Path, manifest: &Manifest) -> Result<()> {
    let path = |file: &str| folder.join(format!("{file}.wasm"));
    let (mut loader, mut packed) =
        (helpers(&fs::read_to_string(folder.join(LOADER))?) + LOAD_PACKED, Manifest::new());
    for (split, files) in manifest {
        let own = format!("split_{split}");
        let ids = Vec::from_iter(files.iter().filter_map(|file| file.strip_prefix(CHUNK)));
        // A route that shares all of its code has no file of its own.
        let mut bytes = if files.contains(&own) {
            fs::read(path(&own))?
        } else {
            wasm_encoder::Module::new().finish()
        };
        for &id in &ids {
            let data = fs::read(path(&format!("{CHUNK}{id}")))
                .with_context(|| format!("{split} needs chunk {id}"))?;
            CustomSection { name: id.into(), data: data.into() }.append_to(&mut bytes);
        }
        fs::write(path(&own), bytes)?;
        loader += &format!(
            "export const __wasm_split_load_{split} = packed(\"./{own}.wasm\", {ids:?});\n"
        );
        packed.insert(split.clone(), vec![own]);
    }
    for chunk in
        manifest.values().flatten().filter(|file| file.starts_with(CHUNK) && path(file).exists())
    {
        fs::remove_file(path(chunk))?;
    }
    fs::write(folder.join("__wasm_split_manifest.json"), serde_json::to_vec(&packed)?)?;
    Ok(fs::write(folder.join(LOADER), loader)?)
}

/// What the splitter's loader has before it begins to name files.
fn helpers(loader: &str) -> String {
    let names_file = |line: &&str| {
        ["/* ", "const __chunk_", "export const "].iter().any(|start| line.starts_with(start))
    };
    Vec::from_iter(loader.lines().take_while(|line| !names_file(line))).join("\n")
}
