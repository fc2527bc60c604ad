//! What a mail's files are called.

use super::{head::Head, line::one_line, parts::Part};

/// In characters, before the extension.
const LONGEST_NAME: usize = 100;
const LONGEST_EXTENSION: usize = 10;

pub fn is_signature(media_type: &str) -> bool {
    matches!(
        media_type,
        "application/pkcs7-signature"
            | "application/x-pkcs7-signature"
            | "application/pgp-signature"
    )
}

/// The name that the sender gave it, without any folder, or else one such as `picture-2.png`.
pub fn name(head: &Head, media_type: &str, bytes: &[u8], number: usize) -> String {
    let given = head.file_name().unwrap_or_default();
    if matches!(media_type, "message/rfc822" | "message/global") {
        let subject = || Some(Part::read(bytes).ok()?.head.subject());
        let stem = tidy(given.strip_suffix(".eml").unwrap_or(given)).or_else(|| tidy(&subject()?));
        return stem.unwrap_or_else(|| format!("message-{number}")) + ".eml";
    }
    let given = given.rsplit(['/', '\\']).next().unwrap_or_default();
    let (stem, extension) = match given.rsplit_once('.') {
        Some((stem, end)) if end.len() <= LONGEST_EXTENSION => (tidy(stem), tidy(end)),
        _ => (tidy(given), None),
    };
    let sort = if media_type.starts_with("image/") { "picture" } else { "file" };
    match (stem, extension.as_deref().or(extension_of(media_type))) {
        (Some(stem), Some(extension)) => format!("{stem}.{extension}"),
        (Some(stem), None) => stem,
        (None, extension) => format!("{sort}-{number}.{}", extension.unwrap_or("bin")),
    }
}

fn tidy(name: &str) -> Option<String> {
    // The last ones reverse what follows, and so can disguise an extension.
    let is_unfit = |letter| matches!(letter, '/' | '\\' | ':' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let name = one_line(&name.replace(is_unfit, " "), LONGEST_NAME);
    Some(name.trim_matches(['.', ' ']).to_owned()).filter(|name| !name.is_empty())
}

fn extension_of(media_type: &str) -> Option<&str> {
    Some(match media_type.split_once('/')? {
        ("image", "jpeg" | "jpg" | "pjpeg") => "jpg",
        ("image", "svg+xml") => "svg",
        ("text", "calendar") => "ics",
        ("text", "vcard" | "x-vcard") => "vcf",
        ("image", same @ ("png" | "gif" | "webp" | "heic" | "avif" | "bmp" | "tiff"))
        | ("application", same @ ("pdf" | "zip"))
        | ("text", same @ ("html" | "csv"))
        | ("video", same @ "mp4") => same,
        ("text" | "message" | "multipart", _) => "txt",
        _ => return None,
    })
}
