use std::{fs, net::TcpListener, process::Command};

use nix::sys::signal::Signal;
use server::testing::PASSWORD;

use crate::harness::{Client, Process, Site, run, showroom};

/// What a command that must fail says, which must be one line.
#[track_caller]
fn complaint(command: &mut Command, input: &str) -> String {
    let output = run(command, input);
    let complaint = String::from_utf8(output.stderr).unwrap();
    assert_eq!((output.status.code(), complaint.lines().count()), (Some(1), 1), "{complaint}");
    complaint
}

fn add_user(email: &str) -> [&str; 6] {
    ["user", "add", email, "--name", "Someone", "--password-stdin"]
}

#[test]
fn a_bad_setting_is_one_line_that_names_it() {
    for (name, value) in [
        ("SHOWROOM_ADDR", "3000"),
        ("SHOWROOM_CURRENCY", "dollars"),
        ("SHOWROOM_PUBLIC_URL", "shop.example.com"),
        ("SHOWROOM_PUBLIC_URL", "https://example.com/shop"),
        ("SHOWROOM_PRODUCT_NUMBERS", "letters"),
        ("SHOWROOM_SMTP_URL", "mail://user:hunter2@localhost"),
        ("SHOWROOM_MAIL_FROM", "the shop"),
        ("SHOWROOM_OIDC_ISSUER", "http://example.com"),
        ("SHOWROOM_OIDC_CLIENT_ID", "without an issuer"),
        ("SHOWROOM_TRUSTED_PROXIES", "all"),
        ("SHOWROOM_RATE_LIMITS", "no"),
        ("SHOWROOM_NATS_URL", "mail://user:hunter2@localhost"),
        ("SHOWROOM_MAX_REQUESTS", "0"),
        ("SHOWROOM_LOG_FORMAT", "xml"),
        ("DATABASE_URL", "mysql://user:hunter2@localhost/shop"),
    ] {
        let complaint = complaint(showroom().env(name, value), "");
        assert!(complaint.contains(name) && !complaint.contains("hunter2"), "{complaint}");
    }
}

#[test]
fn a_port_in_use_and_an_unreachable_database_are_each_one_line() {
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let address = taken.local_addr().unwrap();
    let complaint_of_port = complaint(showroom().env("SHOWROOM_ADDR", address.to_string()), "");
    assert!(
        complaint_of_port.contains(&address.to_string()) && complaint_of_port.contains("in use")
    );

    // It accepts and then says nothing, like a database that hangs.
    let complaint = complaint(
        showroom().env("DATABASE_URL", format!("postgres://user:hunter2@{address}/shop")),
        "",
    );
    assert!(
        complaint.contains("cannot connect to the database") && !complaint.contains("hunter2"),
        "{complaint}"
    );
}

#[test]
fn a_flag_beats_the_environment_which_beats_an_env_file_saved_on_windows() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(
        folder.path().join(".env"),
        "\u{feff}# Settings\r\nSHOWROOM_CURRENCY=dollars\r\nDATABASE_URL=\r\n",
    )
    .unwrap();
    let routes = || {
        let mut command = showroom();
        command.current_dir(folder.path()).arg("routes");
        command
    };
    assert!(complaint(&mut routes(), "").contains("SHOWROOM_CURRENCY"));
    assert!(run(routes().env("SHOWROOM_CURRENCY", "EUR"), "").status.success());
    assert!(
        run(routes().env("SHOWROOM_CURRENCY", "euros").args(["--currency", "EUR"]), "")
            .status
            .success()
    );
}

#[test]
fn routes_prints_each_url_with_its_file() {
    let printed = String::from_utf8(run(showroom().arg("routes"), "").stdout).unwrap();
    let expected =
        ["/products-display/[number]", "app/src/routes/(shop)/products-display/[number]/+page.rs"];
    assert!(printed.lines().any(|line| line.split_whitespace().eq(expected)), "{printed}");
}

#[tokio::test]
async fn user_add_says_what_is_wrong() {
    let site = Site::start().await;
    site.user("ada", "viewer").await;
    for (email, role, password, cause) in [
        ("ADA@example.com", "viewer", PASSWORD, "already"),
        ("bo@example.com", "owner", PASSWORD, "no such role"),
        ("bo@example.com", "viewer", "short", "8 characters"),
    ] {
        let mut command = showroom();
        command
            .env("DATABASE_URL", site.database.url())
            .args(add_user(email))
            .args(["--role", role]);
        assert!(complaint(&mut command, password).contains(cause));
    }
}

#[tokio::test]
async fn commands_and_the_server_share_a_private_postgres_that_outlives_kill_9() {
    let folder = tempfile::tempdir().unwrap();
    let private = || {
        let mut command = showroom();
        command.env("SHOWROOM_DATA_DIR", folder.path());
        command
    };
    let is_running = || folder.path().join("postgres/postmaster.pid").exists();
    assert!(
        run(private().args(add_user("before@example.com")), &format!("{PASSWORD}\r\n"))
            .status
            .success()
    );
    assert!(!is_running());

    let mut server = Process::start(&mut private());
    assert!(server.output.contains(&format!("{}/setup?token=", server.url)));
    assert!(run(private().args(add_user("during@example.com")), PASSWORD).status.success());
    Client::new(&server.url).logged_in("before@example.com").await;
    let mut client = Client::new(&server.url).logged_in("during@example.com").await;

    server.stop(Signal::SIGKILL);
    let mut server = Process::start(&mut private());
    client.url.clone_from(&server.url);
    client.get("/api/v1/me").await.expect(200);
    assert!(server.stop(Signal::SIGINT).success());
    assert!(!is_running());
}

#[tokio::test]
async fn revoking_a_service_accounts_token_closes_its_socket_on_a_running_server() {
    let site = Site::start().await;
    let address = site.command(&["user", "add-service", "Help desk", "--role", "support"], "");
    assert_eq!(address, "help-desk@service.invalid\n");
    let mut service = site.visitor();
    service.token = Some(
        site.command(&["token", "create", &address, "--scope", "chat:read"], "").trim().to_owned(),
    );
    let mut socket = service.socket(None).await.unwrap();

    let listed = site.command(&["token", "list"], "");
    assert!(
        listed.contains("\thelp-desk@service.invalid\tchat:read\t")
            && !listed.contains("showroom_"),
        "{listed}"
    );
    site.command(&["token", "revoke", listed.split('\t').next().unwrap()], "");
    assert_eq!(socket.next().await, None);
    service.get("/api/v1/me").await.expect(401);
}

#[tokio::test]
async fn a_mail_server_is_told_whether_to_try_again() {
    let site = Site::start().await;
    let status = |url: &str, email: &str| {
        run(showroom().env("DATABASE_URL", url).args(["mail", "receive"]), email).status.code()
    };
    let (url, email) =
        (site.database.url(), "From: ada@example.com\nSubject: Hello\n\nAnyone there?");
    assert_eq!(
        [status(&url, email), status(&url, "Not an email"), status("no url", email)],
        [Some(0), Some(65), Some(75)]
    );
    site.database.set_reachable(false).await;
    assert_eq!(status(&url, email), Some(75));
}
