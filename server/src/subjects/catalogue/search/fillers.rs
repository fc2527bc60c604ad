//! The words that a search says the same without.

use locale::Language;

use super::english;

/// Folded. None is also a unit, or the name of a thing.
fn of(language: Language) -> &'static str {
    match language.code() {
        "de" => {
            "der die das den dem ein eine einen einem einer und mit fur von aus zum zur im ich suche brauche haben sie bitte"
        }
        "nl" => "de het een en met voor van uit ik zoek hebben jullie",
        "fr" => "le la les un une des du de et en avec pour au aux je cherche avez vous",
        "es" => "el la los las un una unos unas de del y con para por en busco quiero tienen",
        "pt" => "o os as um uma de do da dos das e com para em procuro quero",
        "it" => "il lo la gli le un uno una di del della da e con per cerco vorrei avete",
        "pl" => "z ze do na dla od oraz szukam czy macie",
        "ar" => "من في على مع عن اريد أريد هل",
        _ => "",
    }
}

/// `languages` are those besides English.
pub fn has(languages: &[Language], word: &str) -> bool {
    english::is_filler(word)
        || languages
            .iter()
            .any(|&language| of(language).split_whitespace().any(|filler| filler == word))
}
