//! What people write in a column of stock, other than a count.

use super::heading::is_among;
use crate::fold;

const SOLD_OUT: &str = "outofstock soldout nostock notinstock unavailable notavailable none no n false out oos nil \
     ausverkauft nichtvorratig nichtauflager nein falsch rupture rupturedestock epuise non agotado sinstock esaurito \
     esgotado uitverkocht nietopvoorraad nee brak нет нетвналичии";
const PIECES: &str = "pc pcs piece pieces unit units ea each item items instock left st stk stuck stuks ud uds pz szt шт";
const ROUGHLY: &str =
    "over morethan above under lessthan about approx ca min max ormore uber mehrals";

#[derive(Debug, PartialEq, Eq)]
pub enum Said<'a> {
    /// It may yet be no good one.
    Count(&'a str),
    /// How far below zero.
    Oversold(&'a str),
    SoldOut,
    NoCount,
}

pub fn read(text: &str) -> Said<'_> {
    let letters =
        |text: &str| fold::for_search(text).replace(|letter: char| !letter.is_alphabetic(), "");
    let (Some(start), Some(last)) = (text.find(char::is_numeric), text.rfind(char::is_numeric))
    else {
        return if is_among(&letters(text), SOLD_OUT) { Said::SoldOut } else { Said::NoCount };
    };
    let end = text.ceil_char_boundary(last + 1);
    let (before, figures, after) = (text[..start].trim(), &text[start..end], text[end..].trim());
    let is_range = figures.split_once(['-', '–']).is_some_and(|(least, most)| {
        matches!((least.trim().parse::<u32>(), most.trim().parse::<u32>()), (Ok(least), Ok(most)) if least < most)
    });
    let is_rough = |side: &str| {
        side.contains(['+', '>', '<', '≥', '≤', '~']) || is_among(&letters(side), ROUGHLY)
    };
    match (before, after) {
        ("", "") if !is_range => Said::Count(text),
        ("-" | "−", "") | ("(", ")") => Said::Oversold(figures),
        _ if is_range || (before != "+" && is_rough(before)) || is_rough(after) => Said::NoCount,
        ("", unit) if is_among(&letters(unit), PIECES) => Said::Count(figures),
        _ => Said::Count(text),
    }
}

#[cfg(test)]
mod tests {
    use proptest::{prelude::*, test_runner::RngSeed};

    use super::{Said::*, *};

    #[test]
    fn stock_is_read_as_people_write_it() {
        let cases = [
            (
                SoldOut,
                &["Out of stock", "out_of_stock", "SOLD OUT", "no", "Épuisé", "Нет в наличии"][..],
            ),
            (
                NoCount,
                &[
                    "in stock",
                    "yes",
                    "n/a",
                    "-",
                    "10+",
                    ">10",
                    "< 5",
                    "5-10",
                    "more than 20",
                    "preorder",
                ],
            ),
            (Oversold("3"), &["-3", "− 3", "(3)"]),
            (Count("12"), &["12", "12 pcs", "12 Stk.", "12 in stock"]),
            (Count("3 boxes of 12"), &["3 boxes of 12"]),
        ];
        for (said, texts) in cases {
            texts.iter().for_each(|text| assert_eq!(read(text), said, "{text}"));
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

        #[test]
        fn a_count_keeps_every_digit(text in "[0-9１½ ()+−pcsé.-]{0,8}") {
            if let Count(count) | Oversold(count) = read(&text) {
                prop_assert_eq!(count.matches(char::is_numeric).count(), text.matches(char::is_numeric).count());
            }
        }
    }
}
