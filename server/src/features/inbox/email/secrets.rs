//! A reply quotes what it answers, and that may be an email of ours with a link that resets a password or opens the
//! question. Those are not for whoever reads the inbox.

/// What stands before each kind, as it is written or inside a link that a mail filter has wrapped, and its length.
const KINDS: [(&str, usize); 6] = [
    ("?token=", 43),
    ("%3Ftoken%3D", 43),
    ("/unsubscribe?key=", 36),
    ("unsubscribe%3Fkey%3D", 36),
    ("+", 32),
    ("%2B", 32),
];

/// Only what has a secret's very shape goes, so the sender's own links stay.
pub(super) fn without_secrets(text: &str) -> String {
    KINDS.iter().fold(text.to_owned(), |text, &(lead, length)| {
        let mut parts = text.split(lead);
        let start = parts.next().unwrap_or_default().to_owned();
        parts.fold(start, |kept, part| match after_secret(part, length) {
            Some(rest) if length != 32 || rest.starts_with(['@', '%']) => kept + lead + "…" + rest,
            _ => kept + lead + part,
        })
    })
}

/// A mail program may have broken the line in the middle of it, and put a quote's mark there.
fn after_secret(text: &str, length: usize) -> Option<&str> {
    let is_part = |letter: char| letter.is_ascii_alphanumeric() || matches!(letter, '-' | '_');
    let mut rest = text;
    for _ in 0..length {
        let unbroken = rest
            .trim_start_matches(' ')
            .strip_prefix('\n')
            .map_or(rest, |next| next.trim_start_matches(['>', ' ']));
        rest = unbroken.strip_prefix(is_part)?;
    }
    Some(rest).filter(|rest| !rest.starts_with(is_part))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn our_secrets_go_and_all_else_stays() {
        let token = crate::PlainToken::generate("").unwrap();
        let (token, key) = (token.expose(), uuid::Uuid::new_v4());
        for (quoted, expected) in [
            (
                format!("> https://example.com/reset-password?token={token}\n> Next"),
                "> https://example.com/reset-password?token=…\n> Next",
            ),
            (
                format!("?token={}\n> {} works once", &token[..9], &token[9..]),
                "?token=… works once",
            ),
            (
                format!("?url=example.com%2Finvitation%3Ftoken%3D{token}&data=1"),
                "?url=example.com%2Finvitation%3Ftoken%3D…&data=1",
            ),
            (format!("/unsubscribe?key={key}"), "/unsubscribe?key=…"),
            (
                format!("Shop <ask+{}@example.com> wrote:", key.simple()),
                "Shop <ask+…@example.com> wrote:",
            ),
        ] {
            assert_eq!(without_secrets(&quoted), expected);
        }
        let own =
            "https://example.com/cart?token=abc123 for me+lamps@example.com, 1+1, +49 30 1234, é+é";
        assert_eq!(without_secrets(own), own);
    }
}
