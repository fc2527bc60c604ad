//! One file for each command.

mod products;
mod progress;
mod routes;
mod serve;
mod token;
mod user;

use std::io::{self, Write};

pub use products::products;
pub use routes::print_routes;
pub use serve::serve;
pub use token::token;
pub use user::user;

/// Prints a line. Unlike `println!`, it does not panic when the reader has gone, as `head` does.
fn say(line: impl std::fmt::Display) -> anyhow::Result<()> {
    match writeln!(io::stdout(), "{line}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(()),
    }
}
