//! Fitting an email into messages, which have limits of their own, without losing any of it unsaid.

use formats::mail::Mail;
use model::chat::MessageBody;

use super::secrets::without_secrets;
use crate::{
    Db, Result,
    subjects::chat::attachments::{LARGEST_ATTACHMENT, Prepared},
};

const LONGEST_FOLDED: usize = 20_000;
const MOST_FILES: usize = 30;

pub(super) struct Content {
    pub body: String,
    pub folded: Option<String>,
    pub files: Vec<Prepared>,
}

impl Content {
    /// The subject says something only in the first.
    pub async fn of(db: &Db, mail: Mail, is_first: bool) -> Result<Self> {
        let mail = Mail {
            text: without_secrets(&mail.text),
            folded: without_secrets(&mail.folded),
            ..mail
        };
        let is_subject_wanted = is_first || (mail.text.is_empty() && mail.files.is_empty());
        let subject = Some(mail.subject.trim())
            .filter(|subject| is_subject_wanted && !mail.text.starts_with(subject));
        let text =
            subject.map_or(mail.text.clone(), |subject| format!("{subject}\n\n{}", mail.text));
        let (mut kept, mut remarks) = (Vec::new(), Vec::new());
        let (mut body, folded) =
            (start_of(&text, MessageBody::LONGEST - 500), start_of(&mail.folded, LONGEST_FOLDED));
        if body.len() < text.len() || folded.len() < mail.folded.len() {
            kept.push((
                "email.txt".to_owned(),
                format!("{text}\n\n{}\n", mail.folded).into_bytes(),
            ));
            remarks.push("[This email is too long to show. All of it is in email.txt.]".to_owned());
        }
        let mut left_out = Vec::new();
        for file in mail.files.into_iter().filter(|file| !file.bytes.is_empty()) {
            if file.bytes.len() <= LARGEST_ATTACHMENT && kept.len() < MOST_FILES {
                kept.push((file.name, file.bytes));
            } else {
                left_out.push(file.name.replace(char::is_control, ""));
            }
        }
        if !left_out.is_empty() {
            let names = start_of(&left_out.join(", "), 300);
            remarks.push(format!(
                "[An email can bring {MOST_FILES} files of 20 MB each. Not kept: {names}]"
            ));
        }
        remarks.iter().for_each(|remark| body.extend(["\n\n", remark]));
        let mut body = body.trim().to_owned();
        if body.is_empty() && kept.is_empty() {
            body.push_str("[An email with no text]");
        }
        let mut files = Vec::new();
        for (name, bytes) in kept {
            files.push(Prepared::of(db, &name, bytes.into()).await?);
        }
        Ok(Self { body, folded: Some(folded).filter(|folded| !folded.is_empty()), files })
    }
}

fn start_of(text: &str, letters: usize) -> String {
    text.chars().take(letters).collect()
}
