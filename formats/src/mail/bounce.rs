//! What a notice of failed delivery says: why, and of which mail.

use super::{Kind, body::Body, head::Head, line::one_line, parts::Part, words};

/// In characters.
const LONGEST_CAUSE: usize = 200;
/// How much of a notice is searched for its cause, in lines, and of a status report, in bytes.
const NOTICE_LINES: usize = 60;
const LARGEST_REPORT: usize = 64 * 1024;
const NO_CAUSE: &str = "The email could not be delivered.";
const RETURNED_TYPES: [&str; 4] =
    ["message/rfc822", "message/global", "text/rfc822-headers", "message/global-headers"];

/// What identifies the mail that came back.
#[derive(Default)]
pub struct Returned {
    pub id: Option<String>,
    pub reply_to: Vec<String>,
}

impl Returned {
    pub fn find(body: &Body) -> Self {
        let enclosed = body.enclosures.iter().find(|it| RETURNED_TYPES.contains(&&*it.media_type));
        let head = match enclosed.and_then(|it| Part::read(it.file.bytes.trim_ascii_start()).ok()) {
            Some(mail) => mail.head,
            None => {
                let lines = || body.lines.iter().map(|line| line.text.trim_start_matches("> "));
                let header = |name| Some(format!("{name}: {}\n", field(lines(), name)?));
                let quoted: String =
                    ["Message-ID", "Reply-To"].into_iter().filter_map(header).collect();
                Head::read(quoted.as_bytes())
            }
        };
        Self { id: head.ids("Message-ID").into_iter().next(), reply_to: head.addresses("Reply-To") }
    }
}

/// By RFC 3464's report, if it has one.
pub fn by_status_report(body: &Body) -> Option<Kind> {
    let report =
        &body.enclosures.iter().find(|it| it.media_type.ends_with("delivery-status"))?.file.bytes;
    let report =
        String::from_utf8_lossy(&report[..report.len().min(LARGEST_REPORT)]).replace('\r', "");
    let action = |recipient: &str| Some(field(recipient.lines(), "Action")?.to_lowercase());
    let has_failed = |recipient: &&str| action(recipient).is_some_and(|it| it.starts_with("fail"));
    let Some(failed) = report.split("\n\n").find(has_failed) else {
        return action(&report).map(|_| Kind::Automatic);
    };
    let diagnosis = field(failed.lines(), "Diagnostic-Code")
        .map(|code| code.split_once(';').map_or(code.clone(), |(_protocol, said)| said.to_owned()));
    let status =
        || Some(format!("Delivery failed with status {}.", field(failed.lines(), "Status")?));
    let cause = diagnosis.filter(|said| !said.trim().is_empty()).or_else(status);
    let cause = cause.unwrap_or_else(|| cause_in_text(body));
    Some(Kind::Bounce { cause: one_line(&cause, LONGEST_CAUSE) })
}

pub fn tells_of_failure(body: &Body) -> bool {
    notice(body).any(|line| words::FAILED.occur_in(&line.to_lowercase()) || has_refusal(line))
}

/// The line with the other server's refusal, or else the one below the address that failed.
pub fn cause_in_text(body: &Body) -> String {
    let is_address = |line: &str| line.contains('@') && !line.contains(' ');
    let below_address = || notice(body).skip_while(|line| !is_address(line)).nth(1);
    let cause = notice(body).find(|line| has_refusal(line)).or_else(below_address);
    one_line(cause.unwrap_or(NO_CAUSE), LONGEST_CAUSE)
}

/// The lines before the copy of the returned mail.
fn notice(body: &Body) -> impl Iterator<Item = &str> {
    let lines = body.lines.iter().map(|line| line.text.trim()).filter(|line| !line.is_empty());
    let begins_copy = |line: &str| {
        line.starts_with("Received:") || (line.starts_with("---") && line.contains("copy"))
    };
    lines.take_while(move |line| !begins_copy(line)).take(NOTICE_LINES)
}

/// A code such as `550` or `5.1.1`.
fn has_refusal(line: &str) -> bool {
    line.split([' ', '-', '#', '(', ')', '\'']).any(|word| {
        matches!(
            word.as_bytes(),
            [b'5', b'0'..=b'5', b'0'..=b'9'] | [b'5', b'.', b'0'..=b'7', b'.', ..]
        )
    })
}

/// The first such header among some lines, unfolded.
fn field<'a>(mut lines: impl Iterator<Item = &'a str>, name: &str) -> Option<String> {
    let first = lines.find_map(|line| {
        line.split_once(':').filter(|(key, _)| key.trim().eq_ignore_ascii_case(name))
    })?;
    let rest = lines.take_while(|line| line.starts_with([' ', '\t']) && !line.contains(": <"));
    Some(one_line(&rest.fold(first.1.to_owned(), |value, line| value + line), 998))
}
