//! Counts how many products each choice of a filter would leave.
//!
//! A filter's own choice is ignored in its counts, so that a second brand can be added to the first.

use std::{cmp::Reverse, collections::HashMap};

use locale::t;
use model::catalogue::{
    ATTRIBUTE_PREFIX, Category, Choice, Count, Currency, Disclosure, Facet, Facets, Filter, Price,
    PriceRange,
};
use rust_decimal::Decimal;
use uuid::Uuid;

use super::{
    narrowing::Narrowing,
    offers::{Offer, Offers},
};
use crate::subjects::catalogue::number_key::number_key;

const MOST_ATTRIBUTES: usize = 12;
const MOST_CHOICES: usize = 30;
const MOST_CATEGORIES: usize = 100;
const LONGEST_VALUE: usize = 60;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Axis<'a> {
    Total,
    Category,
    Price,
    Stock,
    Brand,
    Attribute(&'a str),
}

/// Counts a family once, however many of its offers come in a row.
#[derive(Clone, Copy, Default)]
struct Families {
    count: u32,
    last: Option<Uuid>,
}

impl Families {
    fn add(&mut self, offer: &Offer) {
        self.count += u32::from(self.last.replace(offer.id) != Some(offer.id));
    }
}

pub struct Tally<'a> {
    filter: &'a Filter,
    narrowing: &'a Narrowing,
    offers: &'a Offers,
    counts: HashMap<Axis<'a>, HashMap<&'a str, Families>>,
    priced: Vec<(Decimal, &'a Offer)>,
}

impl<'a> Tally<'a> {
    pub fn of(offers: &'a Offers, filter: &'a Filter, narrowing: &'a Narrowing) -> Self {
        let mut tally =
            Self { filter, narrowing, offers, counts: HashMap::new(), priced: Vec::new() };
        let depth =
            filter.category.as_ref().map_or(0, |path| Category::lineage(path.as_str()).count());
        for offer in &offers.all {
            let failed = match tally.failures(offer)[..] {
                [] => None,
                [only] => Some(only),
                _ => continue,
            };
            let counts_in = |axis| failed.is_none_or(|only| only == axis);
            let fields = [
                (Axis::Total, Some("")),
                (
                    Axis::Category,
                    offer.category.as_deref().and_then(|path| Category::lineage(path).nth(depth)),
                ),
                (Axis::Stock, offer.in_stock.then_some("true")),
                (Axis::Brand, offer.brand.as_deref()),
            ];
            let fields = fields.into_iter().filter_map(|(axis, value)| Some((axis, value?)));
            let attributes =
                offer.attributes.iter().map(|(id, value)| (Axis::Attribute(id), &**value));
            for (axis, value) in fields.chain(attributes).filter(|(axis, _)| counts_in(*axis)) {
                tally.counts.entry(axis).or_default().entry(value).or_default().add(offer);
            }
            tally
                .priced
                .extend(offer.price.filter(|_| counts_in(Axis::Price)).map(|price| (price, offer)));
        }
        tally
    }

    /// `attributes` are the public ones' ids and names, in their order.
    pub fn facets(
        &self,
        attributes: &'a [(String, String)],
        told: Disclosure,
        currency: &Currency,
    ) -> Facets {
        let mut categories = self.choices(Axis::Category, &[], MOST_CATEGORIES);
        categories
            .iter_mut()
            .for_each(|choice| choice.label = Category::split(&choice.value).1.to_owned());
        let in_stock = Vec::from_iter(self.filter.in_stock.then(|| "true".to_owned()));
        let mut stock = self
            .facet(Axis::Stock, t!("Availability"), "in_stock", &in_stock)
            .filter(|_| told.tells_availability());
        stock
            .iter_mut()
            .flat_map(|facet| &mut facet.choices)
            .for_each(|choice| choice.label = t!("In stock").to_owned());
        let brands = Vec::from_iter(self.filter.brands.iter().map(ToString::to_string));
        let brand = self.facet(Axis::Brand, t!("Brand"), "brand", &brands);
        Facets {
            total: self.count(Axis::Total, self.total()),
            categories,
            prices: if told.prices { self.price_ranges(currency) } else { Vec::new() },
            filters: stock
                .into_iter()
                .chain(brand)
                .chain(self.attribute_facets(attributes))
                .collect(),
        }
    }

    fn failures(&self, offer: &Offer) -> Vec<Axis<'a>> {
        let (filter, brand) = (self.filter, offer.brand.as_deref());
        let ends = [filter.min_price, filter.max_price].map(|end| end.map(Price::amount));
        let fields = [
            (
                Axis::Price,
                !filter.has_price() || offer.price.is_some_and(|price| is_between(price, ends)),
            ),
            (Axis::Stock, !filter.in_stock || offer.in_stock),
            (
                Axis::Brand,
                filter.brands.is_empty()
                    || filter.brands.iter().any(|one| Some(one.as_str()) == brand),
            ),
        ];
        let attributes = self.narrowing.attributes.iter().map(|(id, values)| {
            (
                Axis::Attribute(id),
                offer.attributes.get(id).is_some_and(|value| values.contains(value)),
            )
        });
        fields
            .into_iter()
            .chain(attributes)
            .filter(|(_, passes)| !passes)
            .map(|(axis, _)| axis)
            .collect()
    }

    fn total(&self) -> u32 {
        self.values(Axis::Total).map(|(_, count)| count).sum()
    }

    fn values(&self, axis: Axis<'a>) -> impl Iterator<Item = (&'a str, u32)> + '_ {
        self.counts
            .get(&axis)
            .into_iter()
            .flatten()
            .map(|(value, families)| (*value, families.count))
    }

    fn count(&self, axis: Axis, products: u32) -> Count {
        let is_chosen = match axis {
            Axis::Total | Axis::Category | Axis::Stock => false,
            Axis::Price => self.filter.has_price(),
            Axis::Brand => !self.filter.brands.is_empty(),
            Axis::Attribute(id) => self.narrowing.attributes.contains_key(id),
        };
        Count {
            products,
            capped: if is_chosen { self.offers.is_base_capped } else { self.offers.is_capped },
        }
    }

    /// The chosen ones and the commonest, in their natural order.
    fn choices(&self, axis: Axis<'a>, chosen: &[String], most: usize) -> Vec<Choice> {
        let is_chosen = |value: &str| chosen.iter().any(|one| one == value);
        let is_label =
            |value: &str| value.chars().count() <= LONGEST_VALUE && !value.contains('\n');
        // A product often lists the values of its variants, as `Blue, Green`, and those are offered one by one.
        let is_known =
            |value: &str| self.counts.get(&axis).is_some_and(|values| values.contains_key(value));
        let is_list = |value: &str| value.contains(", ") && value.split(", ").all(is_known);
        let fits = |value: &str| {
            !matches!(axis, Axis::Attribute(_))
                || (is_label(value) && !is_list(value))
                || is_chosen(value)
        };
        let mut values: HashMap<_, _> = chosen.iter().map(|value| (&**value, 0)).collect();
        values.extend(self.values(axis).filter(|(value, _)| fits(value)));
        let mut values = Vec::from_iter(values);
        values.sort_by_key(|&(value, count)| (!is_chosen(value), Reverse(count), value));
        values.truncate(most.max(chosen.len()));
        values.sort_by_cached_key(|&(value, _)| {
            (value.parse::<Decimal>().unwrap_or(Decimal::MAX), number_key(value), value)
        });
        let choice = |(value, count): (&str, u32)| Choice {
            value: value.to_owned(),
            label: value.to_owned(),
            count: self.count(axis, count),
        };
        values.into_iter().map(choice).collect()
    }

    /// `None` if no choice would change the list.
    fn facet(
        &self,
        axis: Axis<'a>,
        name: &str,
        parameter: &str,
        chosen: &[String],
    ) -> Option<Facet> {
        let choices = self.choices(axis, chosen, MOST_CHOICES);
        let narrows = choices
            .iter()
            .any(|choice| choice.count.products < self.total() || choice.count.capped);
        (narrows || !chosen.is_empty()).then(|| Facet {
            name: name.to_owned(),
            parameter: parameter.to_owned(),
            choices,
        })
    }

    /// Those that most products have, less any that nearly each has its own value of.
    fn attribute_facets(&self, attributes: &'a [(String, String)]) -> Vec<Facet> {
        let mut facets = Vec::new();
        for (place, (id, name)) in attributes.iter().enumerate() {
            let (axis, chosen) = (Axis::Attribute(id), self.narrowing.attributes.get(id));
            let (values, products) = self
                .values(axis)
                .fold((0, 0), |(values, sum), (_, count)| (values + 1, sum + count as usize));
            if chosen.is_some() || values <= MOST_CHOICES / 2 || 2 * values <= products {
                let facet = self.facet(
                    axis,
                    name,
                    &format!("{ATTRIBUTE_PREFIX}{name}"),
                    chosen.map_or(&[], |values| values),
                );
                facets.extend(
                    facet.map(|facet| ((chosen.is_none(), Reverse(products)), place, facet)),
                );
            }
        }
        facets.sort_by_key(|(worth, place, _)| (*worth, *place));
        facets.truncate(MOST_ATTRIBUTES.max(self.narrowing.attributes.len()));
        facets.sort_by_key(|(_, place, _)| *place);
        facets.into_iter().map(|(.., facet)| facet).collect()
    }

    /// Parted at round amounts near the quartiles.
    fn price_ranges(&self, currency: &Currency) -> Vec<PriceRange> {
        let mut prices = Vec::from_iter(self.priced.iter().map(|(price, _)| *price));
        prices.sort_unstable();
        let (Some(&lowest), Some(&highest)) = (prices.first(), prices.last()) else {
            return Vec::new();
        };
        let mut cuts =
            Vec::from_iter((1..4).map(|quarter| round_amount(prices[prices.len() * quarter / 4])));
        cuts.retain(|&cut| lowest < cut && cut < highest);
        cuts.dedup();
        let ends =
            Vec::from_iter([None].into_iter().chain(cuts.into_iter().map(Some)).chain([None]));
        let range = |ends: [Option<Decimal>; 2]| {
            let mut families = Families::default();
            self.priced
                .iter()
                .filter(|(price, _)| is_between(*price, ends))
                .for_each(|(_, offer)| families.add(offer));
            let label = match ends
                .map(|end| end.map(|amount| Price::stored(amount, currency).label(&currency.code)))
            {
                [None, None] => return None,
                [None, Some(price)] => t!("Up to {price}"),
                [Some(price), None] => t!("{price} and over"),
                [Some(lowest_price), Some(highest_price)] => {
                    t!("{lowest_price} to {highest_price}")
                }
            };
            let [min_price, max_price] = ends.map(|end| end.map(|amount| amount.to_string()));
            (families.count > 0).then(|| PriceRange {
                min_price,
                max_price,
                label,
                count: self.count(Axis::Price, families.count),
            })
        };
        ends.windows(2).filter_map(|pair| range([pair[0], pair[1]])).collect()
    }
}

fn is_between(price: Decimal, [least, most]: [Option<Decimal>; 2]) -> bool {
    least.is_none_or(|least| price >= least) && most.is_none_or(|most| price <= most)
}

/// The nearest of 1, 2, 5, 10, 20, 50 and so on.
fn round_amount(price: Decimal) -> Decimal {
    let amounts =
        (0..15).flat_map(|power| [1, 2, 5].map(|digit| Decimal::from(digit * 10_i64.pow(power))));
    amounts.min_by_key(|amount| (amount - price).abs()).unwrap_or(price)
}
