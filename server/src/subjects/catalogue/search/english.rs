//! What the search knows of English, besides its plurals.

const FILLERS: &str = "& a about an and any anything are as at be buy by can could did do does find for from get got has \
    have hello hi how i in is it its kind like look looking me my need needs of on or our please search sell show some \
    something sort stock thanks that the there these this those to us want we what where which with would you your";

/// Each with the other ways to write it.
const UNITS: &str = "mm:millimetre:millimeter cm:centimetre:centimeter m:metre:meter km:kilometre:kilometer \
    in:inch:\" ft:foot:' ml:millilitre:milliliter cl l:litre:liter:ltr gal:gallon mg g:gram kg:kilo:kilogram oz:ounce \
    lb:pound v:volt w:watt kw a:amp ah mah hz mhz ghz mb gb tb lm:lumen k gsm bar psi x % pc:piece pack:pk";

/// Whether a sentence says the same without it.
pub fn is_filler(word: &str) -> bool {
    FILLERS.split_whitespace().any(|filler| filler == word)
}

/// Whether what follows it is not the thing itself, as in `shade for a lamp`.
pub fn begins_aside(word: &str) -> bool {
    matches!(word, "for" | "with" | "without" | "fits" | "incl" | "including")
}

/// Whether it says how many there are, and not what they are.
pub fn is_amount(word: &str) -> bool {
    matches!(word, "set" | "pack" | "packet" | "pair" | "pcs" | "piece" | "pieces" | "bundle")
}

/// Every spelling of a unit, in the singular. `None` if `word` is not one.
pub fn unit(word: &str) -> Option<Vec<&'static str>> {
    let singulars = formats::plurals::singulars(word);
    let is_it =
        |name: &str| name == word || (name.len() > 1 && singulars.iter().any(|one| one == name));
    UNITS
        .split_whitespace()
        .find(|names| names.split(':').any(is_it))
        .map(|names| names.split(':').collect())
}
