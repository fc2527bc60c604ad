use formats::mail::read;
use proptest::{
    collection::vec,
    prelude::*,
    sample::{Index, select},
    test_runner::RngSeed,
};

use crate::{html, mail, multipart, whole};

const LINES: [&str; 12] = [
    "",
    "Red.",
    "> Which?",
    "-- ",
    "--",
    "____",
    "wrote:",
    "On 3/3/26 10:04, <shop@example.com>",
    "-----Original Message-----",
    "From: Shop\nSent: 3/3/26 10:04",
    "Subject: Lamp",
    "Sent from my iPhone",
];

fn sample() -> Vec<u8> {
    let parts = [
        "Content-Type: text/plain; format=flowed; delsp=yes; charset=utf-7\n\n> é \n-- \n+AGE-",
        "Content-Type: text/html\nContent-Transfer-Encoding: quoted-printable\n\n<a href='x:é'>=C3&#9;</a><ol><li>",
        "Content-Type: message/delivery-status\n\nAction: failed",
        "Content-Type: message/rfc822; name*0*=utf-8''%C3\n\nMessage-ID: <a@b>",
    ];
    let head =
        "From: =?utf-8?b?w6k=?= (x) <a@b>\nReceived: by a for <a@b>; 3 Mar 2026 10:04 +0100\n";
    format!("{head}{}", multipart("report", &parts)).into_bytes()
}

#[test]
fn deep_nesting_is_harmless() {
    assert_eq!(html(&format!("{}Deep", "<div><b>".repeat(20_000))).text, "Deep");
    let forwards = "Content-Type: message/rfc822\n\n".repeat(20_000);
    assert_eq!(whole(&format!("To: a@example.com\n{forwards}")).files.len(), 1);
    let level = |depth| format!("Content-Type: multipart/mixed; boundary={depth}\n\n--{depth}\n");
    let levels: String = (0..2_000).map(level).collect();
    assert_eq!(whole(&format!("To: a@example.com\n{levels}")).files.len(), 1);
}

#[test]
fn a_text_too_long_to_read_is_kept_whole_as_a_file() {
    assert_eq!(mail("", "a".repeat(2_200_000)).files[0].bytes.len(), 2_200_000);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), cases: 1000, failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn a_damaged_mail_gives_clean_text_or_is_refused(
        edits in vec((any::<Index>(), 0..4_usize, select(&b"\0\n\r <>=?\"';:*-(\\\xc3\xff"[..])), 1..12),
    ) {
        let mut bytes = sample();
        for (place, length, byte) in edits {
            let at = place.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + length), [byte]);
        }
        if let Ok(mail) = read(&bytes) {
            let all = mail.text + &mail.folded + &mail.subject;
            prop_assert!(!all.replace(['\n', '\t'], "").contains(char::is_control));
        }
    }

    #[test]
    fn no_line_is_lost(lines in vec(select(&LINES[..]), 0..14)) {
        let sorted = |text: &str| {
            let mut lines: Vec<_> = text.lines().map(|line| line.trim().to_owned()).collect();
            lines.retain(|line| !line.is_empty());
            lines.sort();
            lines
        };
        let body = lines.join("\n");
        let mail = mail("", &body);
        prop_assert!(!mail.text.is_empty() || mail.folded.is_empty());
        prop_assert_eq!(sorted(&format!("{}\n{}", mail.text, mail.folded)), sorted(&body));
    }
}
