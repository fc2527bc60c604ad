//! Invented mails, as the usual programs write them.

mod any_input;
mod folding;
mod kinds;
mod reading;

use formats::mail::{Mail, read};

/// From Ann, with further headers that each end in a line break.
fn mail(headers: &str, body: impl AsRef<[u8]>) -> Mail {
    let head = format!("From: Ann <ann@example.com>\n{headers}\n");
    read(&[head.as_bytes(), body.as_ref()].concat()).expect("it is a mail")
}

fn html(body: &str) -> Mail {
    mail("Content-Type: text/html; charset=utf-8\n", body)
}

/// A Content-Type header, and the parts that it announces.
fn multipart(subtype: &str, parts: &[&str]) -> String {
    let parts: String = parts.iter().map(|part| format!("--{subtype}\n{part}\n")).collect();
    format!("Content-Type: multipart/{subtype}; boundary={subtype}\n\n{parts}--{subtype}--\n")
}

fn whole(text: &str) -> Mail {
    read(text.as_bytes()).expect("it is a mail")
}
