//! What a list is sorted by, and where in it a page begins.

use model::catalogue::{Filter, SortKey};
use rust_decimal::Decimal;
use uuid::Uuid;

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
    leg: Leg,
}

/// The index has the products with no price first. Cards have them last, and so are read in two legs.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Leg {
    Whole,
    Priced,
    Unpriced,
}

/// Of prices, with both of its ends. A product with no price is at -1.
#[derive(Clone, Copy, Default)]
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
    pub fn of(filter: &Filter, is_of_cards: bool) -> Self {
        let key = filter.sort.unwrap_or(SortKey::Number);
        let is_reversed = (filter.is_reversed && filter.sort.is_some()) != (key == SortKey::Newest);
        let has_legs = is_of_cards && key == SortKey::Price && !is_reversed;
        Self { key, is_reversed, is_of_cards, leg: if has_legs { Leg::Priced } else { Leg::Whole } }
    }

    /// In the leg that `place` is in.
    pub fn at(self, place: &Place) -> Self {
        self.next_leg().filter(|_| place.value.starts_with('-')).unwrap_or(self)
    }

    pub fn next_leg(self) -> Option<Self> {
        (self.leg == Leg::Priced).then_some(Self { leg: Leg::Unpriced, ..self })
    }

    /// What comes before the number, as its index has it, and its type.
    pub fn column(self) -> Option<(&'static str, &'static str)> {
        match self.key {
            SortKey::Number => None,
            SortKey::Name => Some(("name_key", "text")),
            SortKey::Price if self.is_of_cards => Some((CARD_PRICE, "numeric")),
            SortKey::Price => Some((ASKING_PRICE, "numeric")),
            SortKey::Stock => Some(("coalesce(stock, -1)", "integer")),
            // An id begins with the time at which it was made.
            SortKey::Newest => Some(("id", "uuid")),
        }
    }

    /// For an order by price: the prices that can follow `after`, and whether they fall.
    pub fn prices_after(self, after: Option<&Place>) -> Option<(Span, bool)> {
        let from = after.and_then(|place| place.value.parse().ok());
        let span = match self.leg {
            Leg::Whole if self.is_reversed => Span { least: None, most: from },
            Leg::Whole => Span { least: from, most: None },
            Leg::Priced => Span { least: from.or(Some(Decimal::ZERO)), most: None },
            Leg::Unpriced => Span { least: None, most: Some(Decimal::NEGATIVE_ONE) },
        };
        (self.key == SortKey::Price).then_some((span, self.is_reversed))
    }

    /// What follows `order by`.
    pub fn clause(self) -> String {
        self.clause_by(self.column().map_or("", |(column, _)| column))
    }

    /// Likewise, where [`Self::column`] has been given a name.
    pub fn clause_by(self, name: &str) -> String {
        let direction = if self.is_reversed { "desc" } else { "asc" };
        let first = self.column().map(|_| format!("{name} {direction}, "));
        format!("{}number_key {direction}", first.unwrap_or_default())
    }

    pub fn push_page(self, sql: &mut Sql, after: Option<&Place>, count: usize) {
        self.push_start(sql, after);
        sql.push(format!(" order by {} limit {count}", self.clause()));
    }

    pub fn push_start(self, sql: &mut Sql, after: Option<&Place>) {
        match self.leg {
            Leg::Whole => {}
            Leg::Priced => _ = sql.push(format!(" and {CARD_PRICE} >= 0")),
            Leg::Unpriced => _ = sql.push(format!(" and {CARD_PRICE} < 0")),
        }
        let beyond = if self.is_reversed { "<" } else { ">" };
        if let Some(place) = after {
            match self.column() {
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
