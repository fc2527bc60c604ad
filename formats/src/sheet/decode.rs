//! Turns a text file of any encoding into UTF-8, or says where that fails.

use std::{
    fs::File,
    io::{self, BufRead, BufReader, Read, Seek, Write},
    path::Path,
};

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    DecoderResult, Encoding, ISO_8859_2, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250, WINDOWS_1252,
};
use locale::t;
use model::import::Problem;

use super::{Result, not_a_table, unreadable};
use crate::flags::with_flag;

const BUFFER: usize = 64 * 1024;
/// How much of the text around a file's non-ASCII bytes the guess is made from.
const EVIDENCE: usize = 256 * 1024;

pub struct Text {
    file: File,
    pub encoding: &'static str,
    /// A word that shows whether a guess at the encoding was right.
    pub guessed_word: Option<String>,
}

impl Text {
    pub fn rewound(&mut self) -> Result<BufReader<&File>> {
        self.file.rewind().map_err(unreadable)?;
        Ok(BufReader::with_capacity(BUFFER, &self.file))
    }

    pub fn start(&mut self, bytes: u64) -> Result<Vec<u8>> {
        let mut start = Vec::new();
        self.rewound()?.take(bytes).read_to_end(&mut start).map_err(unreadable)?;
        Ok(start)
    }
}

pub fn to_utf8(path: &Path, label: Option<&str>) -> Result<Text> {
    let mut start = Vec::new();
    File::open(path)
        .and_then(|file| file.take(4096).read_to_end(&mut start))
        .map_err(unreadable)?;
    if start.starts_with(&[0xff, 0xfe, 0, 0]) || start.starts_with(&[0, 0, 0xfe, 0xff]) {
        return Err(Problem::of_file(t!("The file is in UTF-32. Save it as UTF-8.")));
    }
    if let Some(encoding) = label.map_or_else(|| marked(&start), |label| named(label).map(Some))? {
        return transcode(path, encoding);
    }
    transcode(path, UTF_8).or_else(|problem| {
        let evidence = evidence(path).map_err(unreadable)?.ok_or(problem)?;
        let (encoding, word) = guess(&evidence)?;
        Ok(Text { guessed_word: word, ..transcode(path, encoding)? })
    })
}

fn named(label: &str) -> Result<&'static Encoding> {
    let label = label.trim().replace('_', "-").to_ascii_lowercase();
    let label = match &*label {
        "mac-roman" | "macroman" => "macintosh",
        "latin-1" => "latin1",
        "cp932" => "shift-jis",
        other => other,
    };
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Problem::of_file(t!("There is no encoding named “{label}”. Try utf-8, windows-1252, windows-1251 or shift_jis."))
    })
}

/// By its byte-order mark or, for UTF-16 without one, by the zero in every other byte.
fn marked(start: &[u8]) -> Result<Option<&'static Encoding>> {
    let zeros = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    match Encoding::for_bom(start) {
        Some((encoding, _)) => Ok(Some(encoding)),
        None if odd > start.len() / 16 && odd > even * 8 => Ok(Some(UTF_16LE)),
        None if even > start.len() / 16 && even > odd * 8 => Ok(Some(UTF_16BE)),
        None if even + odd > 8 => Err(not_a_table()),
        None => Ok(None),
    }
}

/// The lines that are not ASCII. `None` for UTF-8 with something else mixed in, which no one encoding
/// would read rightly.
fn evidence(path: &Path) -> io::Result<Option<Vec<u8>>> {
    let mut file = BufReader::new(File::open(path)?);
    let (mut evidence, mut line) = (Vec::new(), Vec::new());
    let (mut in_utf8, mut in_another) = (0, 0);
    while evidence.len() < EVIDENCE
        && file.by_ref().take(BUFFER as u64).read_until(b'\n', &mut line)? > 0
    {
        for chunk in line.utf8_chunks() {
            in_utf8 += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
            in_another += chunk.invalid().len();
        }
        if !line.is_ascii() {
            evidence.extend(&line);
        }
        line.clear();
    }
    // So that the last word has an end.
    evidence.push(b'\n');
    Ok((in_utf8 < in_another).then_some(evidence))
}

/// The likeliest encoding, and a word in it.
fn guess(evidence: &[u8]) -> Result<(&'static Encoding, Option<String>)> {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(evidence, false);
    let mut encoding = detector.guess(None, Utf8Detection::Deny);
    // The detector prefers letters to signs, and so reads `£5` as `Ł5` and `m³` as `mł`.
    let is_sign = |bytes: &[u8]| match bytes {
        [_, 0xa3 | 0xa5, b'0'..=b'9', _] | [b'0'..=b'9', 0xbc..=0xbe, ..] => true,
        // Unless the word goes on, as `młotek` does.
        [b' ' | b'0'..=b'9', b'm', 0xb3, next] => next.is_ascii() && !next.is_ascii_alphabetic(),
        _ => false,
    };
    if [WINDOWS_1250, ISO_8859_2].contains(&encoding) && evidence.windows(4).any(is_sign) {
        encoding = WINDOWS_1252;
    }
    let text = encoding.decode_without_bom_handling(evidence).0;
    let words = || {
        text.split(|letter: char| letter.is_ascii() && !letter.is_ascii_alphanumeric())
            .filter(|word| !word.is_ascii())
    };
    if let Some(word) = words().find(|word| is_garbled(word, encoding)) {
        let word = model::import::glimpse(word);
        return Err(with_advice(&t!(
            "The file's encoding is unclear: {encoding} would give “{word}”.",
            encoding = encoding.name()
        )));
    }
    Ok((encoding, words().next().map(model::import::glimpse)))
}

/// As text from an old Mac, from DOS or in another script looks when it is read as Western.
fn is_garbled(word: &str, encoding: &'static Encoding) -> bool {
    let letters: Vec<_> = word.chars().collect();
    let has_sign_inside = letters
        .windows(2)
        .any(|pair| pair[0].is_ascii_lowercase() && "‚ƒ†‡ˆ‰Š‹ŒŽ˜Ÿ".contains(pair[1]))
        || letters.windows(3).any(|three| {
            three[0].is_alphabetic() && "„”".contains(three[1]) && three[2].is_lowercase()
        });
    let is_all_accents =
        letters.len() >= 3 && letters.iter().all(|letter| ('À'..='ÿ').contains(letter));
    word.contains(char::is_control)
        || has_sign_inside
        || (encoding == WINDOWS_1252 && is_all_accents)
}

fn with_advice(fault: &str) -> Problem {
    let advice = with_flag(t!("Save the file as UTF-8, or choose its encoding."), "--encoding");
    Problem::of_file(format!("{fault} {advice}"))
}

fn transcode(path: &Path, encoding: &'static Encoding) -> Result<Text> {
    let mut source = BufReader::with_capacity(BUFFER, File::open(path).map_err(unreadable)?);
    let mut file = tempfile::tempfile().map_err(unreadable)?;
    let mut decoder = encoding.new_decoder();
    let (mut decoded, mut line) = (vec![0; BUFFER], 1);
    loop {
        let bytes = source.fill_buf().map_err(unreadable)?;
        let is_last = bytes.is_empty();
        let (outcome, read, written) =
            decoder.decode_to_utf8_without_replacement(bytes, &mut decoded, is_last);
        source.consume(read);
        file.write_all(&decoded[..written]).map_err(unreadable)?;
        line += decoded[..written].iter().filter(|&&byte| byte == b'\n').count();
        let name = decoder.encoding().name();
        match outcome {
            DecoderResult::Malformed(..) => {
                return Err(with_advice(&t!(
                    "Line {line} is not valid {encoding}.",
                    encoding = name
                )));
            }
            DecoderResult::InputEmpty if is_last => {
                return Ok(Text { file, encoding: name, guessed_word: None });
            }
            _ => {}
        }
    }
}
