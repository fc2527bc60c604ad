//! Walks everything that the router knows, as each kind of caller, against `access.txt`.

use std::collections::{BTreeMap, BTreeSet};

use reqwest::Method;
use serde_json::{Value, json};

use crate::harness::{Answer, Client, Site};

const TABLE: &str = include_str!("access.txt");
const IN_A_QUESTION: &str = include_str!("access_to_a_question.txt");
const OF_A_LIMITED_PRODUCT: &str = include_str!("access_to_a_limited_product.txt");
const NOBODY: &str = "00000000-0000-0000-0000-000000000000";

/// What the router knows, as the table names it.
pub fn everything() -> BTreeSet<String> {
    let routes = app::routes::SITE.routes.iter().flat_map(|route| {
        let page = route.has_page().then(|| format!("page {}", route.pattern));
        let actions = route.actions().map(|name| format!("action {}?/{name}", route.pattern));
        page.into_iter()
            .chain(actions)
            .chain(route.methods().map(|method| format!("{method} {}", route.pattern)))
    });
    routes
        .chain(kit::server::server_functions().map(|(path, _)| format!("function {path}")))
        .collect()
}

/// Real things to read, and missing ones to change, so that the walk leaves everything as it was.
#[derive(Clone)]
struct Samples {
    product: &'static str,
    /// Between two people who are none of the callers.
    conversation: String,
    person: String,
    /// The first guest's.
    question: String,
    /// The member's. A change is aimed at it too, but for its deletion.
    organisation: String,
}

impl Samples {
    fn url(&self, kind: &str, pattern: &str) -> String {
        let (is_change, is_deletion) = (!matches!(kind, "page" | "GET"), kind == "DELETE");
        let (number, role, person) = if is_change {
            ("none", "none", NOBODY)
        } else {
            (self.product, "guest", &*self.person)
        };
        let question =
            if pattern.ends_with("?/delete") || is_deletion { NOBODY } else { &self.question };
        let is_its_end = is_deletion && pattern.ends_with("organisations/[id]");
        let organisation = if is_its_end { NOBODY } else { &self.organisation };
        let values = [
            ("organisations/[id]", &*format!("organisations/{organisation}")),
            ("questions/[id]", &format!("questions/{question}")),
            ("questions/[conversation]", &format!("questions/{question}")),
            ("inbox/[id]", &format!("inbox/{question}")),
            ("inbox/[conversation]", &format!("inbox/{question}")),
            ("conversations/[id]", &format!("conversations/{}", self.conversation)),
            ("rooms/[id]", &format!("rooms/{}", self.conversation)),
            ("[conversation]", &self.conversation),
            ("[id]", person),
            ("[number]", number),
            ("[name]", role),
            ("[slug]", if is_change { "none" } else { "terms" }),
            ("[language]/[part]", "de/shop"),
            ("[width]", "320"),
            ("[seq]", "1"),
            ("[user]", NOBODY),
            ("[invitation]", NOBODY),
            ("[delivery]", NOBODY),
            ("[id=uuid]", NOBODY),
            ("[...unknown]", "unknown"),
        ];
        values.iter().fold(pattern.to_owned(), |url, (param, value)| url.replace(param, value))
    }
}

/// `login` for being sent there, `ok` for a success or any other redirect, and otherwise the status.
fn verdict(status: u64, location: Option<&str>) -> String {
    match status {
        _ if location.is_some_and(|location| location.starts_with("/login?redirect=")) => {
            "login".to_owned()
        }
        ..400 => "ok".to_owned(),
        _ => status.to_string(),
    }
}

fn plain_verdict(answer: &Answer) -> String {
    verdict(answer.status.into(), Some(answer.header("location")))
}

/// The server functions answer 200, with the outcome inside.
fn enhanced_verdict(answer: &Answer) -> String {
    let body = answer.expect(200);
    let halt = [&body["loads"]["stop"]["halt"], &body["result"]["Stopped"]["halt"]]
        .into_iter()
        .find(|halt| halt.is_object());
    let halt = halt.unwrap_or(&Value::Null);
    let status = halt["Error"]["status"].as_u64().or(body["result"]["Failed"]["status"].as_u64());
    verdict(status.unwrap_or(200), halt["Redirect"].as_str())
}

/// Tries each way of making the request, so that the browser's way is no way round a rule.
async fn walk(caller: &mut Caller, samples: &Samples, entry: &str) -> Vec<String> {
    let (kind, pattern) = entry.split_once(' ').unwrap();
    let url = samples.url(kind, pattern);
    let encoded: String = url::form_urlencoded::byte_serialize(url.as_bytes()).collect();
    let fields = [("id", NOBODY)];
    let mut verdicts = Vec::new();
    for is_enhanced in [false, true] {
        let client = &caller.client;
        verdicts.push(match (kind, is_enhanced) {
            ("page", false) => plain_verdict(&client.get(&url).await),
            ("page", true) => enhanced_verdict(
                &client.get(&format!("/_kit/load?url={encoded}&depths={}", u32::MAX)).await,
            ),
            ("action", false) => plain_verdict(&client.form(&url, &fields).await),
            ("action", true) => enhanced_verdict(
                &client.form(&format!("/_kit/action?url={encoded}"), &fields).await,
            ),
            (method, _) => plain_verdict(
                &Answer::to(
                    client
                        .request(method.parse().unwrap(), &url)
                        .json(&json!({"seq": 1, "version": 1, "action": "publish", "groups": [], "place": "", "translation": ""})),
                )
                .await,
            ),
        });
        if let Some(email) = caller.email.as_deref().filter(|_| pattern.contains("/logout")) {
            caller.client = caller.client.clone().logged_in(email).await;
        }
    }
    verdicts.dedup();
    verdicts
}

struct Caller {
    client: Client,
    /// For logging in again after the walk has logged them out.
    email: Option<String>,
}

/// With their question's id.
async fn guest(site: &Site) -> (Client, String) {
    let (guest, form) = (site.visitor(), json!({"client_id": NOBODY, "body": "Hello"}));
    let question = guest.api(Method::POST, "/questions", form).await.expect(201);
    (guest, question["id"].as_str().unwrap().to_owned())
}

async fn found(admin: &Client, name: &str) -> String {
    let organisation =
        admin.api(Method::POST, "/organisations", json!({"name": name})).await.expect(201);
    organisation["id"].as_str().unwrap().to_owned()
}

/// A member, a suspended owner, and the owner of another organisation.
async fn trade_callers(site: &Site, admin: &Client, organisation: &str) -> Vec<Caller> {
    let (rival, mut callers) = (found(admin, "Rival").await, Vec::new());
    for (name, id, role, status) in [
        ("member", organisation, "member", "active"),
        ("lapsed", organisation, "owner", "suspended"),
        ("rival", &rival, "owner", "active"),
    ] {
        let client = site.user(name, "viewer").await;
        let path = format!("/organisations/{id}/members/{}", client.id);
        admin.api(Method::PUT, &path, json!({"role": role, "status": status})).await.expect(200);
        callers.push(Caller { client, email: Some(format!("{name}@example.com")) });
    }
    callers
}

/// In the order of the table's columns.
async fn callers(site: &Site, asker: Client) -> Vec<Caller> {
    let mut callers = vec![Caller { client: site.visitor(), email: None }];
    // An admin whose session is still stored, so that only the suspension stands in the way.
    callers.push(Caller { client: site.user("suspended", "admin").await, email: None });
    site.database
        .execute(
            "update users set suspended_until = now() + interval '1 day' where name = 'suspended'",
        )
        .await;
    for role in ["viewer", "support", "editor", "admin"] {
        callers.push(Caller {
            client: site.user(role, role).await,
            email: Some(format!("{role}@example.com")),
        });
    }
    let token =
        site.command(&["token", "create", "admin@example.com", "--scope", "products:read"], "");
    let mut client = site.visitor();
    client.token = Some(token.trim().to_owned());
    callers
        .extend([client, asker, guest(site).await.0].map(|client| Caller { client, email: None }));
    callers
}

fn rows(table: &str) -> BTreeMap<String, Vec<&str>> {
    let rows = table.lines().filter(|line| !line.is_empty() && !line.starts_with('#'));
    rows.map(|row| {
        let cells: Vec<_> = row.split_whitespace().collect();
        (cells[..2].join(" "), cells[2..].to_vec())
    })
    .collect()
}

async fn compare(
    callers: &mut [Caller],
    samples: &Samples,
    (entry, expected): (&str, &[&str]),
    wrong: &mut Vec<String>,
) {
    let mut found = Vec::new();
    for caller in callers {
        found.push(walk(caller, samples, entry).await.join("/"));
    }
    if found != expected {
        wrong.push(format!("{entry}: {}", found.join(" ")));
    }
}

#[tokio::test]
async fn every_route_answers_each_caller_as_the_table_says() {
    let table = rows(TABLE);
    let listed: BTreeSet<_> = table.keys().cloned().collect();
    let unmatched: Vec<_> = everything().symmetric_difference(&listed).cloned().collect();
    assert!(unmatched.is_empty(), "in only one of the router and access.txt: {unmatched:#?}");

    let site = Site::with(&[("SHOWROOM_RATE_LIMITS", "off")]).await;
    let (first, second) = (site.user("first", "admin").await, site.user("second", "viewer").await);
    first.api(Method::POST, "/products", json!({"number": "1", "name": "Lamp"})).await.expect(201);
    first.form("/admin/roles?/create", &[("name", "guest")]).await.redirect();
    first.form("/admin/site?/add_page", &[("title", "Terms")]).await.redirect();
    let (asker, question) = guest(&site).await;
    let samples = Samples {
        conversation: first.conversation_with(&second).await,
        person: second.id,
        question,
        organisation: found(&first, "Acme").await,
        product: "1",
    };
    let limited =
        json!({"number": "2", "name": "Own lamp", "organisations": [samples.organisation]});
    first.api(Method::POST, "/products", limited).await.expect(201);
    let mut callers = callers(&site, asker).await;
    callers.extend(trade_callers(&site, &first, &samples.organisation).await);

    // Logging out goes last, because the suspended caller could not log in again, and then logging everyone out.
    let mut entries: Vec<_> = table.iter().collect();
    entries
        .sort_by_key(|(entry, _)| (entry.contains("log_out_everyone"), entry.contains("/logout")));
    let mut wrong = Vec::new();
    // The same routes again, where the conversation is the first guest's question.
    let asked = Samples { conversation: samples.question.clone(), ..samples.clone() };
    for (entry, expected) in rows(IN_A_QUESTION) {
        compare(&mut callers, &asked, (&entry, &expected), &mut wrong).await;
    }
    let limited = Samples { product: "2", ..samples.clone() };
    for (entry, expected) in rows(OF_A_LIMITED_PRODUCT) {
        compare(&mut callers, &limited, (&entry, &expected), &mut wrong).await;
    }
    for (entry, expected) in entries {
        if entry.starts_with("function /_kit/") {
            continue;
        }
        compare(&mut callers, &samples, (entry, expected), &mut wrong).await;
    }
    assert!(wrong.is_empty(), "these answered otherwise:\n{}", wrong.join("\n"));
}
