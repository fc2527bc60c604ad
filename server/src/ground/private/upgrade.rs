//! Moves a data folder to another major version of Postgres, by a dump into a new directory beside the old.

use std::{
    fs::{self, File},
    path::{Path, PathBuf},
    process::Stdio,
};

use super::{
    DIRECTORY, Error, IN_USE,
    cluster::{Cluster, SUPERUSER, unusable},
    programs, take_turn,
};

/// The new directory's name while it is filled, and then until it is in place.
const FILLING: &str = "upgrade";
const PROVEN: &str = "postgres.upgraded";

pub struct Upgraded {
    pub from: u32,
    /// Where the old directory now is. Nothing uses it.
    pub old: PathBuf,
}

/// The version that made the data folder, and the newest that is installed.
pub fn versions(folder: &Path) -> Result<(u32, u32), Error> {
    Ok((Cluster::version_of(&folder.join(DIRECTORY))?, programs::newest()?))
}

/// The old directory is only read, and is set aside once the new one has started with all the data in it.
pub fn upgrade(folder: &Path, version: u32) -> Result<Upgraded, Error> {
    let folder = &folder.canonicalize().map_err(unusable(folder))?;
    let _turn = take_turn(folder).map_err(unusable(folder))?;
    let alone = File::create(folder.join(IN_USE)).map_err(unusable(folder))?;
    alone.try_lock().map_err(|_| Error::InUse)?;
    let outcome = replace(folder, version);
    // Within the turn, or the next to come would wait on it for nothing.
    let _ = alone.unlock();
    outcome
}

/// For an upgrade that was cut off between its last two steps.
pub(super) fn finish(folder: &Path) -> Result<(), Error> {
    if folder.join(PROVEN).exists() && !folder.join(DIRECTORY).exists() {
        fs::rename(folder.join(PROVEN), folder.join(DIRECTORY)).map_err(unusable(folder))?;
        File::open(folder).and_then(|folder| folder.sync_all()).map_err(unusable(folder))?;
    }
    Ok(())
}

fn replace(folder: &Path, version: u32) -> Result<Upgraded, Error> {
    let (current, filling) = (folder.join(DIRECTORY), folder.join(FILLING));
    let from = Cluster::version_of(&current)?;
    let old = Cluster::open(&current)?;
    discard(&filling);
    discard(&folder.join(PROVEN));
    Cluster::create(&filling, Some(version), Some(&old))?;
    let new = Cluster::open(&filling)?;
    let copied = copy(&old, &new);
    if let Err(error) = copied.and(old.stop()).and(new.stop()) {
        discard(&filling);
        return Err(error);
    }
    let mut aside = folder.join(format!("{DIRECTORY}-{from}"));
    while aside.exists() {
        aside.as_mut_os_string().push("-again");
    }
    fs::rename(filling, folder.join(PROVEN)).map_err(unusable(folder))?;
    fs::rename(current, &aside).map_err(unusable(folder))?;
    finish(folder)?;
    Ok(Upgraded { from, old: aside })
}

/// With the new version's programs, which read every older one. Showroom makes its grants again when it opens.
fn copy(old: &Cluster, new: &Cluster) -> Result<(), Error> {
    let failed = |cause: String| Error::Failed { attempt: "copy the data", cause };
    old.ensure_running()?;
    new.ensure_running()?;
    let client = |program, server: &Cluster| {
        let mut command = server.command(&new.program(program))?;
        command.args([
            "--host",
            &server.child_path(),
            "--username",
            SUPERUSER,
            "--dbname=postgres",
        ]);
        Ok::<_, Error>(command)
    };
    let mut dump = client("pg_dump", old)?;
    dump.args(["--format=custom", "--compress=0", "--no-privileges"])
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    let mut dump = dump.spawn().map_err(|error| failed(format!("pg_dump: {error}")))?;
    let restored = client("pg_restore", new)?
        .args(["--no-owner", "--single-transaction"])
        .stdin(dump.stdout.take().map_or_else(Stdio::null, Stdio::from))
        .output();
    let (dumped, analysed) =
        (dump.wait_with_output(), client("psql", new)?.args(["-Xc", "analyze"]).output());
    let complaints = [dumped, restored, analysed].into_iter().filter_map(|output| match output {
        Ok(output) if output.status.success() => None,
        Ok(output) => Some(String::from_utf8_lossy(&output.stderr).trim().to_owned()),
        Err(error) => Some(error.to_string()),
    });
    complaints
        .reduce(|all, next| format!("{all} {next}"))
        .map_or(Ok(()), |cause| Err(failed(cause)))
}

/// What an earlier try has left.
fn discard(path: &Path) {
    if path.exists() {
        let _ = Cluster::open(path).and_then(|cluster| cluster.stop());
        let _ = fs::remove_dir_all(path);
    }
}
