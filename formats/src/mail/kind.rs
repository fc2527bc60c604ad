//! Whether a person wrote a mail, or a program.

use super::{Kind, body::Body, bounce, head::Head, words};

const SET_BY_RESPONDERS: [&str; 3] = ["X-Autoreply", "X-Autorespond", "X-Autoresponder"];

pub fn of(head: &Head, body: &Body) -> Kind {
    let subject = head.subject().to_lowercase();
    let sender = head.addresses("From").into_iter().next().or_else(|| head.word("From"));
    let sender = sender.unwrap_or_default().to_lowercase();
    let sender = sender.trim_start_matches('<').split(['@', '>']).next().unwrap_or_default();
    let is_daemon = sender == "mailer-daemon";
    let has_no_return = head.word("Return-Path").as_deref() == Some("<>");
    let is_report = head.media_type().as_deref() == Some("multipart/report");
    // A postmaster may be a person, so what it says decides.
    let is_system = is_daemon || sender == "postmaster" || sender.starts_with("microsoftexchange");

    if (is_report || is_system || has_no_return)
        && let Some(kind) = bounce::by_status_report(body)
    {
        return kind;
    }
    let is_delay =
        is_system && words::DELAYED.occur_in(subject.split(':').next().unwrap_or_default());
    let says_failed =
        words::FAILED.occur_in(&subject) || (is_daemon && bounce::tells_of_failure(body));
    if !is_delay && (head.has("X-Failed-Recipients") || (is_system && says_failed)) {
        return Kind::Bounce { cause: bounce::cause_in_text(body) };
    }
    let prefix = subject.split_once([':', '：']).unwrap_or_default().0.trim();
    let is_automatic =
        is_daemon || is_delay || has_no_return || is_report || has_automatic_header(head);
    if is_automatic || words::AUTOMATIC_REPLY.has(prefix) {
        Kind::Automatic
    } else if head.has("List-Id") || head.word("Precedence").as_deref() == Some("list") {
        Kind::Listed
    } else {
        Kind::Written
    }
}

fn has_automatic_header(head: &Head) -> bool {
    let is_bulk = |name| matches!(head.word(name).as_deref(), Some("bulk" | "junk" | "auto_reply"));
    let is_on = |name| head.word(name).is_some_and(|word| word != "no" && word != "false");
    is_on("Auto-Submitted")
        || is_bulk("Precedence")
        || is_bulk("X-Precedence")
        || SET_BY_RESPONDERS.into_iter().any(is_on)
        // Exchange sets both on an out-of-office reply. Either alone is also on mail from people.
        || (head.has("X-MS-Exchange-Generated-Message-Source") && head.has("X-Auto-Response-Suppress"))
}
