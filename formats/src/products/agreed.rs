//! What is different about a file of agreed prices: it may have the list price too, and name the customer.

use locale::t;
use model::import::Problem;

use super::heading::{Heading, Patterns};
use crate::flags::with_flag;

const PRICES: Patterns = Patterns(
    "Agreed price|Agreed|Your price|Customer price|Contract price|Negotiated price|Special price|\
     Discounted price|Kundenpreis|Sonderpreis|Ihr Preis|Klantprijs|Uw prijs|Prix client|Votre prix|Prix négocié|\
     Precio cliente|Precio acordado|Prezzo concordato",
);
/// A heading that holds one of these, or is one of the next, has some kind of price.
const PRICE_WORDS: [&str; 6] = ["price", "preis", "prijs", "prix", "precio", "prezzo"];
const OTHER_PRICES: Patterns = Patterns("Net|Netto|RRP|MSRP");
/// With one of these in its heading, a price is what everyone pays.
const LIST_WORDS: [&str; 6] = ["list", "retail", "regular", "rrp", "msrp", "catalog"];
const DISCOUNTS: Patterns = Patterns("Discount*|Rabatt*|Korting*|Remise*|Descuento*|Sconto*");
const CUSTOMERS: Patterns = Patterns(
    "Organisation|Organization|Customer|Customer name|Customer no|Customer number|Customer code|Client|Company|Account|\
     Kunde|Kundennummer|Klant|Cliente",
);

/// The heading of the agreed price. `None` if the file has one price at most, which is found as a product's is.
pub fn price_column(headings: &[String]) -> Result<Option<String>, Problem> {
    let with = |patterns: &Patterns| {
        Vec::from_iter(headings.iter().filter(|heading| patterns.has(&Heading::of(heading))))
    };
    let is_price = |heading: Heading| {
        PRICE_WORDS.iter().any(|word| heading.key.contains(word)) || OTHER_PRICES.has(&heading)
    };
    let (agreed, others) =
        (with(&PRICES), Vec::from_iter(headings.iter().filter(|text| is_price(Heading::of(text)))));
    if let Some(heading) = with(&DISCOUNTS).first().filter(|_| agreed.is_empty()) {
        return Err(to_choose(&t!(
            "“{heading}” would not be taken off the prices. Choose the column that holds what is paid."
        )));
    }
    match (&agreed[..], &others[..]) {
        ([only], _) => Ok(Some((*only).clone())),
        ([first, second, ..], _) | ([], [first, second, ..]) => Err(to_choose(&t!(
            "The columns “{first}” and “{second}” could each hold the agreed price. Choose one."
        ))),
        ([], [only]) if LIST_WORDS.iter().any(|word| Heading::of(only).key.contains(word)) => {
            Err(to_choose(&t!(
                "“{heading}” is no agreed price. Choose the column that holds what is paid.",
                heading = only
            )))
        }
        _ => Ok(None),
    }
}

fn to_choose(cause: &str) -> Problem {
    Problem::of_file(with_flag(cause, "--column price=HEADING"))
}

/// Whether a column says whose price a row is.
pub fn names_the_customer(heading: &str) -> bool {
    CUSTOMERS.has(&Heading::of(heading))
}
