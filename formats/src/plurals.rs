//! English singulars and plurals. It guesses freely, for a caller who keeps only the words that exist.

/// Endings, so that `bookshelves` and `snowmen` are covered too.
const IRREGULAR: &str = "knife:knives wife:wives life:lives leaf:leaves loaf:loaves alf:alves elf:elves wolf:wolves \
    thief:thieves arf:arves hoof:hooves sheaf:sheaves man:men mouse:mice louse:lice foot:feet tooth:teeth goose:geese \
    child:children person:people ox:oxen die:dice cactus:cacti fungus:fungi radius:radii stylus:styli octopus:octopi \
    abacus:abaci gladiolus:gladioli narcissus:narcissi crocus:croci index:indices vertex:vertices matrix:matrices \
    appendix:appendices helix:helices antenna:antennae formula:formulae larva:larvae aquarium:aquaria \
    terrarium:terraria bacterium:bacteria criterion:criteria axis:axes oasis:oases lysis:lyses thesis:theses \
    quiz:quizzes fez:fezzes eau:eaux";

/// Without their `s` they mean something else.
const ONLY_PLURAL: [&str; 5] = ["news", "goods", "shorts", "tights", "means"];

/// What `word`, in lower case, may be the plural of.
pub fn singulars(word: &str) -> Vec<String> {
    let mut found = Vec::from_iter(irregular().filter_map(|(one, many)| swap(word, many, one)));
    if word.len() >= 3 && !word.ends_with("ss") && !ONLY_PLURAL.contains(&word) {
        found.extend(swap(word, "s", ""));
        found.extend(swap(word, "es", "").filter(|stem| takes_es(stem)));
        found.extend(swap(word, "ies", "y"));
    }
    found
}

/// `word`, in lower case, with each singular or plural that it may have.
pub fn forms(word: &str) -> Vec<String> {
    let mut found = vec![word.to_owned()];
    found.extend(singulars(word));
    // A plural that is wrongly made, as `tomatos` or `knifes`, leads to the right one.
    let plurals = Vec::from_iter(found.iter().flat_map(|one| plurals(one)));
    found.extend(plurals);
    found.sort_unstable();
    found.dedup();
    found
}

fn plurals(word: &str) -> Vec<String> {
    let mut found = Vec::from_iter(irregular().filter_map(|(one, many)| swap(word, one, many)));
    if word.len() >= 2 {
        let regular = format!("{word}s");
        found
            .extend((!word.ends_with('s') && !ONLY_PLURAL.contains(&&*regular)).then_some(regular));
        found.extend(takes_es(word).then(|| format!("{word}es")));
        found.extend(swap(word, "y", "ies"));
    }
    found
}

fn irregular() -> impl Iterator<Item = (&'static str, &'static str)> {
    IRREGULAR.split_whitespace().filter_map(|pair| pair.split_once(':'))
}

fn takes_es(singular: &str) -> bool {
    singular.len() >= 2
        && ["s", "x", "z", "ch", "sh", "o"].iter().any(|end| singular.ends_with(end))
}

fn swap(word: &str, ending: &str, other: &str) -> Option<String> {
    word.strip_suffix(ending).map(|stem| format!("{stem}{other}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn are_related(one: &str, other: &str) -> [bool; 2] {
        [(one, other), (other, one)].map(|(from, to)| forms(from).iter().any(|form| form == to))
    }

    #[test]
    fn a_singular_and_its_plural_lead_to_each_other() {
        let pairs = "lamp:lamps box:boxes brush:brushes glass:glasses lens:lenses battery:batteries key:keys tv:tvs \
            tomato:tomatoes shoe:shoes hoodie:hoodies penknife:penknives bookshelf:bookshelves scarf:scarves half:halves \
            mouse:mice foot:feet woman:women child:children cactus:cacti die:dice ski:skis";
        for (one, many) in pairs.split_whitespace().filter_map(|pair| pair.split_once(':')) {
            assert_eq!(are_related(one, many), [true; 2], "{one}");
        }
    }

    #[test]
    fn a_wrong_plural_leads_to_the_right_one() {
        assert!(are_related("tomatos", "tomatoes")[0] && are_related("knifes", "knives")[0]);
    }

    #[test]
    fn words_that_only_look_alike_do_not() {
        for (one, other) in
            [("new", "news"), ("cafe", "caves"), ("can", "canes"), ("bras", "brass")]
        {
            assert_eq!(are_related(one, other), [false; 2], "{one}");
        }
    }
}
