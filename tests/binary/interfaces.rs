//! What programs are written against, kept in files so that a change shows in review. To accept one
//! that breaks nothing, run these with `UPDATE_SNAPSHOTS=1`.

use std::{env, fs, path::Path};

use crate::harness::{Site, run, showroom};

fn compare(file: &str, current: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
    if env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::write(&path, current).unwrap();
    }
    let kept = fs::read_to_string(path).unwrap();
    let difference =
        kept.lines().zip(current.lines()).enumerate().find(|(_, (kept, current))| kept != current);
    assert!(kept == current, "{file} is not what the binary gives: {difference:?}");
}

/// The help of a command, and of each below it.
pub fn help(command: &[&str]) -> String {
    let output = run(
        showroom().env_remove("SHOWROOM_ADDR").env("COLUMNS", "100").args(command).arg("--help"),
        "",
    );
    let text = String::from_utf8(output.stdout).unwrap();
    // Every command lists the same settings.
    let own = if command.is_empty() { &text } else { text.split("\nSettings:").next().unwrap() };
    let listed = own
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let names = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next());
    let below: String = names
        .filter(|name| *name != "help")
        .map(|name| help(&[command, &[name]].concat()))
        .collect();
    format!("$ showroom {}\n{own}\n{below}", [command, &["--help"]].concat().join(" "))
}

#[test]
fn the_commands_are_as_they_were() {
    compare("tests/binary/help.txt", &help(&[]));
}

#[tokio::test]
async fn the_api_is_as_it_was() {
    let description = Site::start().await.visitor().get("/api/v1/openapi.json").await.expect(200);
    compare("docs/openapi.json", &format!("{description:#}\n"));
}
