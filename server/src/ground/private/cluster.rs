//! One Postgres data directory: creating, starting and stopping it.

use std::{
    fs::{self, DirBuilder, File},
    io,
    os::{
        fd::AsRawFd,
        unix::{
            fs::{DirBuilderExt, MetadataExt, chown},
            process::CommandExt,
        },
    },
    path::{Path, PathBuf},
    process::{Command, Stdio},
    thread,
    time::{Duration, Instant},
};

use command_fds::{CommandFdExt, FdMapping};
use nix::{
    sys::signal::kill,
    unistd::{Pid, User, geteuid},
};
use sqlx::postgres::PgConnectOptions;

use super::{Error, programs};

pub const SUPERUSER: &str = "showroom";
const LOG: &str = "postgres.log";
const LARGEST_LOG: u64 = 10 * 1024 * 1024;
const LOCK_FILES: [&str; 2] = ["postmaster.pid", ".s.PGSQL.5432.lock"];
/// Long enough for recovery after a crash.
const START_TIMEOUT: Duration = Duration::from_secs(300);
/// How long a killed Postgres's other processes get to notice and leave.
const STRAGGLERS_TIMEOUT: Duration = Duration::from_secs(5);
const LONGEST_SOCKET_FOLDER: usize = 85;

/// On Linux the directory is reached through an open descriptor. That works below `/root`, where the
/// user that runs Postgres may not look, and keeps the socket's path short however deep it lies.
const HAS_PROC: bool = cfg!(target_os = "linux");
const CHILD_DESCRIPTOR: i32 = 9;

pub struct Cluster {
    path: PathBuf,
    directory: File,
    programs: PathBuf,
    /// Who runs Postgres, when this process is root.
    owner: Option<(u32, u32)>,
}

impl Cluster {
    pub fn open(path: &Path) -> Result<Self, Error> {
        if !path.exists() {
            Self::create(path, None, None)?;
        }
        Self::at(path, Some(Self::version_of(path)?))
    }

    pub fn version_of(path: &Path) -> Result<u32, Error> {
        let version = fs::read_to_string(path.join("PG_VERSION")).map_err(unusable(path))?;
        version
            .trim()
            .parse()
            .map_err(|_| unusable(path)(io::Error::other("its PG_VERSION is damaged")))
    }

    /// Works beside `path` and renames at the end, so that an interrupted first start leaves nothing.
    /// With no `version` it takes the newest. A successor belongs to whoever has the cluster `before` it.
    pub fn create(path: &Path, version: Option<u32>, before: Option<&Self>) -> Result<(), Error> {
        let unfinished = path.with_extension("new");
        let _ = fs::remove_dir_all(&unfinished);
        DirBuilder::new().mode(0o700).create(&unfinished).map_err(unusable(path))?;
        if let Some(owner) = before.and_then(|before| before.owner) {
            hand_over(&unfinished, owner).map_err(unusable(path))?;
        }
        let cluster = Self::at(&unfinished, version)?;
        // Only the directory's owner can reach the socket inside it, so it needs no password.
        let settings = ["--username", SUPERUSER, "--auth=trust", "--encoding=UTF8", "--locale=C"];
        cluster.run("create its files", "initdb", &settings)?;
        fs::rename(&unfinished, path).map_err(unusable(path))
    }

    fn at(path: &Path, version: Option<u32>) -> Result<Self, Error> {
        let directory = File::open(path).map_err(unusable(path))?;
        let owner = geteuid().is_root().then(|| ordinary_owner(path)).transpose()?;
        Ok(Self { path: path.to_owned(), directory, programs: programs::find(version)?, owner })
    }

    pub fn connect_options(&self) -> PgConnectOptions {
        let folder = if HAS_PROC && self.path.as_os_str().len() > LONGEST_SOCKET_FOLDER {
            format!("/proc/self/fd/{}", self.directory.as_raw_fd()).into()
        } else {
            self.path.clone()
        };
        // Everything that a `PG…` variable could have set for some other server is set again.
        let options =
            PgConnectOptions::new_without_pgpass().ssl_mode(sqlx::postgres::PgSslMode::Disable);
        options.socket(folder).port(5432).username(SUPERUSER).database("postgres")
    }

    pub fn ensure_running(&self) -> Result<(), Error> {
        let began = Instant::now();
        loop {
            match self.status().as_deref() {
                Some("ready") => return Ok(()),
                Some(_) if began.elapsed() < START_TIMEOUT => {}
                Some(status) => {
                    return Err(Error::Failed {
                        attempt: "start",
                        cause: format!("it is still {status}"),
                    });
                }
                None => match self.start() {
                    Err(Error::Failed { cause, .. })
                        if cause.contains("still in use")
                            && began.elapsed() < STRAGGLERS_TIMEOUT => {}
                    outcome => return outcome,
                },
            }
            thread::sleep(Duration::from_millis(20));
        }
    }

    pub fn is_alive(&self) -> bool {
        self.status().is_some()
    }

    pub fn stop(&self) -> Result<(), Error> {
        if self.is_alive() { self.run("stop", "pg_ctl", &["stop", "--mode=fast"]) } else { Ok(()) }
    }

    fn start(&self) -> Result<(), Error> {
        self.disown_stale_locks();
        if fs::metadata(self.path.join(LOG)).is_ok_and(|log| log.len() > LARGEST_LOG) {
            let _ = fs::rename(self.path.join(LOG), self.path.join(LOG).with_extension("log.old"));
        }
        let folder = self.child_path();
        let (log, timeout) =
            (format!("--log={folder}/{LOG}"), format!("--timeout={}", START_TIMEOUT.as_secs()));
        let sockets = folder.replace('\'', r"'\''");
        let options = format!(
            "--options=-p 5432 -c jit=off -c listen_addresses='' -c unix_socket_directories='\"{sockets}\"'"
        );
        self.run("start", "pg_ctl", &["start", &log, &timeout, &options]).map_err(|error| {
            let log = fs::read_to_string(self.path.join(LOG)).unwrap_or_default();
            let fatal = log.lines().rev().take(10).find_map(|line| line.split_once("FATAL:"));
            fatal.map_or(error, |(_, cause)| Error::Failed {
                attempt: "start",
                cause: cause.trim().to_owned(),
            })
        })
    }

    /// `starting`, `ready` or `stopping`, as its lock file says, or `None` if it is not running.
    fn status(&self) -> Option<String> {
        let lock = fs::read_to_string(self.path.join(LOCK_FILES[0])).ok()?;
        let id: i32 = lock.lines().next()?.parse().ok().filter(|&id| id > 0)?;
        let is_running = if HAS_PROC {
            // After a reboot the id may be another program's, and a zombie has no command line.
            fs::read(format!("/proc/{id}/cmdline"))
                .is_ok_and(|command| String::from_utf8_lossy(&command).contains("postgres\0-D\0"))
        } else {
            kill(Pid::from_raw(id), None).is_ok()
        };
        is_running.then(|| lock.lines().nth(7).unwrap_or("starting").trim().to_owned())
    }

    /// Postgres will not start while the process that its lock files name exists, even as a zombie.
    /// Only that id is replaced: the rest lets it check that no old process still uses its memory.
    fn disown_stale_locks(&self) {
        for path in LOCK_FILES.map(|name| self.path.join(name)) {
            let lock = fs::read_to_string(&path).unwrap_or_default();
            let _ = match lock.split_once('\n') {
                Some((_, rest)) => fs::write(&path, format!("{}\n{rest}", i32::MAX)),
                None => fs::remove_file(&path),
            };
        }
    }

    pub fn child_path(&self) -> String {
        if HAS_PROC {
            format!("/proc/self/fd/{CHILD_DESCRIPTOR}")
        } else {
            self.path.display().to_string()
        }
    }

    pub fn program(&self, name: &str) -> PathBuf {
        self.programs.join(name)
    }

    /// A program that runs as the directory's owner, and finds it at [`Self::child_path`].
    pub fn command(&self, program: &Path) -> Result<Command, Error> {
        let parent_fd = self.directory.try_clone().map_err(unusable(&self.path))?.into();
        let mut command = Command::new(program);
        // Its own process group, so that Ctrl-C does not stop it under requests that are finishing.
        command
            .env_clear()
            .env("LC_ALL", "C")
            .current_dir("/")
            .process_group(0)
            .stdin(Stdio::null());
        command
            .fd_mappings(vec![FdMapping { parent_fd, child_fd: CHILD_DESCRIPTOR }])
            .map_err(|error| unusable(&self.path)(io::Error::other(error)))?;
        if let Some((user, group)) = self.owner {
            command.uid(user).gid(group);
        }
        Ok(command)
    }

    fn run(&self, attempt: &'static str, program: &str, arguments: &[&str]) -> Result<(), Error> {
        let failed = |cause: String| Error::Failed { attempt, cause };
        let mut command = self.command(&self.program(program))?;
        command.arg("-D").arg(self.child_path()).args(arguments);
        let output = command.output().map_err(|error| failed(format!("{program}: {error}")))?;
        let complaint =
            String::from_utf8_lossy(&output.stderr).lines().next().unwrap_or(program).to_owned();
        if output.status.success() { Ok(()) } else { Err(failed(complaint)) }
    }
}

/// The directory's owner. If that is root, as after a copy, it is handed to an unprivileged user.
fn ordinary_owner(path: &Path) -> Result<(u32, u32), Error> {
    let current = fs::metadata(path).map_err(unusable(path))?;
    if current.uid() != 0 {
        return Ok((current.uid(), current.gid()));
    }
    let user = ["postgres", "nobody"].iter().find_map(|name| User::from_name(name).ok().flatten());
    let owner =
        user.map(|user| (user.uid.as_raw(), user.gid.as_raw())).ok_or(Error::NoOrdinaryUser)?;
    hand_over(path, owner).map_err(unusable(path))?;
    Ok(owner)
}

fn hand_over(path: &Path, (user, group): (u32, u32)) -> io::Result<()> {
    let kind = fs::symlink_metadata(path)?;
    if kind.is_dir() {
        fs::read_dir(path)?.try_for_each(|entry| hand_over(&entry?.path(), (user, group)))?;
    }
    if kind.is_symlink() { Ok(()) } else { chown(path, Some(user), Some(group)) }
}

pub fn unusable(path: &Path) -> impl Fn(io::Error) -> Error {
    |cause| Error::Folder { folder: path.to_owned(), cause }
}
