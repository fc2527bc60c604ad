//! Works out a product's options, such as colour and size, from how its variants differ.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

/// A longer value is a description, and not something to choose.
const LONGEST_VALUE: usize = 60;
const MOST_OPTIONS: usize = 6;

pub struct Variant {
    pub number: String,
    pub name: String,
    /// The public ones.
    pub attributes: BTreeMap<String, String>,
    pub is_sold_out: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct VariantOption {
    pub name: String,
    pub values: Vec<OptionValue>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct OptionValue {
    pub value: String,
    /// The variant that choosing it leads to: the most like the current one.
    pub number: String,
    pub is_chosen: bool,
    /// That variant is sold out, or differs in another option too.
    pub is_unavailable: bool,
}

/// `attributes` are the names that may be options, in their order.
pub fn variant_picker(
    variants: &[Variant],
    attributes: &[String],
    current: &str,
) -> Vec<VariantOption> {
    let names = option_names(variants, attributes);
    let current = variants.iter().find(|variant| variant.number == current);
    let option = |&name: &&String| {
        let others = Vec::from_iter(names.iter().copied().filter(|&other| other != name));
        let changes = |variant: &Variant| {
            let differs = |own: &Variant, other| own.value(other) != variant.value(other);
            current.map_or(0, |own| others.iter().filter(|&&other| differs(own, other)).count())
        };
        let (mut order, mut nearest) = (Vec::new(), BTreeMap::new());
        for variant in variants {
            let Some(value) = variant.value(name) else { continue };
            let is_other = current.is_none_or(|own| own.number != variant.number);
            let distance = (is_other, changes(variant), variant.is_sold_out);
            let best = nearest.entry(value).or_insert_with(|| {
                order.push(value);
                (distance, variant)
            });
            if distance < best.0 {
                *best = (distance, variant);
            }
        }
        if order.iter().all(|value| size_rank(value).is_some()) {
            order.sort_by_key(|value| size_rank(value));
        }
        let values = order.into_iter().map(|value| {
            let ((is_other, changes, is_sold_out), variant) = nearest[value];
            OptionValue {
                value: value.to_owned(),
                number: variant.number.clone(),
                is_chosen: !is_other,
                is_unavailable: changes > 0 || is_sold_out,
            }
        });
        VariantOption { name: name.clone(), values: values.collect() }
    };
    names.iter().map(option).collect()
}

impl Variant {
    fn value(&self, name: &str) -> Option<&str> {
        self.attributes.get(name).map(String::as_str)
    }
}

/// One that only follows from the others, as a weight follows from a size, is left out. Those that the variants are named
/// after are tried first, and then those with the fewest values.
fn option_names<'a>(variants: &[Variant], attributes: &'a [String]) -> Vec<&'a String> {
    let is_short = |name: &&String| {
        let mut values = variants.iter().filter_map(|variant| variant.value(name)).peekable();
        values.peek().is_some() && values.all(|value| value.chars().count() <= LONGEST_VALUE)
    };
    let mut candidates = Vec::from_iter(attributes.iter().filter(is_short));
    candidates.sort_by_cached_key(|&name| {
        let is_named =
            |each: &Variant| each.value(name).is_none_or(|value| each.name.contains(value));
        (!variants.iter().all(is_named), combinations(variants, &[name]))
    });
    let (mut chosen, mut told_apart) = (Vec::new(), 1);
    for name in candidates {
        if told_apart == variants.len() || chosen.len() == MOST_OPTIONS {
            break;
        }
        chosen.push(name);
        match combinations(variants, &chosen) {
            more if more > told_apart => told_apart = more,
            _ => _ = chosen.pop(),
        }
    }
    attributes.iter().filter(|name| chosen.contains(name)).collect()
}

fn combinations(variants: &[Variant], names: &[&String]) -> usize {
    let values = |variant| Vec::from_iter(names.iter().map(|name| Variant::value(variant, name)));
    BTreeSet::from_iter(variants.iter().map(values)).len()
}

/// Clothes' sizes, which sort wrongly by their letters.
fn size_rank(value: &str) -> Option<usize> {
    let sizes = [
        "xxs", "xs", "s", "small", "m", "medium", "l", "large", "xl", "xxl", "2xl", "xxxl", "3xl",
        "4xl",
    ];
    sizes.iter().position(|size| size.eq_ignore_ascii_case(value))
}

#[cfg(test)]
mod tests {
    use super::*;

    const NAMES: [&str; 4] = ["Weight", "Colour", "Size", "Care"];

    fn picked(rows: &[&str], current: &str) -> String {
        let variant = |row: &&str| Variant {
            number: (*row).to_owned(),
            name: row.split_once(' ').unwrap().1.to_owned(),
            attributes: NAMES
                .into_iter()
                .zip(row.split(' '))
                .map(|(name, value)| (name.into(), value.into()))
                .collect(),
            is_sold_out: row.ends_with("gone"),
        };
        let options = variant_picker(
            &Vec::from_iter(rows.iter().map(variant)),
            &NAMES.map(String::from),
            current,
        );
        let value = |each: &OptionValue| {
            let mark = if each.is_chosen {
                "*"
            } else if each.is_unavailable {
                "!"
            } else {
                ""
            };
            format!("{mark}{}→{}", each.value, each.number)
        };
        let values = options.iter().flat_map(|option| option.values.iter().map(value));
        Vec::from_iter(values).join(", ")
    }

    #[test]
    fn a_choice_keeps_the_other_options_where_it_can() {
        let rows = [
            "9g red L dry",
            "5g red S dry",
            "9g blue L dry gone",
            "5g blue S dry",
            "5g pink S dry",
        ];
        let from_red = "*red→9g red L dry, !blue→9g blue L dry gone, !pink→5g pink S dry, S→5g red S dry, *L→9g red L dry";
        assert_eq!(picked(&rows, rows[0]), from_red);
        let from_product = "red→9g red L dry, blue→5g blue S dry, pink→5g pink S dry, S→5g red S dry, L→9g red L dry";
        assert_eq!(picked(&rows, "product"), from_product);
    }

    #[test]
    fn variants_that_no_attribute_tells_apart_have_no_options() {
        assert_eq!(picked(&["5g red S dry one", "5g red S dry two"], ""), "");
    }
}
