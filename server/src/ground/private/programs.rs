//! Finds the installed Postgres programs, which most systems keep off the PATH.

use std::{
    env, fs,
    path::{Path, PathBuf},
    process::Command,
};

use super::Error;

pub const OLDEST_VERSION: u32 = 14;

/// Folders with one entry for each version: Debian's, Red Hat's, and Homebrew's two.
const VERSIONED: [(&str, &str); 4] = [
    ("/usr/lib/postgresql", ""),
    ("/usr", "pgsql-"),
    ("/opt/homebrew/opt", "postgresql"),
    ("/usr/local/opt", "postgresql"),
];

/// The folder of the programs of version `needed`, or else of the newest version.
pub fn find(needed: Option<u32>) -> Result<PathBuf, Error> {
    let on_path: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    let versioned = VERSIONED.iter().flat_map(|&(parent, prefix)| {
        let entries = fs::read_dir(parent).into_iter().flatten().flatten();
        entries
            .filter(move |entry| entry.file_name().to_string_lossy().starts_with(prefix))
            .map(|entry| entry.path().join("bin"))
    });
    // A link on the PATH may have none of the other programs beside it.
    let folders = versioned
        .chain(on_path)
        .filter_map(|folder| Some(folder.join("pg_ctl").canonicalize().ok()?.parent()?.to_owned()));
    let mut installed = folders.filter_map(|folder| Some((version(&folder)?, folder)));
    let found = match needed {
        Some(needed) => {
            installed.find(|(version, _)| *version == needed).ok_or(Error::OtherVersion(needed))
        }
        None => installed
            .filter(|(version, _)| *version >= OLDEST_VERSION)
            .max()
            .ok_or(Error::NotInstalled),
    };
    found.map(|(_, folder)| folder)
}

pub fn newest() -> Result<u32, Error> {
    version(&find(None)?).ok_or(Error::NotInstalled)
}

/// The major version in `pg_ctl (PostgreSQL) 15.4`.
fn version(folder: &Path) -> Option<u32> {
    let output = String::from_utf8(
        Command::new(folder.join("pg_ctl")).arg("--version").output().ok()?.stdout,
    )
    .ok()?;
    output
        .split_whitespace()
        .nth(2)?
        .split(|letter: char| !letter.is_ascii_digit())
        .next()?
        .parse()
        .ok()
}
