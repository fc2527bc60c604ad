//! Support for `cargo leptos watch`.
//!
//! It misses deleted files, and everything inside a folder tree that is newer than itself. So the
//! running server looks for those changes, and answers them by touching a file that it does watch.

use std::{
    collections::{BTreeMap, HashSet},
    env, fs, io,
    path::{Path, PathBuf},
    sync::LazyLock,
    thread,
    time::{Duration, SystemTime},
};

use leptos::{config::get_configuration, hydration::AutoReload, prelude::*};
use walkdir::WalkDir;

use crate::Site;

const INTERVAL: Duration = Duration::from_millis(200);

/// Whether `cargo leptos watch` started this process.
pub fn is_watching() -> bool {
    static IS_WATCHING: LazyLock<bool> = LazyLock::new(|| env::var_os("LEPTOS_WATCH").is_some());
    *IS_WATCHING
}

/// The script that reloads the page, or just its stylesheet, after a change.
pub(super) fn reload_script() -> String {
    let Some(Ok(configuration)) = is_watching().then(|| get_configuration(None)) else {
        return String::new();
    };
    Owner::new().with(|| view! { <AutoReload options=configuration.leptos_options /> }.to_html())
}

/// Leptos marks each view with its file's path, so that `--hot-reload` can patch its text. A route
/// file's path is absolute, and the watcher looks for a relative one.
pub(super) fn relative_view_markers(html: String) -> String {
    let Some(Ok(project)) = is_watching().then(env::current_dir) else { return html };
    html.replace(
        &format!("<!--hot-reload|{}-", project.display()).replace('/', "-"),
        "<!--hot-reload|",
    )
}

pub(super) fn start(site: &'static Site) {
    if is_watching() {
        thread::spawn(|| {
            if let Err(error) = watch(Path::new(site.folder)) {
                tracing::warn!(%error, "deleted routes and new route folders will need a restart");
            }
        });
    }
}

fn watch(routes: &Path) -> io::Result<()> {
    let watched = watched_folders(routes)?;
    let crate_root = ["lib.rs", "main.rs"]
        .map(|name| routes.with_file_name(name))
        .into_iter()
        .find(|file| file.exists());
    let crate_root = crate_root
        .ok_or_else(|| io::Error::other("the routes have no lib.rs or main.rs beside them"))?;
    let mut before = snapshot(routes, &watched);
    loop {
        thread::sleep(INTERVAL);
        let now = snapshot(routes, &watched);
        if now != before {
            fs::File::options().write(true).open(&crate_root)?.set_modified(SystemTime::now())?;
            before = now;
        }
    }
}

/// The route folders as they were when the watch began. The list outlives this process in the site
/// folder, which each new watch empties.
fn watched_folders(routes: &Path) -> io::Result<HashSet<PathBuf>> {
    let list = Path::new(&env::var_os("LEPTOS_SITE_ROOT").unwrap_or_default())
        .join("pkg/.watched-folders");
    if !list.exists() {
        let folders =
            WalkDir::new(routes).into_iter().flatten().filter(|entry| entry.file_type().is_dir());
        fs::write(
            &list,
            folders.map(|folder| format!("{}\n", folder.path().display())).collect::<String>(),
        )?;
    }
    Ok(fs::read_to_string(list)?.lines().map(PathBuf::from).collect())
}

/// Every Rust file, with the time of its last change if nothing else is watching that.
fn snapshot(routes: &Path, watched: &HashSet<PathBuf>) -> BTreeMap<PathBuf, Option<SystemTime>> {
    let files = WalkDir::new(routes).into_iter().flatten().map(walkdir::DirEntry::into_path);
    let sources = files.filter(|file| file.extension().is_some_and(|extension| extension == "rs"));
    let entries = sources.map(|file| {
        let is_watched = file.parent().is_some_and(|folder| watched.contains(folder));
        let changed =
            fs::metadata(&file).and_then(|file| file.modified()).ok().filter(|_| !is_watched);
        (file, changed)
    });
    entries.collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_cargo_leptos_misses_changes_the_snapshot() {
        let routes = tempfile::tempdir().unwrap();
        let (routes, watched) = (routes.path(), HashSet::from([routes.path().to_owned()]));
        let (old, new) = (routes.join("+page.rs"), routes.join("new/tree/+page.rs"));
        let edit = |file: &Path| {
            fs::File::create(file).unwrap().set_modified(SystemTime::UNIX_EPOCH).unwrap()
        };
        let is_noticed = |change: &dyn Fn()| {
            let before = snapshot(routes, &watched);
            change();
            snapshot(routes, &watched) != before
        };
        fs::write(&old, "").unwrap();
        fs::create_dir_all(routes.join("new/tree")).unwrap();

        assert!(!is_noticed(&|| edit(&old)));
        assert!(is_noticed(&|| fs::write(&new, "").unwrap()));
        assert!(is_noticed(&|| edit(&new)));
        assert!(is_noticed(&|| fs::rename(routes.join("new"), routes.join("renamed")).unwrap()));
        assert!(is_noticed(&|| fs::remove_file(&old).unwrap()));
    }
}
