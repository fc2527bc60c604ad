//! Holds this build to each release in `tests/released`. Those files never change, and no setting
//! makes these tests accept a loss.

mod api;
mod commands;
mod routes;
mod stored;

use std::{fs, path::PathBuf};

/// What `scripts/keep-release` kept of one release.
struct Release(PathBuf);

impl Release {
    fn all() -> Vec<Self> {
        let folders = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released")).unwrap();
        let all: Vec<_> = folders.map(|folder| Self(folder.unwrap().path())).collect();
        assert!(!all.is_empty());
        all
    }

    fn text(&self, file: &str) -> String {
        fs::read_to_string(self.0.join(file)).unwrap()
    }

    fn json(&self, file: &str) -> serde_json::Value {
        serde_json::from_str(&self.text(file)).unwrap()
    }

    #[track_caller]
    fn must_not_have_lost(&self, losses: &[String]) {
        assert!(losses.is_empty(), "this breaks {}:\n{}", self.0.display(), losses.join("\n"));
    }
}
