//! The other forms of a noun or an adjective. Like [`plurals`], it guesses freely, for a caller who keeps only the words
//! that exist. So the index need not know its products' language, and a change of language costs nothing.

use locale::Language;

use crate::plurals;

/// In letters. What is left of a shorter word is too often another word.
const SHORTEST_STEM: usize = 3;
const VOWELS: &str = "aeiou";

/// In each group, any ending may stand for any other. `-` is none. They are written as [`crate::fold`] leaves them, so
/// `Stühle` differs from `Stuhl` by its ending alone.
fn endings(language: Language) -> &'static str {
    match language.code() {
        "de" => "-:e:en:er:ern:es:em:s  el:eln  um:en:a  nis:nisse:nissen  in:innen",
        "nl" => "-:e:en:s:eren  s:zen:ze  f:ven:ve  heid:heden  um:a",
        "fr" => {
            "-:s:x:e:es  al:aux:ale:ales  ail:aux  el:els:elle:elles  en:ens:enne:ennes  et:ets:ette:ettes  if:ifs:ive:ives  \
                 eux:euse:euses  c:cs:che:ches"
        }
        "es" => "-:s:es  z:ces  o:a:os:as",
        "pt" => "-:s:es  ao:oes:aes:aos  l:is  il:is:eis  m:ns  o:a:os:as",
        "it" => "o:i:a:e  co:chi:ca:che:ci  go:ghi:ga:ghe:gi  io:i:ia:ie  cia:ce  gia:ge",
        "pl" => {
            "-:a:u:y:i:e:o:ie:em:iem:ow:om:owi:ami:ach  y:a:e:i:ego:emu:ej:ym:ych:ymi:ie:iej:im:ich:iego  \
                 ek:ka:ki:ku:ko:kow:kiem:kami:kach:ce  iec:ce:ca:cow  ec:ce:ca:cow  el:le:la:li"
        }
        "ar" => "-:ة:ه:ات:ون:ين:ان  ي:ى:ية:يه",
        _ => "",
    }
}

/// `word`, folded, with each form that it may have in English or in any of `languages`.
pub fn forms(word: &str, languages: &[Language]) -> Vec<String> {
    let mut found = plurals::forms(word);
    for &language in languages {
        let bare =
            if language.code() == "ar" { word.strip_prefix("ال").unwrap_or(word) } else { word };
        let mut own = vec![bare.to_owned()];
        for group in endings(language).split_whitespace() {
            let group = Vec::from_iter(group.split(':').map(|ending| ending.trim_matches('-')));
            // An ending of its own kind, as the `z` of `luz`, leaves less to go wrong.
            let shortest =
                if group.contains(&"") || group[0].len() == 1 && VOWELS.contains(group[0]) {
                    SHORTEST_STEM
                } else {
                    1
                };
            let stems = group.iter().filter_map(|ending| bare.strip_suffix(ending));
            let stems = stems.filter(|stem| stem.chars().count() >= shortest);
            own.extend(
                stems.flat_map(|stem| group.iter().map(move |ending| format!("{stem}{ending}"))),
            );
        }
        found.extend(match language.code() {
            "nl" => own.iter().flat_map(|form| dutch_spellings(form)).collect(),
            "ar" => own.iter().flat_map(|form| arabic_spellings(form)).collect(),
            _ => own,
        });
    }
    found.sort_unstable();
    found.dedup();
    found
}

/// An ending doubles a consonant or halves a vowel before it: `mes` and `messen`, `boom` and `bomen`.
fn dutch_spellings(form: &str) -> Vec<String> {
    let ending = ["en", "e"].into_iter().find(|ending| form.ends_with(ending)).unwrap_or_default();
    let stem = Vec::from_iter(form[..form.len() - ending.len()].chars());
    let is_vowel = |letter: char| VOWELS.contains(letter);
    let respelt = match (&stem[..], ending.is_empty()) {
        ([start @ .., one, other], true) if one == other => Some([start, &[*one]].concat()),
        ([start @ .., vowel, last], true) if is_vowel(*vowel) => {
            Some([start, &[*vowel, *vowel, *last]].concat())
        }
        ([start @ .., one, other, last], false) if one == other && is_vowel(*one) => {
            Some([start, &[*one, *last]].concat())
        }
        ([.., vowel, last], false) if is_vowel(*vowel) => Some([&stem[..], &[*last]].concat()),
        _ => None,
    };
    [form.to_owned()]
        .into_iter()
        .chain(respelt.map(|stem| String::from_iter(stem) + ending))
        .collect()
}

/// With and without the article, and with each way that a first alef is typed.
fn arabic_spellings(form: &str) -> Vec<String> {
    const ALEFS: [char; 4] = ['ا', 'أ', 'إ', 'آ'];
    let bare = match form.strip_prefix(ALEFS) {
        Some(rest) => ALEFS.map(|alef| format!("{alef}{rest}")).into(),
        None => vec![form.to_owned()],
    };
    bare.into_iter().flat_map(|form| [format!("ال{form}"), form]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fold;

    fn leads(language: &str, from: &str, to: &str) -> bool {
        forms(&fold::for_finding(from), &[language.parse().unwrap()])
            .contains(&fold::for_finding(to))
    }

    #[test]
    fn the_forms_of_a_word_lead_to_each_other() {
        for (language, pairs) in [
            (
                "de",
                "Lampe:Lampen Stuhl:Stühle Glas:Gläser Tisch:Tischen Gabel:Gabeln rot:roter rote:rotes Fuß:Füße",
            ),
            (
                "nl",
                "stoel:stoelen tafel:tafels boom:bomen mes:messen glas:glazen schijf:schijven rood:rode",
            ),
            (
                "fr",
                "chaise:chaises couteau:couteaux bocal:bocaux noir:noires blanc:blanche neutre:neutres",
            ),
            ("es", "lámpara:lámparas mantel:manteles luz:luces rojo:rojas sillón:sillones"),
            ("pt", "botão:botões pão:pães anel:anéis jardim:jardins preto:pretas colher:colheres"),
            (
                "it",
                "lampada:lampade tavolo:tavoli bicchiere:bicchieri bianco:bianche specchio:specchi",
            ),
            (
                "pl",
                "lampa:lampy stół:stoły kubek:kubki talerz:talerzami czarny:czarnej fotel:fotele",
            ),
            ("ar", "طاولة:طاولات مصباح:المصباح إبريق:الابريق ساعة:ساعه"),
        ] {
            for (one, other) in pairs.split(' ').filter_map(|pair| pair.split_once(':')) {
                assert!(
                    leads(language, one, other) && leads(language, other, one),
                    "{language}: {one}"
                );
            }
        }
    }

    #[test]
    fn short_words_that_only_look_alike_do_not() {
        for (language, one, other) in
            [("de", "Eier", "Eis"), ("es", "oso", "osa"), ("en", "lampen", "lampe")]
        {
            assert!(!leads(language, one, other), "{one}");
        }
    }

    #[test]
    fn english_alone_has_its_plurals_and_no_more() {
        assert_eq!(forms("lamp", &[Language::ENGLISH]), plurals::forms("lamp"));
    }
}
