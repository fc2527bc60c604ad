//! The `showroom` command.

mod cli;
mod commands;
mod database;
mod http;
mod settings;

use std::{io::IsTerminal, process::ExitCode};

use anyhow::{Context, Result};
use clap::Parser;
use cli::{Cli, Command, MailCommand};
use settings::Settings;
use tracing_subscriber::EnvFilter;

/// glibc's allocator does not reuse the 19 MiB that each password hash frees, so a rush of logins
/// would leave hundreds of megabytes behind.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    let env_file = settings::read_env_file();
    let cli = Cli::parse();
    let is_for_mail_server = matches!(cli.command, Some(Command::Mail(_)));
    match env_file.and_then(|()| run(cli)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {}", one_line(&error));
            if is_for_mail_server {
                commands::status_for_mail_server(&error)
            } else {
                ExitCode::FAILURE
            }
        }
    }
}

fn run(Cli { command, settings }: Cli) -> Result<()> {
    let settings = Settings::check(settings)?;
    let logger = tracing_subscriber::fmt()
        .with_env_filter(
            EnvFilter::try_from_default_env()
                .unwrap_or_else(|_| "info,sqlx=error,async_nats=warn".into()),
        )
        .with_ansi(std::io::stderr().is_terminal())
        .with_writer(std::io::stderr);
    if settings.logs_json {
        logger.json().flatten_event(true).with_span_list(false).init()
    } else {
        logger.init()
    }
    tokio::runtime::Runtime::new().context("cannot start")?.block_on(async {
        match command.unwrap_or(Command::Serve) {
            Command::Serve => commands::serve(&settings).await,
            Command::User(command) => commands::user(&settings, command).await,
            Command::Token(command) => commands::token(&settings, command).await,
            Command::Products(command) => commands::products(&settings, command).await,
            Command::Mail(MailCommand::Receive) => commands::receive_mail(&settings).await,
            Command::Files(command) => commands::files(&settings, command).await,
            Command::Seed(arguments) => commands::seed(&settings, arguments).await,
            Command::Backup { file } => commands::backup(&settings, &file).await,
            Command::Doctor => commands::doctor(&settings).await,
            Command::UpgradePostgres => commands::upgrade_postgres(&settings).await,
            Command::Restore { file, check: true, .. } => commands::check_backup(&file).await,
            Command::Restore { file, replace, .. } => {
                commands::restore(&settings, &file, replace).await
            }
            Command::Completions { shell } => commands::print_completions(shell),
            Command::Routes => commands::print_routes(),
        }
    })
}

/// Joins an error to its causes, without those that its own message has already quoted.
fn one_line(error: &anyhow::Error) -> String {
    let line = error.chain().map(ToString::to_string).reduce(|line, cause| {
        if line.contains(&cause) { line } else { format!("{line}: {cause}") }
    });
    line.unwrap_or_default().replace('\n', " ")
}
