//! What a list is sorted by, and where in it a page begins.

use locale::Language;
use model::catalogue::{Filter, SortKey};
use rust_decimal::Decimal;
use uuid::Uuid;

use super::collation::name_in;

pub type Sql = sqlx::QueryBuilder<sqlx::Postgres>;

/// What a customer pays, as its index has it.
pub const ASKING_PRICE: &str = "coalesce(least(price, sale_price), -1)";
/// Likewise what a card says, which may be the price of a variant.
const CARD_PRICE: &str = "coalesce(least(price, sale_price), lowest_price, -1)";

#[derive(Clone, Copy)]
pub struct Order {
    key: SortKey,
    is_reversed: bool,
    is_of_cards: bool,
    is_for_member: bool,
    leg: Leg,
    /// Whose rules put names in order.
    language: Option<Language>,
}

/// The index has the products with no price first. Cards have them last, and so are read in two legs. So are a
/// member's, whose two kinds are found in different ways.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Leg {
    Whole,
    Priced,
    Unpriced,
}

/// Of prices, with both of its ends. The products with no price have one of their own.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Span {
    pub least: Option<Decimal>,
    pub most: Option<Decimal>,
}

/// Where in an [`Order`] a page begins.
pub struct Place {
    value: String,
    pub number_key: Vec<u8>,
}

impl Order {
    pub fn of(filter: &Filter, is_of_cards: bool, is_for_member: bool) -> Self {
        let key = filter.sort.unwrap_or(SortKey::Number);
        let is_reversed = (filter.is_reversed && filter.sort.is_some()) != (key == SortKey::Newest);
        let order =
            Self { key, is_reversed, is_of_cards, is_for_member, leg: Leg::Whole, language: None };
        let has_legs = key == SortKey::Price && (is_for_member || (is_of_cards && !is_reversed));
        if has_legs { Self { leg: order.legs()[0], ..order } } else { order }
    }

    pub fn collated(self, language: Option<Language>) -> Self {
        Self { language: language.filter(|_| self.key == SortKey::Name), ..self }
    }

    /// What [`Self::column`] needs of a product for a name.
    pub fn name_columns(self) -> &'static str {
        if self.language.is_some() { "name, translations" } else { "name_key" }
    }

    fn legs(self) -> [Leg; 2] {
        match self.is_of_cards || self.is_reversed {
            true => [Leg::Priced, Leg::Unpriced],
            false => [Leg::Unpriced, Leg::Priced],
        }
    }

    /// In the leg that `place` is in.
    pub fn at(self, place: &Place) -> Self {
        match self.leg {
            Leg::Whole => self,
            _ if place.value.starts_with('-') => Self { leg: Leg::Unpriced, ..self },
            _ => Self { leg: Leg::Priced, ..self },
        }
    }

    pub fn next_leg(self) -> Option<Self> {
        let [first, second] = self.legs();
        (self.leg == first).then_some(Self { leg: second, ..self })
    }

    pub fn is_reversed(self) -> bool {
        self.is_reversed
    }

    /// Whether this leg goes by a member's prices, which no index has.
    pub fn is_by_paid_price(self) -> bool {
        self.is_for_member && self.leg == Leg::Priced
    }

    /// What comes before the number, as its index has it, and its type.
    pub fn column(self) -> Option<(&'static str, &'static str)> {
        match self.key {
            SortKey::Number => None,
            SortKey::Name => Some((
                self.language.map_or("name_key", |language| name_in(language, self.is_of_cards)),
                "text",
            )),
            SortKey::Price if self.is_of_cards => Some((CARD_PRICE, "numeric")),
            SortKey::Price => Some((ASKING_PRICE, "numeric")),
            SortKey::Stock => Some(("coalesce(stock, -1)", "integer")),
            // An id begins with the time at which it was made.
            SortKey::Newest => Some(("id", "uuid")),
        }
    }

    /// As [`Self::column`], but a member's products with no price are read by the index of numbers.
    fn deciding_column(self) -> Option<(&'static str, &'static str)> {
        self.column().filter(|_| !(self.is_for_member && self.leg == Leg::Unpriced))
    }

    /// For a leg of an order by price: the prices that can follow `after`.
    pub fn prices_after(self, after: Option<&Place>) -> Option<Span> {
        let from = after.and_then(|place| place.value.parse().ok());
        match self.leg {
            Leg::Whole => None,
            Leg::Priced if self.is_reversed => Some(Span { least: None, most: from }),
            Leg::Priced => Some(Span { least: from, most: None }),
            Leg::Unpriced => Some(Span::UNPRICED),
        }
    }

    /// What follows `order by`.
    pub fn clause(self) -> String {
        self.clause_by(self.column().map_or("", |(column, _)| column))
    }

    /// Likewise, where [`Self::column`] has been given a name.
    pub fn clause_by(self, name: &str) -> String {
        let direction = if self.is_reversed { "desc" } else { "asc" };
        let first = self.deciding_column().map(|_| format!("{name} {direction}, "));
        format!("{}number_key {direction}", first.unwrap_or_default())
    }

    pub fn push_page(self, sql: &mut Sql, after: Option<&Place>, count: usize) {
        self.push_start(sql, after);
        sql.push(format!(" order by {} limit {count}", self.clause()));
    }

    pub fn push_start(self, sql: &mut Sql, after: Option<&Place>) {
        match (self.leg, self.column()) {
            (Leg::Priced, Some((price, _))) => _ = sql.push(format!(" and {price} >= 0")),
            (Leg::Unpriced, Some((price, _))) => _ = sql.push(format!(" and {price} < 0")),
            _ => {}
        }
        let beyond = if self.is_reversed { "<" } else { ">" };
        if let Some(place) = after {
            match self.deciding_column() {
                Some((column, kind)) => sql
                    .push(format!(" and ({column}, number_key) {beyond} ("))
                    .push_bind(place.value.clone())
                    .push(format!("::{kind}, ")),
                None => sql.push(format!(" and number_key {beyond} (")),
            };
            sql.push_bind(place.number_key.clone()).push(")");
        }
    }
}

impl Span {
    const UNPRICED: Self =
        Self { least: Some(Decimal::NEGATIVE_ONE), most: Some(Decimal::NEGATIVE_ONE) };

    pub fn is_unpriced(self) -> bool {
        self == Self::UNPRICED
    }

    pub fn within(self, other: Self) -> Self {
        let most = [self.most, other.most].into_iter().flatten().min();
        Self { least: self.least.max(other.least), most }
    }
}

impl Place {
    /// `None` if `value` could not be in the order's column.
    pub fn new(order: Order, value: &str, number_key: Vec<u8>) -> Option<Self> {
        let value = match order.key {
            SortKey::Number | SortKey::Name => {
                Some(value.to_owned()).filter(|value| !value.contains('\0'))?
            }
            SortKey::Price => value.parse::<Decimal>().ok()?.to_string(),
            SortKey::Stock => value.parse::<i32>().ok()?.to_string(),
            SortKey::Newest => value.parse::<Uuid>().ok()?.to_string(),
        };
        Some(Self { value, number_key })
    }
}
