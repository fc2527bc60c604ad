use anyhow::Result;
use clap::CommandFactory;
use clap_complete::Shell;

use super::say;
use crate::cli::Cli;

pub fn print_completions(shell: Shell) -> Result<()> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "showroom", &mut script);
    say(String::from_utf8(script)?.trim_end())
}
