//! A list of products that a customer wants a quote for.

use locale::t;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;
use uuid::Uuid;

use crate::{
    Invalid, ProductId,
    catalogue::{Card, Stock},
};

/// 1 to 999,999.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Quantity(i32);

impl Quantity {
    const MOST: i32 = 999_999;

    pub fn new(count: i64) -> Result<Self, Invalid> {
        let count = i32::try_from(count).ok().filter(|count| (1..=Self::MOST).contains(count));
        count.map(Self).ok_or_else(|| Invalid::new(t!("Enter a whole number from 1 to 999,999.")))
    }

    /// As people write a count. `None` for a zero.
    pub fn parse(typed: &str) -> Result<Option<Self>, Invalid> {
        match Stock::parse(typed) {
            Ok(Some(Stock(0))) => Ok(None),
            Ok(Some(Stock(count))) => Self::new(count.into()).map(Some),
            _ => Self::new(0).map(Some),
        }
    }

    pub fn get(self) -> i32 {
        self.0
    }
}

/// A line of a list that is sent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct QuoteItem {
    pub number: String,
    /// 1 to 999,999.
    pub quantity: i64,
}

/// A line of a list that has been sent.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, ToSchema)]
pub struct QuoteLine {
    /// As they were when it was sent.
    pub number: String,
    pub name: String,
    pub quantity: i32,
    /// As it is now. Null if it is no longer published.
    pub product: Option<Card>,
}

/// A list that is still being made. It is kept in a cookie, and so has room for 100 lines.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct QuoteList(Vec<(ProductId, Quantity)>);

impl QuoteList {
    pub const COOKIE: &str = "showroom_quote";
    pub const LONGEST: usize = 100;
    /// After each line.
    pub const END: char = '.';

    /// What is not a line is passed over.
    pub fn from_cookie(text: &str) -> Self {
        let line = |text: &str| {
            let (id, count) = text.split_once('-')?;
            Some((Uuid::try_parse(id).ok()?.into(), Quantity::new(count.parse().ok()?).ok()?))
        };
        let mut list = Self::default();
        for (id, quantity) in text.split(Self::END).take(Self::LONGEST).filter_map(line) {
            let _ = list.add(id, quantity);
        }
        list
    }

    pub fn to_cookie(&self) -> String {
        let line = |(id, count): &(ProductId, Quantity)| {
            format!("{}-{}{}", id.0.simple(), count.0, Self::END)
        };
        self.0.iter().map(line).collect()
    }

    pub fn lines(&self) -> &[(ProductId, Quantity)] {
        &self.0
    }

    /// To what the list has of that product already.
    pub fn add(&mut self, id: ProductId, quantity: Quantity) -> Result<(), Invalid> {
        let has_room = self.0.len() < Self::LONGEST;
        match self.0.iter_mut().find(|(own, _)| *own == id) {
            Some((_, so_far)) => {
                *so_far = Quantity::new((so_far.0 + quantity.0).into()).map_err(|_| {
                    Invalid::new(t!("With those already in the list, that is more than 999,999."))
                })?;
            }
            None if has_room => self.0.push((id, quantity)),
            None => {
                return Err(Invalid::new(t!(
                    "A quote list can have 100 products. Send it, and begin another."
                )));
            }
        }
        Ok(())
    }

    /// `None` takes the line out.
    pub fn set(&mut self, id: ProductId, quantity: Option<Quantity>) {
        self.0.retain_mut(|line| {
            line.0 != id || quantity.map(|quantity| line.1 = quantity).is_some()
        });
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn the_longest_list_fits_a_cookie_and_takes_no_more() {
        let (mut list, most) = (QuoteList::default(), Quantity(Quantity::MOST));
        (0..100).for_each(|id| list.add(Uuid::from_u128(id).into(), most).unwrap());
        assert!(QuoteList::COOKIE.len() + list.to_cookie().len() < 4096);
        assert!(list.add(Uuid::max().into(), most).is_err());
        assert!(list.add(Uuid::nil().into(), most).unwrap_err().to_string().contains("already"));
    }

    #[test]
    fn a_quantity_is_read_as_people_write_it() {
        assert_eq!(
            ["3", " 1,200 ", "0"].map(Quantity::parse),
            [Some(3), Some(1200), None].map(|count| Ok(count.map(Quantity)))
        );
        assert!(
            ["", "-1", "2.5", "2.000", "a few", "1000000"]
                .iter()
                .all(|typed| Quantity::parse(typed).is_err())
        );
    }

    proptest! {
        #![proptest_config(crate::property_test())]

        #[test]
        fn any_cookie_is_read_and_written_back_alike(text in "((0{31}[0-3])?-?[0-9x]{0,7}[.]){0,8}") {
            let list = QuoteList::from_cookie(&text);
            prop_assert_eq!(QuoteList::from_cookie(&list.to_cookie()), list);
        }
    }
}
