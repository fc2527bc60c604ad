//! One file for each command.

mod backup;
mod completions;
mod doctor;
mod files;
mod mail;
mod products;
mod progress;
mod routes;
mod seed;
mod serve;
mod token;
mod upgrade_postgres;
mod user;

use std::io::{self, BufRead, Read, Write};

use anyhow::Context;
pub use backup::{backup, check_backup, restore};
pub use completions::print_completions;
pub use doctor::doctor;
pub use files::files;
pub use mail::{receive_mail, status_for_mail_server};
pub use products::products;
pub use routes::print_routes;
pub use seed::seed;
pub use serve::serve;
pub use token::token;
use tokio::signal::unix::{SignalKind, signal};
pub use upgrade_postgres::upgrade_postgres;
pub use user::user;

/// More than the longest password can take.
const LONGEST_LINE: u64 = 4096;

/// Prints a line. Unlike `println!`, it does not panic when the reader has gone, as `head` does.
fn say(line: impl std::fmt::Display) -> anyhow::Result<()> {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}

/// Without the line ending and byte-order mark that an editor or `echo` adds.
fn read_password() -> anyhow::Result<String> {
    let mut line = String::new();
    io::stdin()
        .lock()
        .take(LONGEST_LINE)
        .read_line(&mut line)
        .context("cannot read the password")?;
    Ok(line.trim_start_matches('\u{feff}').trim_end_matches(['\r', '\n']).to_owned())
}

fn stop_signal() -> anyhow::Result<impl Future<Output = ()>> {
    let (mut interrupt, mut terminate) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! {
            _ = interrupt.recv() => {}
            _ = terminate.recv() => {}
        }
    })
}
