//! Which module of a crate depends on which.

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
};

use crate::source::{Path, Source};

pub type Edges = BTreeSet<(Path, Path)>;

/// Each file, by its module's path.
pub struct Crate(BTreeMap<Path, Source>);

impl Crate {
    pub fn at(folder: &str) -> Self {
        let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
        let (mut files, mut waiting) = (Vec::new(), vec![root.clone()]);
        while let Some(path) = waiting.pop() {
            if path.is_dir() {
                waiting.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
            } else if path.extension().is_some_and(|extension| extension == "rs") {
                let name = path.strip_prefix(&root).unwrap().to_str().unwrap().to_owned();
                files.push((name, fs::read_to_string(path).unwrap()));
            }
        }
        Self::of(files.iter().map(|(name, text)| (&**name, &**text)))
    }

    pub fn of<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let modules = files.into_iter().map(|(name, text)| {
            let parts = name.trim_end_matches(".rs").split('/');
            let path = parts.filter(|part| !matches!(*part, "mod" | "lib" | "main"));
            (path.map(str::to_owned).collect(), Source::read(text))
        });
        Self(modules.collect())
    }

    /// To the module that defines each name, through any re-export.
    pub fn edges(&self) -> Edges {
        let calls = self.0.iter().flat_map(|(from, source)| {
            let defines = |(_, other): &(_, &Source)| {
                other.db_methods.iter().any(|method| source.db_calls.contains(method))
            };
            self.0.iter().filter(defines).map(|(to, _)| (from.clone(), to.clone()))
        });
        self.edges_by(true).into_iter().chain(calls).collect()
    }

    /// To the module that each path names.
    pub fn edges_as_written(&self) -> Edges {
        self.edges_by(false)
    }

    fn edges_by(&self, follows_exports: bool) -> Edges {
        let edges = self.0.iter().flat_map(|(from, source)| {
            source
                .paths
                .iter()
                .map(move |path| (from.clone(), self.find(from, path, follows_exports)))
        });
        edges.collect()
    }

    fn find(&self, from: &Path, path: &[String], follows_exports: bool) -> Path {
        let mut module = from.clone();
        for (place, name) in path.iter().enumerate() {
            let child = [&module[..], std::slice::from_ref(name)].concat();
            match &**name {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ if self.0.keys().any(|known| known.starts_with(&child)) => module = child,
                _ => {
                    let imports =
                        self.0.get(&module).into_iter().flat_map(|source| &source.imports);
                    let mut exports = imports.filter(|import| {
                        import.len() > 1 && import.ends_with(&child[module.len()..])
                    });
                    return match exports.next().filter(|_| follows_exports && place > 0) {
                        Some(import) => {
                            self.find(&module, &[import, &path[place + 1..]].concat(), true)
                        }
                        None => module,
                    };
                }
            }
        }
        module
    }
}

/// The edges that lie on a circle. A module and those inside it may know each other.
pub fn circles(edges: &Edges) -> Vec<String> {
    let edges: Vec<_> =
        edges.iter().filter(|(from, to)| !from.starts_with(to) && !to.starts_with(from)).collect();
    let leads = |start: &Path, goal: &Path| {
        let (mut seen, mut waiting) = (BTreeSet::new(), vec![start]);
        while let Some(module) = waiting.pop() {
            waiting.extend(
                edges
                    .iter()
                    .filter(|(from, to)| from == module && seen.insert(to))
                    .map(|(_, to)| to),
            );
        }
        seen.contains(goal)
    };
    edges.iter().filter(|(from, to)| leads(to, from)).map(|edge| describe(edge)).collect()
}

/// The same edges, between the modules that are `depth` deep.
pub fn coarsened(edges: &Edges, depth: usize) -> Edges {
    let cut = |path: &Path| path.iter().take(depth).cloned().collect();
    edges.iter().map(|(from, to)| (cut(from), cut(to))).collect()
}

pub fn describe((from, to): &(Path, Path)) -> String {
    format!(
        "{} uses {}",
        from.join("::"),
        if to.is_empty() { "a name from lib.rs".into() } else { to.join("::") }
    )
}
