use formats::mail::Kind;

use crate::{mail, multipart, whole};

const RETURNED: &str =
    "Message-ID: <sent@example.com>\nReply-To: Shop\n <shop+7@example.com>\n\nHello";

#[test]
fn programs_are_told_from_people() {
    for header in [
        "Auto-Submitted: auto-replied",
        "X-Autoreply: yes",
        "Precedence: Bulk",
        "Return-Path: <>",
        "Subject: Automatische Antwort: Lampe",
        "Subject: Réponse automatique : Lampe",
        "Content-Type: multipart/report; report-type=disposition-notification",
    ] {
        assert_eq!(mail(&format!("{header}\n"), "Hello").kind, Kind::Automatic, "{header}");
    }
    for header in [
        "Auto-Submitted: No (a person)",
        "X-Auto-Response-Suppress: All",
        "Subject: Re: Automatic reply: Lamp",
        "Subject: Auto: Dachbox",
        "Subject: Delivery failed",
    ] {
        assert_eq!(mail(&format!("{header}\n"), "Hello").kind, Kind::Written, "{header}");
    }
    assert_eq!(mail("List-Id: <sales.example.com>\n", "Hello").kind, Kind::Listed);
    assert_eq!(whole("From: postmaster@example.com\nSubject: Lamp\n\nTen?").kind, Kind::Written);
}

#[test]
fn a_status_report_is_a_bounce_only_if_delivery_failed() {
    let report = |action| {
        let status = format!(
            "Content-Type: message/delivery-status\n\nReporting-MTA: dns; example.com\n\n\
             Action: {action}\nDiagnostic-Code: smtp; 550 No such\n  user"
        );
        let returned = format!("Content-Type: text/rfc822-headers\n\n{RETURNED}");
        whole(&format!(
            "To: shop@example.com\n{}",
            multipart("report", &["\nSorry", &status, &returned])
        ))
    };
    let bounce = report("failed");
    assert_eq!(bounce.kind, Kind::Bounce { cause: "550 No such user".into() });
    assert_eq!(bounce.references, ["sent@example.com"]);
    assert_eq!(bounce.recipients, ["shop@example.com", "shop+7@example.com"]);
    assert_eq!(report("delayed").kind, Kind::Automatic);
}

#[test]
fn a_notice_in_plain_text_is_a_bounce() {
    for (head, cause) in [
        ("From: MAILER-DAEMON@example.com\nSubject: failure notice", "No mailbox here. (#5.1.1)"),
        ("From: MAILER-DAEMON (Mail System)\nSubject: Undelivered Mail", "550 Unknown"),
        ("From: mail@example.com\nX-Failed-Recipients: ann@example.com", "Unrouteable address"),
        ("From: postmaster@example.com\nSubject: Undeliverable: Delay of lamp", "550 5.1.10 Gone"),
    ] {
        let mail = whole(&format!(
            "{head}\n\nSorry.\n\n<ann@example.com>:\n{cause}\n\n--- A copy\n\n{RETURNED}"
        ));
        assert_eq!(mail.kind, Kind::Bounce { cause: cause.into() });
        assert_eq!(mail.references, ["sent@example.com"]);
        assert_eq!(mail.recipients, ["shop+7@example.com"]);
    }
    let warning =
        "From: Mailer-Daemon@example.com\nSubject: Warning: delayed\n\nNot delivered yet.";
    assert_eq!(whole(warning).kind, Kind::Automatic);
}
