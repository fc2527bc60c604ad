//! Every command, argument, flag and setting, with its default and its values.

use std::collections::BTreeSet;

use super::Release;
use crate::interfaces::help;

#[derive(Default)]
struct Interface {
    commands: BTreeSet<String>,
    /// What a script may rely on, such as `showroom seed --seed default: 1`.
    offered: BTreeSet<String>,
    /// What a script must give, with its command.
    demanded: BTreeSet<(String, String)>,
}

impl Interface {
    fn read(help: &str) -> Self {
        let mut interface = Self::default();
        for page in help.split("$ ").skip(1) {
            let (command, text) = page.split_once(" --help\n").unwrap();
            interface.commands.insert(command.to_owned());
            let usage = text.lines().find_map(|line| line.strip_prefix("Usage: ")).unwrap();
            interface.read_usage(command, &usage[command.len()..]);
            for entry in entries(text) {
                interface.read_entry(command, &entry);
            }
        }
        interface
    }

    fn read_usage(&mut self, command: &str, usage: &str) {
        let mut words = usage.split_whitespace().filter(|word| *word != "[OPTIONS]").peekable();
        let mut place = 0;
        while let Some(word) = words.next() {
            let name = if word.starts_with("--") {
                // The last word is an argument, unless the flag is one that takes a value.
                let _ =
                    words.clone().nth(1).and_then(|_| words.next_if(|next| next.starts_with('<')));
                word.to_owned()
            } else {
                place += 1;
                self.offered.insert(format!("{command} argument {place}"));
                format!("argument {place}")
            };
            if !word.starts_with('[') {
                self.demanded.insert((command.to_owned(), name));
            }
        }
    }

    fn read_entry(&mut self, command: &str, entry: &str) {
        let (head, about) = entry.split_once("  ").unwrap_or((entry, ""));
        let value = if head.contains(" <") { " with a value" } else { "" };
        let about = about.split_whitespace().collect::<Vec<_>>().join(" ");
        let flags = head.split([' ', ',']).filter(|word| word.starts_with('-'));
        let names: Vec<_> = flags.chain(head.starts_with('<').then_some("argument")).collect();
        for name in names {
            self.offered.insert(format!("{command} {name}{value}"));
            let notes =
                about.split('[').filter_map(|rest| rest.split_once(']')?.0.split_once(": "));
            for (kind, text) in notes {
                // A default of several words is a description, which may be reworded.
                let values = text.split(", ").filter(|_| kind != "default" || !text.contains(' '));
                let values = values.map(|value| value.trim_end_matches('='));
                self.offered
                    .extend(values.map(|value| format!("{command} {name} {kind}: {value}")));
            }
        }
    }

    fn losses_in(&self, now: &Self) -> Vec<String> {
        let gone =
            self.commands.difference(&now.commands).chain(self.offered.difference(&now.offered));
        let demands = now.demanded.difference(&self.demanded);
        let demands = demands.filter(|(command, _)| self.commands.contains(command));
        gone.map(|what| format!("{what} is gone"))
            .chain(demands.map(|(command, what)| format!("{command} now needs {what}")))
            .collect()
    }
}

/// Each flag or argument with its description, on one line.
fn entries(page: &str) -> Vec<String> {
    let mut entries: Vec<String> = Vec::new();
    for line in page.lines().filter(|line| line.starts_with("  ")) {
        let text = line.trim_start();
        match entries.last_mut() {
            Some(last) if line.len() - text.len() > "  -h, ".len() => last.extend(["  ", text]),
            _ => entries.push(text.to_owned()),
        }
    }
    entries
}

#[test]
fn no_command_flag_or_setting_is_gone() {
    let now = Interface::read(&help(&[]));
    for release in Release::all() {
        release.must_not_have_lost(&Interface::read(&release.text("help.txt")).losses_in(&now));
    }
}

#[test]
fn a_loss_is_noticed_and_an_addition_is_not() {
    let then = include_str!("../../released/0.1.0/help.txt");
    let losses = |from: &str, to: &str| {
        assert!(then.contains(from), "{from}");
        Interface::read(then).losses_in(&Interface::read(&then.replace(from, to))).join("; ")
    };
    for (from, to, expected) in [
        ("--dry-run", "--preview", "products import --dry-run is gone"),
        ("SHOWROOM_LOG_FORMAT", "SHOWROOM_LOGS", "--log-format env: SHOWROOM_LOG_FORMAT is gone"),
        ("[default: csv]", "[default: json]", "--format default: csv is gone"),
        ("csv, xlsx, json", "csv, json", "--format possible values: xlsx is gone"),
        ("--force ", "--force <WHY> ", "seed --force is gone"),
        ("showroom seed", "showroom sow", "showroom seed is gone"),
        ("list [OPTIONS] [EMAIL]", "list [OPTIONS]", "token list argument 1 is gone"),
        ("list [OPTIONS] [EMAIL]", "list [OPTIONS] <EMAIL>", "token list now needs argument 1"),
        ("backup [OPTIONS]", "backup [OPTIONS] --key <KEY>", "backup now needs --key"),
    ] {
        assert!(losses(from, to).contains(expected), "{to}: {}", losses(from, to));
    }
    assert_eq!(losses("      --force ", "      --quiet  Say less\n      --force "), "");
    assert_eq!(losses("Print help", "Show this text"), "");
}
