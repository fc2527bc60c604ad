use crate::template::pieces;

const ACCENTED: &str = "ÅƁÇÐÉƑĜĤÎĴĶĻṀÑÖƤǪŔŠŢÛṼŴẊÝŽåƀçđéƒĝĥîĵķļṁñöƥǫŕšţûṽŵẋýž";

/// With no plain letter left in it but those of its placeholders.
pub fn disguise(english: &str) -> String {
    let accented = |letter: char| {
        let place = ('A'..='Z').chain('a'..='z').position(|plain| plain == letter);
        place.and_then(|place| ACCENTED.chars().nth(place)).unwrap_or(letter)
    };
    let mut disguised = String::new();
    for (text, name) in pieces(english) {
        disguised.extend(text.chars().map(accented));
        disguised.extend(name.into_iter().flat_map(|name| ["{", name, "}"]));
    }
    disguised
}
