//! Turns what a search needs into a `tsquery` for each kind of match.

use super::{
    need::{Need, Phrase, is_like_a_code},
    terms::{self, CODE, HEAD, IN_DETAILS, IN_LABEL, IN_NAME, IN_NUMBER},
};

/// From the best. A product is in the first that it fits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Tier {
    ExactNumber,
    /// The number or barcode, but for its punctuation.
    Number,
    /// Its name and labels have every word, the fillers too.
    Verbatim,
    /// Its name has the words, and says that it is the kind of thing that is wanted.
    Head,
    /// Its name and labels have them, and any of them says what it is.
    Kind,
    Name,
    /// Its name and labels have the words.
    Title,
    /// Or longer ones that begin with them.
    Partly,
    /// Or its details do.
    Details,
    /// Or they are inside a word, or inside the number.
    Inside,
}

impl Tier {
    pub const ALL: [Self; 10] = [
        Self::ExactNumber,
        Self::Number,
        Self::Verbatim,
        Self::Head,
        Self::Kind,
        Self::Name,
        Self::Title,
        Self::Partly,
        Self::Details,
        Self::Inside,
    ];

    fn marks(self) -> &'static [&'static str] {
        match self {
            Self::Head | Self::Name => &[IN_NAME],
            Self::Details | Self::Inside => &[IN_NAME, IN_LABEL, IN_DETAILS],
            _ => &[IN_NAME, IN_LABEL],
        }
    }
}

#[derive(Clone, PartialEq, Eq)]
pub struct Words {
    pub wanted: String,
    /// Matches those too, and is quicker to look up.
    pub for_index: String,
}

/// Those that can hold anything, in order.
#[derive(Clone, PartialEq, Eq)]
pub struct Tiers {
    pub each: Vec<(Tier, Words)>,
    /// What any of them matches.
    pub loosest: Words,
    pub number: Option<String>,
}

impl Tiers {
    /// `None` if nothing can match. `with_fillers` is empty unless `needs` lacks some.
    pub fn of(needs: &[&Need], with_fillers: &[&Need], code: &str) -> Option<Self> {
        let number = (!code.is_empty()).then(|| lexeme(CODE, code, false));
        let mut each =
            Vec::from_iter(number.clone().map(|number| (Tier::Number, Words::plain(number))));
        each.extend(Words::of(with_fillers, Tier::Verbatim).map(|words| (Tier::Verbatim, words)));
        for tier in Tier::ALL.into_iter().filter(|&tier| tier >= Tier::Head) {
            let mut words = Words::of(needs, tier);
            if tier == Tier::Inside && is_like_a_code(code) {
                words =
                    Words::either(words.iter().chain([&Words::plain(lexeme(CODE, code, true))]));
            }
            let words = words.filter(|words| each.iter().all(|(_, earlier)| earlier != words));
            each.extend(words.map(|words| (tier, words)));
        }
        Some(Self { loosest: Self::covering(&each)?, each, number })
    }

    /// For a list that is sorted, which has all its matches in one.
    pub fn merged(self) -> Self {
        Self { each: vec![(Tier::Number, self.loosest.clone())], ..self }
    }

    /// What matches all of these. From `Title` on, each takes in all before it but the number.
    pub fn covering(tiers: &[(Tier, Words)]) -> Option<Words> {
        let (last, words) = tiers.last()?;
        let is_apart = |tier: Tier| tier == Tier::Number || *last < Tier::Title;
        let earlier = tiers[..tiers.len() - 1].iter().filter(|(tier, _)| is_apart(*tier));
        Words::either(earlier.map(|(_, words)| words).chain([words]))
    }
}

impl Words {
    pub fn of(needs: &[&Need], tier: Tier) -> Option<Self> {
        let mut groups = Vec::new();
        for need in needs {
            let group = (ways(need, tier)?, need.is_short && tier >= Tier::Partly);
            if !groups.contains(&group) {
                groups.push(group);
            }
        }
        if matches!(tier, Tier::Head | Tier::Kind) {
            let heads = needs.iter().filter(|need| need.is_head || tier == Tier::Kind);
            let nouns =
                heads.flat_map(|need| &need.whole).filter_map(|phrase| phrase.places.last());
            let nouns = nouns.flatten().filter(|term| term.chars().all(char::is_alphabetic));
            groups.push((any_of(nouns.map(|noun| lexeme(HEAD, noun, false)))?, false));
        }
        let all = |with_short: bool| {
            let chosen = groups.iter().filter(|(_, is_short)| with_short || !is_short);
            Some(Vec::from_iter(chosen.map(|(group, _)| &**group)).join("&"))
                .filter(|query| !query.is_empty())
        };
        let wanted = all(true)?;
        Some(Self { for_index: all(false).unwrap_or_else(|| wanted.clone()), wanted })
    }

    /// Roughly, as a quote in a term counts too.
    pub fn terms(&self) -> usize {
        self.wanted.matches('\'').count() / 2
    }

    fn plain(query: String) -> Self {
        Self { for_index: query.clone(), wanted: query }
    }

    fn either<'w>(all: impl Iterator<Item = &'w Self> + Clone) -> Option<Self> {
        let wanted = any_of(all.clone().map(|words| words.wanted.clone()))?;
        Some(Self { wanted, for_index: any_of(all.map(|words| words.for_index.clone()))? })
    }
}

fn ways(need: &Need, tier: Tier) -> Option<String> {
    let reach =
        [(&need.whole, Tier::Number), (&need.begun, Tier::Partly), (&need.inside, Tier::Inside)];
    let phrases =
        reach.into_iter().filter(|(_, from)| tier >= *from).flat_map(|(phrases, _)| phrases);
    let code = need.code.iter().map(|code| lexeme(CODE, code, false));
    let digits = need.digits.iter().filter(|_| tier == Tier::Inside);
    let digits = digits.map(|digits| lexeme(IN_NUMBER, digits, true));
    any_of(phrases.filter_map(|phrase| written(phrase, tier.marks())).chain(code).chain(digits))
}

fn written(phrase: &Phrase, marks: &[&str]) -> Option<String> {
    // In prose, any two characters come near each other sooner or later.
    let marks = marks.strip_suffix(&[IN_DETAILS]).filter(|_| phrase.step > 1).unwrap_or(marks);
    let place = |(terms, count): (&Vec<String>, usize)| {
        let is_open = phrase.is_open && count == phrase.places.len();
        any_of(
            terms.iter().flat_map(|term| marks.iter().map(move |mark| lexeme(mark, term, is_open))),
        )
    };
    let places: Vec<_> = phrase.places.iter().zip(1..).map(place).collect::<Option<_>>()?;
    Some(places.join(&format!("<{}>", phrase.step)))
}

pub fn lexeme(mark: &str, term: &str, is_open: bool) -> String {
    let mut text = String::new();
    terms::push_quoted(&mut text, mark, term);
    text + if is_open { ":*" } else { "" }
}

fn any_of(queries: impl Iterator<Item = String>) -> Option<String> {
    let mut queries = Vec::from_iter(queries);
    queries.sort_unstable();
    queries.dedup();
    (!queries.is_empty()).then(|| format!("({})", queries.join("|")))
}
