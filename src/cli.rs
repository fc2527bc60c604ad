use std::time::Duration;

use clap::{Args, Parser, Subcommand};
use model::rules::Scope;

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
    Add(NewUser),
}

#[derive(Args)]
pub struct NewUser {
    pub email: String,
    /// What others see them as
    #[arg(long)]
    pub name: String,
    /// viewer, support, editor or admin
    #[arg(long, default_value = "viewer")]
    pub role: String,
    /// Read the password from the first line of standard input
    #[arg(long, required = true)]
    pub password_stdin: bool,
}

#[derive(Subcommand)]
pub enum TokenCommand {
    /// Create a token for a user, and print it
    Create(NewToken),
}

#[derive(Args)]
pub struct NewToken {
    pub email: String,
    /// products:read, products:write, chat:read or chat:write
    #[arg(long = "scope", value_name = "SCOPE", required = true, num_args = 1.., value_delimiter = ',')]
    pub scopes: Vec<Scope>,
    /// How long it lasts, such as 12h or 90d
    #[arg(long, default_value = "30d", value_parser = humantime::parse_duration)]
    pub expires: Duration,
}
