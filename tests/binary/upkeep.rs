//! The doctor, and backups that take themselves.

use std::{fs, net::TcpListener, path::Path};

use server::testing::{EmptyDatabase, eventually};

use crate::harness::{Process, Site, run, showroom};

/// Whether it passed, and the line on each topic.
fn doctor(settings: &[(&str, &str)]) -> (bool, impl Fn(&str) -> String + use<>) {
    let output = run(showroom().envs(settings.iter().copied()).arg("doctor"), "");
    let text = String::from_utf8(output.stdout).unwrap();
    assert_eq!(text.lines().count(), 8, "{text}{}", String::from_utf8_lossy(&output.stderr));
    let line = move |topic: &str| {
        text.lines().find(|line| line[9..].starts_with(topic)).unwrap().to_owned()
    };
    (output.status.success(), line)
}

fn closed_port() -> String {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().to_string()
}

fn files_in(folder: &Path) -> Vec<String> {
    let entries = fs::read_dir(folder).into_iter().flatten();
    let mut names: Vec<_> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    names.sort();
    names
}

#[track_caller]
fn assert_says(line: &str, verdict: &str, words: &str) {
    assert!(line.starts_with(verdict) && line.contains(words), "{line}");
}

#[tokio::test]
async fn what_is_not_set_up_is_a_hint_and_what_is_broken_fails_with_advice() {
    let database = EmptyDatabase::create().await;
    let (passed, line) = doctor(&[("DATABASE_URL", &database.url())]);
    assert!(passed);
    assert_says(&line("Database"), "ok", "Postgres 1");
    assert_says(&line("Backups"), "hint", "SHOWROOM_BACKUP_DIR");

    database.execute("insert into outbox (id, recipient, letter, due_at) values (gen_random_uuid(), '', '1', now() - interval '1 hour')").await;
    database
        .execute("update backup_schedule set taken_at = now() - interval '2 days', file = 'gone'")
        .await;
    let nobody = closed_port();
    let (passed, line) = doctor(&[
        ("DATABASE_URL", &database.url()),
        ("SHOWROOM_SMTP_URL", &format!("smtp://shop:hunter2@{nobody}")),
        ("SHOWROOM_OIDC_ISSUER", &format!("http://{nobody}")),
        ("SHOWROOM_OIDC_CLIENT_ID", "shop"),
        ("SHOWROOM_PUBLIC_URL", &format!("http://{nobody}")),
        ("SHOWROOM_BACKUP_DIR", "backups"),
    ]);
    assert!(!passed && !line("Email").contains("hunter2"));
    for (topic, advice) in [
        ("Email", "SHOWROOM_SMTP_URL"),
        ("Sign-in provider", "SHOWROOM_OIDC_ISSUER"),
        ("Public URL", "DNS"),
        ("Backups", "overdue"),
        ("Jobs", "email"),
    ] {
        assert_says(&line(topic), "FAILED", advice);
    }

    let (passed, line) = doctor(&[("DATABASE_URL", &format!("postgres://shop@{nobody}/shop"))]);
    assert!(!passed);
    assert_says(&line("Database"), "FAILED", "DATABASE_URL");

    let nowhere = tempfile::tempdir().unwrap().path().join("data");
    let (_, line) = doctor(&[
        ("SHOWROOM_DATA_DIR", nowhere.to_str().unwrap()),
        ("SHOWROOM_BACKUP_DIR", "/dev/null/backups"),
    ]);
    assert_says(&line("Database"), "hint", ".env");
    assert_says(&line("Backups"), "FAILED", "cannot be written to");
    assert!(!nowhere.exists());
}

#[tokio::test]
async fn one_of_two_nodes_takes_each_backup_and_only_its_own_old_files_go() {
    let (database, folder) = (EmptyDatabase::create().await, tempfile::tempdir().unwrap());
    let command = || {
        let mut command = showroom();
        command.env("DATABASE_URL", database.url()).env("SHOWROOM_BACKUP_DIR", folder.path());
        command
    };
    assert!(run(command().args(["seed", "--users", "3", "--products", "5"]), "").status.success());
    let old = (1..=20).map(|day| format!("showroom-2020-01-{day:02}T000000Z.backup"));
    for name in old.chain(["mine.backup".to_owned(), ".showroom-killed.unfinished".to_owned()]) {
        fs::write(folder.path().join(name), "old").unwrap();
    }
    let nodes = [Process::start(&mut command()), Process::start(&mut command())];
    let settings = [
        ("DATABASE_URL", &*database.url()),
        ("SHOWROOM_BACKUP_DIR", folder.path().to_str().unwrap()),
    ];
    eventually(async || doctor(&settings).1("Backups").starts_with("ok").then_some(())).await;
    drop(nodes);
    // Nor does a restart take another.
    let restarted = Process::start(&mut command());
    tokio::time::sleep(std::time::Duration::from_secs(2)).await;
    drop(restarted);

    let files = files_in(folder.path());
    let [kept @ .., new] = &files[..] else { panic!("{files:?}") };
    let days =
        [12, 15, 16, 17, 18, 19, 20].map(|day| format!("showroom-2020-01-{day}T000000Z.backup"));
    assert_eq!((&*kept[0], &kept[1..]), ("mine.backup", &days[..]));

    let (file, nowhere) = (folder.path().join(new), folder.path().join("no installation"));
    let check = || {
        run(
            showroom().env("SHOWROOM_DATA_DIR", &nowhere).args(["restore", "--check"]).arg(&file),
            "",
        )
    };
    let said = String::from_utf8(check().stdout).unwrap();
    assert!(
        said.contains("3 users, 5 products") && said.contains("was restored") && !nowhere.exists(),
        "{said}"
    );
    let mut bytes = fs::read(&file).unwrap();
    let products = bytes.windows(13).position(|name| name == b"products.copy").unwrap();
    bytes[products + 100] ^= 1;
    fs::write(&file, bytes).unwrap();
    assert!(String::from_utf8(check().stderr).unwrap().contains("damaged"));
}

#[tokio::test]
async fn an_empty_installation_is_not_backed_up_until_someone_has_come() {
    let folder = tempfile::tempdir().unwrap();
    let site = Site::with(&[("SHOWROOM_BACKUP_DIR", folder.path().to_str().unwrap())]).await;
    tokio::time::sleep(std::time::Duration::from_secs(2)).await;
    assert_eq!(files_in(folder.path()), [""; 0]);
    let admin = site.user("root", "admin").await;
    eventually(async || {
        admin.get("/admin").await.text.contains("The last one is from").then_some(())
    })
    .await;
}

#[test]
fn a_wrong_setting_for_going_live_is_refused_by_name() {
    let busy = TcpListener::bind("127.0.0.1:0").unwrap();
    let busy = busy.local_addr().unwrap().to_string();
    let domain = ("SHOWROOM_DOMAIN", "shop.example");
    for (settings, cause) in [
        (&[("SHOWROOM_DOMAIN", "*.shop.example")][..], "SHOWROOM_DOMAIN is not valid"),
        (&[domain, ("SHOWROOM_PUBLIC_URL", "https://other.example")], "remove one of them"),
        (&[domain, ("SHOWROOM_HTTPS_ADDR", &busy)], "stop the web server"),
        (&[("SHOWROOM_ACME_DIRECTORY", "acme.example")], "SHOWROOM_ACME_DIRECTORY is not valid"),
        (&[("SHOWROOM_BACKUP_EVERY", "0s")], "SHOWROOM_BACKUP_EVERY is not valid"),
        (
            &[("SHOWROOM_CA_FILE", concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml"))],
            "has no certificate",
        ),
    ] {
        let nowhere = format!("postgres://shop@{}/shop", closed_port());
        let output =
            run(showroom().env("DATABASE_URL", nowhere).envs(settings.iter().copied()), "");
        let said = String::from_utf8(output.stderr).unwrap();
        assert!(said.contains(cause), "{said}");
    }
}
