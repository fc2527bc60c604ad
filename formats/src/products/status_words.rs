//! The headings and cells that say whether a product is for the public.

use super::heading::Heading;
use crate::{fold, sheet::formula_guard};

/// The headings under which yes means published, the surest first.
const SHOWING: &str = "status published veroffentlicht publie publicado gepubliceerd pubblicato publish active enabled aktiv actif \
     activo attivo ativo actief aktywny активен активность online visible visibility sichtbar zichtbaar live public show \
     availableforsale etat estado stato статус";
const HIDING: &str = "hidden hide disabled inactive unpublished private draft inaktiv gesperrt";
const ENDING: &str = "archived deleted discontinued";
const AROUND: &str = "is ist est esta e product item article artikel y n yes no 0 1 flag on in im from to for the web \
     website site shop webshop store catalog catalogue ecom ecommerce customers";

const YES: &str = "yes|y|true|t|1|on|ja|j|wahr|oui|vrai|si|verdadero|vero|sim|verdadeiro|waar|tak|prawda|да|истина";
const TICKS: &str = "x|✓|✔|☑|✅";
const NO: &str = "no|n|false|f|0|off|nein|falsch|non|faux|falso|nao|nee|onwaar|nie|fałsz|нет|ложь";
const SHOWN: &str = "published|publish|active|enabled|live|visible|online|public|both|everywhere|catalog|search|catalog, search|\
     aktiv|actif|activo|attivo|ativo|actief|активен";
const HIDDEN: &str = "draft|unpublished|inactive|disabled|archived|unlisted|private|pending|hidden|-1|2|offline|none|nowhere|\
     invisible|not visible|proposed|rejected|discontinued|deleted|trash|inaktiv|entwurf|inactif|brouillon|inactivo|borrador|\
     inattivo|inativo|inactief";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Said {
    Yes,
    Tick,
    No,
    Shown,
    Hidden,
    OnlyAsVariant,
}

/// What a column's heading makes of a yes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sense {
    Shows,
    Hides,
    /// A no says only that the product still exists.
    Ends,
}

/// For a heading that looks like a status: its place among those, of which the surest is 0.
pub fn sense(heading: &Heading) -> Option<(usize, Sense)> {
    let words = heading.words_but(AROUND);
    let (word, is_negated) = match words[..] {
        ["not" | "nicht" | "non", word] => (word, true),
        [word] | [word, "online" | "status"] => (word, false),
        _ => (&*heading.bare, false),
    };
    let lists = [(SHOWING, Sense::Shows), (HIDING, Sense::Hides), (ENDING, Sense::Ends)];
    let known = lists
        .iter()
        .flat_map(|&(list, sense)| list.split_whitespace().map(move |own| (own, sense)));
    let (place, (_, sense)) = known.enumerate().find(|(_, (own, _))| *own == word)?;
    let opposite = if sense == Sense::Shows { Sense::Hides } else { Sense::Shows };
    Some((place, if is_negated { opposite } else { sense }))
}

/// In the form that [`read`] takes.
pub fn word_in(cell: &str) -> String {
    let cell = formula_guard::remove(cell);
    fold::for_search(cell.strip_suffix(".0").unwrap_or(cell)).replace('_', " ")
}

pub fn read(word: &str) -> Option<Said> {
    let lists = [
        (YES, Said::Yes),
        (NO, Said::No),
        (SHOWN, Said::Shown),
        (HIDDEN, Said::Hidden),
        (TICKS, Said::Tick),
        ("not visible individually", Said::OnlyAsVariant),
    ];
    lists
        .into_iter()
        .find(|(list, _)| list.split('|').any(|known| known == word))
        .map(|(_, said)| said)
}
