//! Searching in scripts that put no spaces between words, such as Chinese and Japanese.

use std::ops::RangeInclusive;

use super::need::{Need, Phrase};

/// How far apart two characters may be, once nothing has them side by side.
const WIDEST_STEP: usize = 4;
/// The same syllables, in the same order.
const HIRAGANA: RangeInclusive<char> = 'ぁ'..='ゖ';
const KATAKANA: RangeInclusive<char> = 'ァ'..='ヶ';

/// The characters in a row, in either kana.
pub fn as_typed(letters: &[String]) -> Need {
    Need::of(Phrase::of(letters.iter().map(|letter| in_either_kana(letter)).collect()))
}

/// Each character near its neighbour on one side or the other, so that a brand and a name can be typed as one.
/// Hiragana is left out, as it is mostly grammar.
pub fn loosened(letters: &[String]) -> Option<Vec<Need>> {
    let is_hiragana = |letter: &&String| letter.starts_with(|first| HIRAGANA.contains(&first));
    let letters = Vec::from_iter(letters.iter().filter(|letter| !is_hiragana(letter)));
    let ways = |pair: &[&String]| {
        let phrase = Phrase::exactly(pair.iter().copied());
        (1..=WIDEST_STEP).map(move |step| Phrase { step, ..phrase.clone() })
    };
    let need = |place: usize| {
        let around = &letters[place.saturating_sub(1)..letters.len().min(place + 2)];
        Need { whole: around.windows(2).flat_map(ways).collect(), ..Need::default() }
    };
    // The first and the last have one neighbour each, whom they vouch for.
    let is_vouched_for = |place: usize| place == 1 || place + 2 == letters.len();
    let places = (0..letters.len()).filter(|&place| place == 0 || !is_vouched_for(place));
    (letters.len() > 1).then(|| places.map(need).collect())
}

fn in_either_kana(letter: &str) -> Vec<String> {
    let other =
        [(HIRAGANA, KATAKANA), (KATAKANA, HIRAGANA)].into_iter().find_map(|(own, other)| {
            own.zip(other)
                .find(|&(syllable, _)| letter.starts_with(syllable))
                .map(|(_, alike)| alike)
        });
    [letter.to_owned()].into_iter().chain(other.map(String::from)).collect()
}
