use std::time::Duration;

use clap::{Parser, Subcommand};
use model::{accounts::Email, rules::Scope};

use crate::settings::RawSettings;

/// A self-hosted product catalogue with live chat.
#[derive(Parser)]
#[command(version)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub settings: RawSettings,
}

#[derive(Subcommand)]
pub enum Command {
    /// Serve the site (the default)
    Serve,
    /// Manage users
    #[command(subcommand)]
    User(UserCommand),
    /// Manage API tokens
    #[command(subcommand)]
    Token(TokenCommand),
    /// Print each URL with its file
    Routes,
}

#[derive(Subcommand)]
pub enum UserCommand {
    /// Add a user whose address counts as verified
    Add {
        email: String,
        /// What others see them as
        #[arg(long)]
        name: String,
        /// viewer, support, editor, admin, or a role of your own
        #[arg(long, default_value = "viewer")]
        role: String,
        /// Read the password from the first line of standard input
        #[arg(long, required = true)]
        password_stdin: bool,
    },
    /// Add a service account, and print the address that `token create` takes
    AddService {
        name: String,
        #[arg(long, default_value = "viewer")]
        role: String,
    },
    /// Turn off two-step login for someone who has lost their app and their recovery codes
    ResetTwoStep { email: Email },
}

#[derive(Subcommand)]
pub enum TokenCommand {
    /// Create a token for a user or a service account, and print it
    Create {
        email: Email,
        /// products:read, products:write, chat:read or chat:write
        #[arg(long = "scope", value_name = "SCOPE", required = true, num_args = 1.., value_delimiter = ',')]
        scopes: Vec<Scope>,
        /// How long it lasts, such as 12h or 90d
        #[arg(long, default_value = "30d", value_parser = humantime::parse_duration)]
        expires: Duration,
        /// What it is for
        #[arg(long, default_value = "From the command line")]
        name: String,
    },
    /// Print each token's id, owner, scopes, last day and name, with tabs between
    List { email: Option<Email> },
    /// Revoke a token by its id
    Revoke { id: kit::Uuid },
}
