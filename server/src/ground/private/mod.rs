//! A Postgres of Showroom's own, for when there is no `DATABASE_URL`.
//!
//! Any number of processes can use one data folder. Each holds a shared lock on it: the first to come
//! starts Postgres, and the last to leave stops it. The system drops a killed process's lock, so after
//! `kill -9` the next process takes over the Postgres that is still running, or starts it again.

mod cluster;
mod programs;
mod upgrade;

use std::{
    fs::{DirBuilder, File},
    io,
    os::unix::fs::DirBuilderExt,
    path::{Path, PathBuf},
    sync::Arc,
    time::Duration,
};

use cluster::Cluster;
use sqlx::postgres::PgConnectOptions;
pub use upgrade::{Upgraded, upgrade, versions};

const DIRECTORY: &str = "postgres";
const IN_USE: &str = "in-use.lock";
const WATCH_INTERVAL: Duration = Duration::from_secs(1);

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(
        "Postgres is not installed: install version {} or newer (Debian: apt install postgresql), or set DATABASE_URL",
        programs::OLDEST_VERSION
    )]
    NotInstalled,
    #[error(
        "the data folder was made by Postgres {0}, which is not installed; install that version, and to move to \
         a newer one run showroom upgrade-postgres"
    )]
    OtherVersion(u32),
    #[error(
        "Postgres does not run as root, and there is no user named postgres or nobody to run it"
    )]
    NoOrdinaryUser,
    #[error("cannot use the data folder {}: {}", folder.display(), describe_folder_error(cause))]
    Folder { folder: PathBuf, cause: io::Error },
    #[error("the data folder is in use; stop Showroom first")]
    InUse,
    #[error("Postgres could not {attempt}: {cause}")]
    Failed { attempt: &'static str, cause: String },
}

/// A share in a data folder's Postgres. Dropping the last one stops it.
pub struct PrivatePostgres {
    cluster: Cluster,
    folder: PathBuf,
    share: File,
}

impl PrivatePostgres {
    /// Blocks until Postgres accepts connections, creating its files first if need be.
    pub fn start(folder: &Path) -> Result<Self, Error> {
        let unusable = |cause| Error::Folder { folder: folder.to_owned(), cause };
        DirBuilder::new().recursive(true).mode(0o700).create(folder).map_err(unusable)?;
        let folder = folder.canonicalize().map_err(unusable)?;
        let _turn = take_turn(&folder).map_err(unusable)?;
        let share = File::create(folder.join(IN_USE)).map_err(unusable)?;
        share.lock_shared().map_err(unusable)?;
        upgrade::finish(&folder)?;
        let cluster = Cluster::open(&folder.join(DIRECTORY))?;
        cluster.ensure_running()?;
        Ok(Self { cluster, folder, share })
    }

    pub fn connect_options(&self) -> PgConnectOptions {
        self.cluster.connect_options()
    }

    /// Starts Postgres again whenever it has died.
    pub async fn keep_running(self: Arc<Self>) {
        loop {
            tokio::time::sleep(WATCH_INTERVAL).await;
            if self.cluster.is_alive() {
                continue;
            }
            tracing::warn!("Postgres has stopped; starting it again");
            let postgres = self.clone();
            let restart = tokio::task::spawn_blocking(move || {
                let _turn = take_turn(&postgres.folder);
                postgres.cluster.ensure_running()
            });
            if let Ok(Err(error)) = restart.await {
                tracing::error!(%error);
            }
        }
    }
}

impl Drop for PrivatePostgres {
    fn drop(&mut self) {
        let _turn = take_turn(&self.folder);
        let is_last = self.share.try_lock().is_ok();
        if is_last && let Err(error) = self.cluster.stop() {
            tracing::error!(%error);
        }
        // Within the turn, or two that leave together could each take the other for a user.
        let _ = self.share.unlock();
    }
}

/// The packaged service sees every folder but its own as read-only, which the system's words do not explain.
pub(crate) fn describe_folder_error(error: &io::Error) -> String {
    match error.kind() {
        io::ErrorKind::ReadOnlyFilesystem => format!(
            "{error}; under systemd, add the folder to ReadWritePaths= with: systemctl edit showroom"
        ),
        _ => error.to_string(),
    }
}

/// Lets one process at a time start or stop Postgres.
fn take_turn(folder: &Path) -> io::Result<Turn> {
    let file = File::create(folder.join("start-stop.lock"))?;
    file.lock()?;
    Ok(Turn(file))
}

struct Turn(File);

impl Drop for Turn {
    /// Closing is not enough while another thread's child, not yet past `exec`, shares the file.
    fn drop(&mut self) {
        let _ = self.0.unlock();
    }
}
