//! Codes that people copy by hand, in Crockford's alphabet, which has no two characters that look alike.

const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";

/// A letter for each byte, from five of its bits.
pub fn letters(random: &[u8]) -> String {
    random.iter().map(|byte| char::from(ALPHABET[usize::from(byte % 32)])).collect()
}

pub fn is_letter(letter: char) -> bool {
    u8::try_from(letter).is_ok_and(|letter| ALPHABET.contains(&letter))
}

/// What was meant, however it was spaced, cased or misread from paper.
pub fn as_meant(typed: impl Iterator<Item = char>) -> String {
    let letters = typed.filter(|letter| letter.is_alphanumeric());
    let meant = letters.map(|letter| match letter.to_ascii_uppercase() {
        'O' => '0',
        'I' | 'L' => '1',
        other => other,
    });
    meant.collect()
}

/// With a hyphen after each `size` letters.
pub fn grouped(letters: &str, size: usize) -> String {
    letters.as_bytes().chunks(size).map(String::from_utf8_lossy).collect::<Vec<_>>().join("-")
}
