//! Text from bytes whose charset label may be missing or wrong.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, ISO_2022_JP, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use mail_parser::decoders::charsets::map::charset_decoder;

/// How many bytes a guess is made from.
const EVIDENCE: usize = 64 * 1024;
/// Fewer bytes outside ASCII than this say too little to overrule a label.
const ENOUGH_TO_OVERRULE: usize = 16;

pub fn decode(bytes: &[u8], label: Option<&str>) -> String {
    let label = label.unwrap_or_default().trim().to_ascii_lowercase();
    // Programs say ASCII when they do not know.
    let label = if label.contains("ascii") { "" } else { &label };
    let named = Encoding::for_label_no_replacement(label.as_bytes());
    let read = |encoding: &'static Encoding| encoding.decode(bytes).0.into_owned();
    if Encoding::for_bom(bytes).is_some() || named == Some(UTF_16LE) || named == Some(UTF_16BE) {
        return read(named.unwrap_or(UTF_8));
    }
    if bytes.is_ascii() && bytes.windows(3).any(|escape| escape == b"\x1b$B") {
        return read(ISO_2022_JP);
    }
    // Text in another charset is next to never valid UTF-8 by chance.
    if !bytes.is_ascii() && is_mostly_utf8(bytes) {
        return read(UTF_8);
    }
    let Some(named) = named else {
        // Mail knows charsets that the web does not, such as UTF-7.
        return match charset_decoder(label.as_bytes()) {
            Some(decoder) => decoder(bytes),
            None if bytes.is_ascii() => read(UTF_8),
            None => read(guess(bytes)),
        };
    };
    let (text, _, has_errors) = named.decode(bytes);
    let is_mislabelled = named == WINDOWS_1252 && is_another_script(bytes);
    if !has_errors && !is_mislabelled {
        return text.into_owned();
    }
    let damage = text.matches('\u{fffd}').count();
    let is_slight = damage * 20 < text.chars().filter(|letter| !letter.is_ascii()).count();
    if has_errors && is_slight { text.into_owned() } else { read(guess(bytes)) }
}

/// A footer in another charset, or a letter cut in two, must not spoil the rest.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    good > bad * 3
}

/// Western words have an accent here and there, and not four in a row.
fn is_another_script(bytes: &[u8]) -> bool {
    let is_run = |four: &&[u8]| four.iter().all(|&byte| byte > 0xa0) && four[0] != four[1];
    let in_runs = bytes.windows(4).filter(is_run).count();
    let foreign = bytes.iter().filter(|byte| !byte.is_ascii()).count();
    foreign >= ENOUGH_TO_OVERRULE && in_runs * 5 > foreign
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let first = bytes.iter().position(|byte| !byte.is_ascii()).unwrap_or(0);
    let evidence = &bytes[first.saturating_sub(100)..];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&evidence[..evidence.len().min(EVIDENCE)], false);
    detector.guess(None, Utf8Detection::Deny)
}
